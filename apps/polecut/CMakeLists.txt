find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

add_executable(polecut
    arguments.cpp
    console.cpp
    fit_command.cpp
    info_command.cpp
    input_options.cpp
    job_options.cpp
    job_outputs.cpp
    machine_options.cpp
    main.cpp
    mill_command.cpp
    operation_options.cpp
    option_table.cpp
    probe_command.cpp
    preview_option.cpp
    profiles_command.cpp
    run_command.cpp
    verify_command.cpp)
target_compile_definitions(polecut PRIVATE POLECUT_VERSION="${PROJECT_VERSION}")
target_link_libraries(polecut PRIVATE polecut_job polecut_options CLI11::CLI11 spdlog::spdlog)
add_dependencies(polecut polecut-cad)  # it reads and writes CAD files through that program
install(TARGETS polecut)
