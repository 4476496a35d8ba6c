find_package(benchmark QUIET)
if(NOT LCDTWIN_BENCHMARKS OR NOT benchmark_FOUND OR NOT TARGET lcdtwin_desktop_window)
  return()
endif()

add_executable(desktop_bench desktop_bench.cpp)
lcdtwin_configure(desktop_bench)
target_link_libraries(desktop_bench PRIVATE lcdtwin_desktop_window benchmark::benchmark_main)
