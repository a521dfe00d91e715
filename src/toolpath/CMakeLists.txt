polecut_library(toolpath
    SOURCES clearance.cpp face_view.cpp flow.cpp groove.cpp holder.cpp lanes.cpp leftover.cpp linker.cpp plan.cpp raster.cpp
            spacing.cpp stepper.cpp support.cpp surface_guide.cpp tendencies.cpp toolpath.cpp touch_up.cpp
    USES contact)
