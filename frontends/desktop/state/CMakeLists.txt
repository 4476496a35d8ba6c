find_package(Threads REQUIRED)
lcdtwin_library(lcdtwin_desktop_state lcdtwin_bridge lcdtwin_formats Threads::Threads)
