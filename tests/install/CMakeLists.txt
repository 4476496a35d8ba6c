# A sanitized library cannot be linked into the plain programs that these build.
if(LCDTWIN_SANITIZE)
  return()
endif()

foreach(route installed fetched packaged)
  add_test(NAME ${route} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check ${route} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(${route} PROPERTIES TIMEOUT 600)
endforeach()
set_tests_properties(installed packaged PROPERTIES RESOURCE_LOCK install_manifest)
