polecut_library(job
    SOURCES
        boundary.cpp
        depfile.cpp
        describe.cpp
        feeds.cpp
        input.cpp
        job.cpp
        job_file.cpp
        measure.cpp
        mill.cpp
        placement.cpp
        size_guard.cpp
        verification.cpp
    USES cad points report
    PRIVATE nlohmann_json::nlohmann_json)
