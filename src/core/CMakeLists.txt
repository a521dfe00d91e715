find_package(TBB REQUIRED)

polecut_library(core
    SOURCES files.cpp held_signals.cpp json_reader.cpp lengths.cpp parallel.cpp pipeline.cpp progress.cpp rotation.cpp spelling.cpp
    PRIVATE nlohmann_json::nlohmann_json TBB::tbb)
