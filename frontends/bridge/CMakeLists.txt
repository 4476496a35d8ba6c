find_package(Threads REQUIRED)
find_path(ASIO_INCLUDE_DIR asio.hpp REQUIRED)

lcdtwin_library(lcdtwin_bridge lcdtwin::core)
target_include_directories(lcdtwin_bridge SYSTEM PRIVATE ${ASIO_INCLUDE_DIR})
target_link_libraries(lcdtwin_bridge PUBLIC Threads::Threads)
# The kernel's termios header clashes with the C library's.
set_source_files_properties(line_settings.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
