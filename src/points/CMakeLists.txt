polecut_library(points
    SOURCES read.cpp
    USES core)
