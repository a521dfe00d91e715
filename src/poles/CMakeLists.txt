find_package(hwy REQUIRED)

polecut_library(poles
    SOURCES curve.cpp domain.cpp evaluator.cpp facets.cpp patch.cpp knots.cpp model.cpp pole_file.cpp surface.cpp taylor_table.cpp
        triangle_patch.cpp
    USES core
    PRIVATE hwy::hwy)

# SSSE3 and SSE4 add nothing to the portable target for doubles, and each would lengthen the build.
target_compile_definitions(polecut_poles PRIVATE "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4)")
set_source_files_properties(evaluator.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # it includes itself
