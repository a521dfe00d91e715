find_library(POLYCLIPPING_LIBRARY polyclipping REQUIRED)

polecut_library(toolpath
    SOURCES
        clearance.cpp
        face_view.cpp
        flow.cpp
        groove.cpp
        holder.cpp
        lanes.cpp
        leftover.cpp
        linker.cpp
        operation.cpp
        plan.cpp
        raster.cpp
        regions.cpp
        spacing.cpp
        stepper.cpp
        support.cpp
        surface_guide.cpp
        tendencies.cpp
        toolpath.cpp
        touch_up.cpp
    USES contact
    PRIVATE ${POLYCLIPPING_LIBRARY})
