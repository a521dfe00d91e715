find_package(hwy REQUIRED)

# Highway's headers without its library: vector_target.h tells why. SSSE3 and SSE4 add nothing to the portable
# target for doubles, and each would lengthen the build.
add_library(polecut_highway INTERFACE)
get_target_property(highway_headers hwy::hwy INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(polecut_highway SYSTEM INTERFACE ${highway_headers})
target_compile_definitions(polecut_highway INTERFACE "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4)")

polecut_library(poles
    SOURCES curve.cpp domain.cpp evaluator.cpp facets.cpp patch.cpp knots.cpp model.cpp pole_file.cpp surface.cpp taylor_table.cpp
        triangle_patch.cpp vector_target.cpp
    USES core
    PRIVATE polecut_highway)
set_source_files_properties(evaluator.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)  # it includes itself
