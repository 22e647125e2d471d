find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(flexura_bench ${sources})
target_include_directories(flexura_bench PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(flexura_bench PRIVATE flexura::studies fmt::fmt benchmark::benchmark_main)
target_compile_definitions(flexura_bench PRIVATE FLEXURA_SOURCE="${PROJECT_SOURCE_DIR}")
flexura_warnings(flexura_bench)

add_executable(flexura_peers peers/ours.cpp)
target_include_directories(flexura_peers PRIVATE ${PROJECT_SOURCE_DIR}/lib)
target_link_libraries(flexura_peers PRIVATE flexura::io hwy::hwy benchmark::benchmark)
flexura_warnings(flexura_peers)
