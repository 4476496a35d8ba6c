cmake_minimum_required(VERSION 3.22)
project(greeting LANGUAGES CXX)

if(NOT TARGET lcdtwin::core)
  find_package(lcdtwin REQUIRED)
endif()
add_executable(greeting greeting.cpp)
target_link_libraries(greeting PRIVATE lcdtwin::core)

enable_testing()
add_test(NAME greeting COMMAND greeting)
