cmake_minimum_required(VERSION 3.22)
project(thermometer LANGUAGES CXX)

find_package(GTest REQUIRED)
if(NOT TARGET lcdtwin::gtest)
  find_package(lcdtwin REQUIRED)
endif()
add_executable(thermometer_test thermometer_test.cpp)
target_link_libraries(thermometer_test PRIVATE lcdtwin::gtest GTest::gmock_main)

enable_testing()
add_test(NAME thermometer_test COMMAND thermometer_test)
