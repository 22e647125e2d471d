find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB sources CONFIGURE_DEPENDS */*_test.cpp support/*.cpp fuzz/*.cpp)
add_executable(flexura_tests ${sources})
target_include_directories(flexura_tests PRIVATE ${PROJECT_SOURCE_DIR}/lib .)
target_compile_definitions(flexura_tests PRIVATE ${flexura_vector_targets}
  FLEXURA_SOURCE="${PROJECT_SOURCE_DIR}"
  FLEXURA_PROGRAM="$<TARGET_FILE:flexura_program>" FLEXURA_FRAME="$<TARGET_FILE:flexura_frame>")
# The work is in the library, so optimising the tests would only slow the build.
target_compile_options(flexura_tests PRIVATE -O0)
target_precompile_headers(flexura_tests PRIVATE <filesystem> support/helpers.hpp)
target_link_libraries(flexura_tests PRIVATE flexura::studies flexura::c GTest::gmock_main fmt::fmt hwy::hwy
  nlohmann_json::nlohmann_json Eigen3::Eigen)
add_dependencies(flexura_tests flexura_program flexura_frame)
gtest_discover_tests(flexura_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

# Those of a release each build Flexura again from the start, and only ./run release runs them.
set(ways installed deb)
set(release_ways built fetched)
if(FLEXURA_PYTHON)
  list(APPEND ways page)
  list(APPEND release_ways wheel git)
  add_test(NAME Python COMMAND ${CMAKE_COMMAND} -E env PYTHONPATH=${PROJECT_BINARY_DIR}/site
    PATH=${PROJECT_BINARY_DIR}/bin:$ENV{PATH}
    ${Python_EXECUTABLE} -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(Python PROPERTIES COST 100)
endif()
foreach(way IN LISTS ways release_ways)
  add_test(NAME Package.${way} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh ${way}
    ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(Package.${way} PROPERTIES LABELS package COST 100 SKIP_RETURN_CODE 77)
  if(way IN_LIST release_ways)
    set_tests_properties(Package.${way} PROPERTIES LABELS release)
  endif()
endforeach()

add_test(NAME Validation.PublishedFigures COMMAND flexura_validation ${PROJECT_SOURCE_DIR} --check)

foreach(language cpp:io c:c f90:fortran)
  string(REPLACE ":" ";" language ${language})
  list(POP_FRONT language suffix library)
  if(TARGET flexura::${library})
    add_executable(cycle_${suffix} languages/cycle.${suffix})
    target_link_libraries(cycle_${suffix} PRIVATE flexura::${library})
    add_test(NAME Languages.${suffix} COMMAND cycle_${suffix} ${CMAKE_CURRENT_SOURCE_DIR}/languages/bar.toml)
    add_executable(own_law_${suffix} languages/own_law.${suffix})
    target_link_libraries(own_law_${suffix} PRIVATE flexura::${library})
    add_test(NAME Languages.OwnLaw.${suffix}
      COMMAND own_law_${suffix} ${CMAKE_CURRENT_SOURCE_DIR}/languages/own_law.toml)
    if(NOT suffix STREQUAL cpp)
      add_executable(built_${suffix} languages/built.${suffix})
      target_link_libraries(built_${suffix} PRIVATE flexura::${library})
      add_test(NAME Languages.Built.${suffix} COMMAND built_${suffix})
      add_executable(many_${suffix} languages/many.${suffix})
      target_link_libraries(many_${suffix} PRIVATE flexura::${library})
      add_test(NAME Languages.Many.${suffix} COMMAND many_${suffix})
      add_executable(element_${suffix} languages/element.${suffix})
      target_link_libraries(element_${suffix} PRIVATE flexura::${library})
      add_test(NAME Languages.Element.${suffix} COMMAND element_${suffix})
    endif()
  endif()
endforeach()

add_executable(portable_commands portable/commands.cpp)
target_include_directories(portable_commands PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(portable_commands PRIVATE flexura::io)
add_test(NAME Layers.CommandsLinkWithNoHost COMMAND portable_commands)

find_package(Threads REQUIRED)
add_executable(share_section threads/share.cpp)
target_link_libraries(share_section PRIVATE flexura::core Threads::Threads)
add_test(NAME Threads.ShareOneSection COMMAND share_section)

if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(flexura_fuzz fuzz/readers.cpp)
  target_include_directories(flexura_fuzz PRIVATE ${PROJECT_SOURCE_DIR}/lib)
  target_link_libraries(flexura_fuzz PRIVATE flexura::studies fmt::fmt -fsanitize=fuzzer)
endif()
