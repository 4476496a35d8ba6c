add_subdirectory(testing)
if(NOT LCDTWIN_PROGRAMS)
  return()
endif()

find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)

foreach(folder formats bridge cli desktop)
  add_subdirectory(${folder})
endforeach()
