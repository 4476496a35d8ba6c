find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

# Shared with the desktop app.
add_library(lcdtwin_arguments STATIC arguments.cpp)
lcdtwin_configure(lcdtwin_arguments)
target_link_libraries(lcdtwin_arguments PUBLIC lcdtwin_formats PRIVATE CLI11::CLI11)
target_compile_definitions(lcdtwin_arguments PRIVATE LCDTWIN_VERSION="${PROJECT_VERSION}")

lcdtwin_sources(sources)
list(FILTER sources EXCLUDE REGEX "/arguments\\.cpp$")
add_library(lcdtwin_cli STATIC ${sources})
lcdtwin_configure(lcdtwin_cli)
target_link_libraries(lcdtwin_cli PUBLIC lcdtwin_arguments lcdtwin_bridge Threads::Threads)

add_executable(lcdtwin main.cpp)
lcdtwin_configure(lcdtwin)
target_link_libraries(lcdtwin PRIVATE lcdtwin_cli)
