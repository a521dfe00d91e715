polecut_tests(contact SOURCES sweep_test.cpp tool_test.cpp USES polecut_contact)
