polecut_library(job
    SOURCES
        boundary.cpp
        input.cpp
        mill.cpp
    USES points report)
