add_library(test_support STATIC oracle.cpp parts.cpp scratch.cpp)
set_source_files_properties(oracle.cpp parts.cpp PROPERTIES COMPILE_OPTIONS "-O2;-fno-math-errno")  # brute force
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(test_support PUBLIC
    POLECUT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" POLECUT_PROGRAM="${PROJECT_BINARY_DIR}/polecut")
target_link_libraries(test_support PUBLIC polecut_core GTest::gtest)
