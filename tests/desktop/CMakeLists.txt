if(TARGET lcdtwin_desktop_state)
  lcdtwin_test(desktop_tests lcdtwin_desktop_state)
endif()
