find_package(OpenCASCADE REQUIRED)

polecut_tests(cad
    SOURCES cad_files_test.cpp mesh_files_test.cpp meshing_test.cpp pole_file_test.cpp
    USES polecut_cad)
add_dependencies(cad_tests polecut-cad)

# OpenCASCADE draws the solids that these tests read. The tests above must run without it.
polecut_tests(cad_solids SOURCES solids_test.cpp USES polecut_cad TKBO TKPrim TKSTEP TKIGES)
target_include_directories(cad_solids_tests SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
add_dependencies(cad_solids_tests polecut-cad)
