lcdtwin_test(checks_tests lcdtwin_cli)
add_dependencies(checks_tests lcdtwin)
