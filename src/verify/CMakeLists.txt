polecut_library(verify
    SOURCES block.cpp control.cpp conventions.cpp g_codes.cpp iso.cpp klartext.cpp program.cpp reader.cpp spline_blocks.cpp
    USES contact machine points)
