polecut_library(job
    SOURCES
        boundary.cpp
        describe.cpp
        input.cpp
        measure.cpp
        mill.cpp
        placement.cpp
    USES cad points report
    PRIVATE nlohmann_json::nlohmann_json)
