# Every build of the tests compiles the targets and replays their seeds. The fuzz preset gives them to libFuzzer.
set(targets libfuzzer.cpp targets.cpp ${PROJECT_SOURCE_DIR}/apps/polecut-cad/iges_records.cpp)
polecut_tests(fuzz SOURCES ${targets} seeds_test.cpp USES polecut_job)
target_include_directories(fuzz_tests PRIVATE ${PROJECT_SOURCE_DIR}/apps)

option(POLECUT_FUZZ "Build polecut-fuzz, with Clang's libFuzzer and sanitizers" OFF)
if(POLECUT_FUZZ)
    add_executable(polecut-fuzz ${targets})
    target_include_directories(polecut-fuzz PRIVATE ${PROJECT_SOURCE_DIR}/apps ${PROJECT_SOURCE_DIR}/tests)
    target_link_libraries(polecut-fuzz PRIVATE polecut_job)
    target_link_options(polecut-fuzz PRIVATE -fsanitize=fuzzer,address,undefined)
    # Only the libraries that read input are optimised and watched.
    foreach(target polecut-fuzz polecut_core polecut_poles polecut_points polecut_smoothing polecut_cad
            polecut_contact polecut_machine polecut_verify polecut_job)
        target_compile_options(${target} PRIVATE
            -O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
    endforeach()
    # The vector kernels read no input, and take Clang many minutes to instrument.
    set_source_files_properties(
        ${PROJECT_SOURCE_DIR}/src/poles/evaluator.cpp ${PROJECT_SOURCE_DIR}/src/contact/roofs.cpp
        TARGET_DIRECTORY polecut_poles polecut_contact PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=all")
endif()
