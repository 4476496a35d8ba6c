find_program(XVFB Xvfb)
find_program(XDOTOOL xdotool)
if(NOT TARGET lcdtwin-gui OR NOT XVFB OR NOT XDOTOOL)
  message(STATUS "The desktop app, Xvfb or xdotool is missing, so the window's tests are left out")
  return()
endif()

lcdtwin_test(window_tests)
add_dependencies(window_tests lcdtwin-gui)
# D-Bus, which SDL loads, and Fontconfig both leave memory behind.
set_tests_properties(window_tests PROPERTIES ENVIRONMENT LSAN_OPTIONS=detect_leaks=0)
