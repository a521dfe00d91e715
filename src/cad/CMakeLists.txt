polecut_library(cad
    SOURCES converter.cpp dxf.cpp model_input.cpp model_output.cpp obj.cpp patch_files.cpp ply_mesh.cpp polygons.cpp
        smooth_mesh.cpp stl.cpp subprocess.cpp tessellation.cpp welded_mesh.cpp words.cpp
    USES points poles)
