polecut_tests(contact SOURCES tool_test.cpp USES polecut_contact)
