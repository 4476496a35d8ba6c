# The man page and the shell completion are made from the command line's own tables, so they cannot fall behind it.
if(CMAKE_CROSSCOMPILING)
  return()
endif()

add_executable(lcdtwin_manual main.cpp)
lcdtwin_configure(lcdtwin_manual)
target_link_libraries(lcdtwin_manual PRIVATE lcdtwin_cli)
target_compile_definitions(lcdtwin_manual PRIVATE LCDTWIN_VERSION="${PROJECT_VERSION}")
set_target_properties(lcdtwin_manual PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_custom_command(OUTPUT lcdtwin.1 lcdtwin.bash COMMAND lcdtwin_manual DEPENDS lcdtwin_manual
                   COMMENT "Writing the man page and the shell completion")
add_custom_target(manual ALL DEPENDS lcdtwin.1 lcdtwin.bash)

install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdtwin.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lcdtwin.bash RENAME lcdtwin
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
