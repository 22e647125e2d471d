# The C library is shared, so that its users need no C++ on their link line.
add_library(flexura_c SHARED c/builder.cpp c/element.cpp c/flexura_c.cpp c/queries.cpp
  c/user_law.cpp)
add_library(flexura::c ALIAS flexura_c)
set_target_properties(flexura_c PROPERTIES EXPORT_NAME c CXX_VISIBILITY_PRESET hidden
  VERSION ${PROJECT_VERSION} SOVERSION 1 UNITY_BUILD ${FLEXURA_UNITY})
target_include_directories(flexura_c
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(flexura_c PRIVATE flexura::io)
flexura_warnings(flexura_c)
set(bindings c)

if(CMAKE_Fortran_COMPILER_LOADED)
  add_library(flexura_fortran STATIC fortran/flexura.f90)
  add_library(flexura::fortran ALIAS flexura_fortran)
  set(modules ${CMAKE_CURRENT_BINARY_DIR}/modules)
  set_target_properties(flexura_fortran PROPERTIES EXPORT_NAME fortran
    POSITION_INDEPENDENT_CODE ON Fortran_MODULE_DIRECTORY ${modules})
  target_include_directories(flexura_fortran PUBLIC $<BUILD_INTERFACE:${modules}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/flexura>)
  target_link_libraries(flexura_fortran PUBLIC flexura::c)
  if(CMAKE_Fortran_COMPILER_ID STREQUAL "GNU")
    target_compile_options(flexura_fortran PRIVATE -std=f2008 -Wall -frecursive
      $<$<BOOL:${FLEXURA_WERROR}>:-Werror>)
  endif()
  list(APPEND bindings fortran)
endif()

if(NOT FLEXURA_INSTALL)
  return()
endif()
# A compiled module suits one compiler, so the source is installed for the others.
install(FILES fortran/flexura.f90 DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/flexura)
if(TARGET flexura_fortran)
  install(FILES ${modules}/flexura.mod DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/flexura)
endif()
file(RELATIVE_PATH to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(binding IN LISTS bindings)
  flexura_install(flexura_${binding} EXPORT flexura)
  string(REPLACE "-c" "" package flexura-${binding})
  configure_file(${binding}/${package}.pc.in ${package}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${package}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()
