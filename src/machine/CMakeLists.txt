# The profiles are compiled into the program, so that it needs no files of its own.
file(GLOB profiles CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/profiles/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${profiles})
foreach(profile IN LISTS profiles)
    cmake_path(GET profile STEM name)
    file(READ ${profile} text)
    string(APPEND profile_files "{\"${name}\", R\"json(${text})json\"},\n")
endforeach()
set(schema_file ${PROJECT_SOURCE_DIR}/profiles/schema/profile.schema.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${schema_file})
file(READ ${schema_file} schema)
file(CONFIGURE OUTPUT profile_schema.inc CONTENT "R\"json(@schema@)json\"" @ONLY)
file(CONFIGURE OUTPUT profile_files.inc CONTENT "@profile_files@" @ONLY)

polecut_library(machine
    SOURCES
        cycle_time.cpp
        feeds.cpp
        limits.cpp
        move_writer.cpp
        post.cpp
        probe.cpp
        profile.cpp
        profile_sections.cpp
        program_files.cpp
        program_text.cpp
    USES toolpath)
target_include_directories(polecut_machine PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
