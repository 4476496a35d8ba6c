add_executable(in_terminal clients/main.cpp)
lcdtwin_configure(in_terminal)

lcdtwin_test(serve_tests lcdtwin_cli)
add_dependencies(serve_tests lcdtwin in_terminal)
