find_package(GIF REQUIRED)
lcdtwin_test(render_tests lcdtwin_formats GIF::GIF)
