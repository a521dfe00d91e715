find_package(PNG REQUIRED)
find_path(POLECUT_THREE_DIR three.min.js PATHS /usr/share/javascript/three DOC "three.js, as libjs-three has it"
    REQUIRED)

# The preview's page is joined from its files and compiled into the program.
macro(read_page_file variable path)
    file(READ ${path} ${variable})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
endmacro()
read_page_file(three ${POLECUT_THREE_DIR}/three.min.js)
read_page_file(orbit ${POLECUT_THREE_DIR}/examples/js/controls/OrbitControls.js)
read_page_file(style page/page.css)
read_page_file(sheet page/sheet.js)
read_page_file(scene page/scene.js)
read_page_file(controls page/controls.js)
read_page_file(page page/page.html)
string(CONFIGURE "${page}" page @ONLY)
file(CONFIGURE OUTPUT preview_page.inc CONTENT "R\"page(@page@)page\"\n" @ONLY)
set_source_files_properties(preview_html.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

polecut_library(report
    SOURCES
        canvas.cpp
        display_mesh.cpp
        json_report.cpp
        preview_html.cpp
        preview_png.cpp
        scene.cpp
        summary.cpp
        verify_report.cpp
    USES cad machine smoothing verify
    PRIVATE nlohmann_json::nlohmann_json PNG::PNG)
target_include_directories(polecut_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
