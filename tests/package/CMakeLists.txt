# A project outside Flexura, which uses it as any other would.
cmake_minimum_required(VERSION 3.21)
project(outside LANGUAGES CXX)

if(FLEXURA_URL)
  include(FetchContent)
  set(FLEXURA_CORE_ONLY ON)
  FetchContent_Declare(flexura GIT_REPOSITORY ${FLEXURA_URL} GIT_TAG main)
  FetchContent_MakeAvailable(flexura)
else()
  find_package(flexura 1.0 REQUIRED COMPONENTS core element methods beam calibration io c)
  add_executable(reads_cases reads_cases.cpp)
  target_link_libraries(reads_cases PRIVATE flexura::io)
endif()

add_executable(uses_core uses_core.cpp)
target_link_libraries(uses_core PRIVATE flexura::core)
add_executable(uses_element uses_element.cpp)
target_link_libraries(uses_element PRIVATE flexura::element)
