find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

# The commands are a library, so that polecut-manual can read their tables of options.
add_library(polecut_commands STATIC
    arguments.cpp
    commands.cpp
    console.cpp
    fit_command.cpp
    help.cpp
    info_command.cpp
    input_options.cpp
    job_options.cpp
    job_outputs.cpp
    machine_options.cpp
    mill_command.cpp
    operation_options.cpp
    outputs.cpp
    probe_command.cpp
    profiles_command.cpp
    progress_bar.cpp
    run_command.cpp
    settings.cpp
    verify_command.cpp)
target_compile_definitions(polecut_commands PUBLIC POLECUT_VERSION="${PROJECT_VERSION}")
target_link_libraries(polecut_commands PUBLIC polecut_job PRIVATE polecut_options spdlog::spdlog)

add_executable(polecut main.cpp parser.cpp)
target_link_libraries(polecut PRIVATE polecut_commands polecut_options CLI11::CLI11)
add_dependencies(polecut polecut-cad)  # it reads and writes CAD files through that program
install(TARGETS polecut)

# No time is spent in this code, so it is compiled for a quick build.
foreach(target polecut_commands polecut)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
