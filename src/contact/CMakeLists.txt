polecut_library(contact
    SOURCES cutter.cpp hierarchy.cpp part.cpp part_search.cpp parting.cpp roof.cpp roof_tree.cpp roofs.cpp stock.cpp sweep.cpp
            swept_volume.cpp tool.cpp tool_library.cpp
    USES poles
    PRIVATE polecut_highway)
set_source_files_properties(roofs.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # it includes itself
