find_package(OpenCASCADE REQUIRED)

add_executable(polecut-cad
    cad_reader.cpp cad_writer.cpp faces.cpp geometry.cpp iges_records.cpp main.cpp pole_tools.cpp trims.cpp)
target_include_directories(polecut-cad PRIVATE ${PROJECT_SOURCE_DIR}/apps)
# OpenCASCADE's targets carry no include folder.
target_include_directories(polecut-cad SYSTEM PRIVATE ${OpenCASCADE_INCLUDE_DIR})
target_link_libraries(polecut-cad PRIVATE polecut_poles polecut_options TKSTEP TKIGES)
# Its time goes to OpenCASCADE and the pole library, so its own code is compiled for a quick build.
target_compile_options(polecut-cad PRIVATE $<$<CONFIG:Release>:-O1>)

install(TARGETS polecut-cad RUNTIME DESTINATION libexec)
