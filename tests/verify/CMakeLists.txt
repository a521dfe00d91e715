polecut_tests(verify SOURCES reader_test.cpp simulation_test.cpp USES polecut_verify)
