find_library(POLYCLIPPING_LIBRARY polyclipping REQUIRED)

polecut_library(toolpath
    SOURCES
        clearance.cpp
        contour.cpp
        contour_curves.cpp
        contour_cut.cpp
        contour_offset.cpp
        contour_track.cpp
        face_view.cpp
        finishing.cpp
        flow.cpp
        groove.cpp
        groove_field.cpp
        height_map.cpp
        holder.cpp
        iso_lines.cpp
        lanes.cpp
        leads.cpp
        leftover.cpp
        level_loops.cpp
        linker.cpp
        mend.cpp
        move.cpp
        operation.cpp
        pass.cpp
        pass_order.cpp
        pencil.cpp
        plan.cpp
        planes.cpp
        raster.cpp
        regions.cpp
        samples.cpp
        scallop.cpp
        spacing.cpp
        stepper.cpp
        support.cpp
        surface_guide.cpp
        task.cpp
        tendencies.cpp
        toolpath.cpp
        touch_up.cpp
        traced_guide.cpp
        track_guide.cpp
        waterline.cpp
    USES contact
    PRIVATE ${POLYCLIPPING_LIBRARY})
