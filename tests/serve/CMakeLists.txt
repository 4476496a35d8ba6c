lcdtwin_test(serve_tests lcdtwin_cli)
add_dependencies(serve_tests lcdtwin)
