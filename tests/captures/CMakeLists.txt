find_package(PkgConfig REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)
lcdtwin_test(captures_tests PkgConfig::LIBZIP)
