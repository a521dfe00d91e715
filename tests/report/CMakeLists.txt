find_package(PNG REQUIRED)

polecut_tests(report SOURCES preview_test.cpp USES polecut_report PNG::PNG)
target_compile_definitions(report_tests PRIVATE PAGE_CHECK="${CMAKE_CURRENT_SOURCE_DIR}/page_check.js")
