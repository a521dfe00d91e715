polecut_tests(cli
    SOURCES input_test.cpp limits_test.cpp manual_test.cpp mill_test.cpp promise_test.cpp job_test.cpp verify_test.cpp machine_test.cpp
    USES nlohmann_json::nlohmann_json)
add_dependencies(cli_tests polecut)
