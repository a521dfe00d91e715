polecut_tests(smoothing
    SOURCES curves_test.cpp fit_test.cpp rule_test.cpp shapes.cpp surfaces_test.cpp
    USES polecut_smoothing)
