polecut_tests(core SOURCES core_test.cpp USES polecut_core)
