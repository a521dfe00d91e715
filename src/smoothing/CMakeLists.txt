polecut_library(smoothing
    SOURCES method.cpp parameters.cpp rule.cpp shape.cpp smooth.cpp splines.cpp steps.cpp
    USES poles)
