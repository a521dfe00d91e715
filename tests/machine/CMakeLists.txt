polecut_tests(machine
    SOURCES curves_test.cpp cycle_time_test.cpp post_test.cpp profile_test.cpp
    USES polecut_verify)
target_compile_definitions(machine_tests PRIVATE POLECUT_GOLDEN="${CMAKE_CURRENT_SOURCE_DIR}/golden")
