find_package(nlohmann_json REQUIRED)
lcdtwin_test(formats_tests nlohmann_json::nlohmann_json)
