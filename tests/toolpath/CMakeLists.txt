polecut_tests(toolpath SOURCES contour_test.cpp formulas_test.cpp rough_test.cpp USES polecut_toolpath)
