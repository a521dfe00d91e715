polecut_library(report
    SOURCES json_report.cpp summary.cpp
    USES machine smoothing
    PRIVATE nlohmann_json::nlohmann_json)
