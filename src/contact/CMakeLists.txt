polecut_library(contact
    SOURCES cutter.cpp hierarchy.cpp part.cpp part_search.cpp roof.cpp stock.cpp sweep.cpp swept_volume.cpp tool.cpp
            tool_library.cpp
    USES poles)
