lcdtwin_test(core_tests)
