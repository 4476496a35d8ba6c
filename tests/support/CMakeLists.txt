lcdtwin_library(lcdtwin_test_support lcdtwin_formats GTest::gmock rapidcheck)
target_compile_definitions(lcdtwin_test_support PRIVATE LCDTWIN_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                        LCDTWIN_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
