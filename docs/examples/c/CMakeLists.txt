cmake_minimum_required(VERSION 3.22)
project(driver LANGUAGES C)

if(NOT TARGET lcdtwin::c)
  find_package(lcdtwin REQUIRED)
endif()
enable_testing()

add_executable(driver_test driver_test.c driver.c)
target_link_libraries(driver_test PRIVATE lcdtwin::c)
add_test(NAME driver_test COMMAND driver_test)

# The same driver with its bug put back, which the test must catch.
add_executable(hasty_driver_test driver_test.c driver.c)
target_compile_definitions(hasty_driver_test PRIVATE CLEAR_US=1600)
target_link_libraries(hasty_driver_test PRIVATE lcdtwin::c)
add_test(NAME hasty_driver_test COMMAND hasty_driver_test)
set_tests_properties(hasty_driver_test PROPERTIES PASS_REGULAR_EXPRESSION "write-while-busy.*Clear needs 2.158 ms")
