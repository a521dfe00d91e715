add_library(test_support STATIC scratch.cpp)
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(test_support PUBLIC
    POLECUT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" POLECUT_PROGRAM="${PROJECT_BINARY_DIR}/polecut")
target_link_libraries(test_support PUBLIC polecut_core GTest::gtest)
