polecut_tests(poles SOURCES polar_form_test.cpp surface_test.cpp USES polecut_poles)
