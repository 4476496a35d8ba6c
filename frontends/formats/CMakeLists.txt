find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(GIF REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET libzip)

lcdtwin_library(lcdtwin_formats lcdtwin::core fmt::fmt)
target_link_libraries(lcdtwin_formats PRIVATE nlohmann_json::nlohmann_json PNG::PNG GIF::GIF PkgConfig::LIBZIP)

file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/assets/examples/*.lcd)
lcdtwin_embed_text(lcdtwin_formats examples ${examples})
