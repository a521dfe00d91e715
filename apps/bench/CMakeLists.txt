find_package(benchmark REQUIRED)
find_package(OpenCASCADE REQUIRED)

add_executable(polecut-bench
    contact_bench.cpp
    evaluation_bench.cpp
    fit_bench.cpp
    fit_peer_bench.cpp
    job_bench.cpp
    measure.cpp
    peak.cpp
    verify_bench.cpp)
target_include_directories(polecut-bench PRIVATE .)
target_include_directories(polecut-bench SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(polecut-bench PRIVATE polecut_job polecut_options benchmark::benchmark_main polecut_highway TKGeomAlgo)
set_source_files_properties(peak.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # it includes itself
