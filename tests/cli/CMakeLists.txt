polecut_tests(cli
    SOURCES input_test.cpp limits_test.cpp mill_test.cpp promise_test.cpp job_test.cpp verify_test.cpp machine_test.cpp
    USES nlohmann_json::nlohmann_json)
add_dependencies(cli_tests polecut)

# polecut as a shop has it: installed, scripted, documented, and the same from release to release.
polecut_tests(shop
    SOURCES compatibility_test.cpp help_test.cpp install_test.cpp manual_test.cpp progress_test.cpp
            script_test.cpp
    USES nlohmann_json::nlohmann_json)
target_compile_definitions(shop_tests PRIVATE POLECUT_BUILD_DIR="${PROJECT_BINARY_DIR}" POLECUT_CMAKE="${CMAKE_COMMAND}")
add_dependencies(shop_tests polecut polecut-man polecut-bash polecut-zsh)
