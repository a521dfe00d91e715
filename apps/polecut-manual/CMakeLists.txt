add_executable(polecut-manual bash_completion.cpp main.cpp reference.cpp zsh_completion.cpp)
target_include_directories(polecut-manual PRIVATE ${PROJECT_SOURCE_DIR}/apps)
target_link_libraries(polecut-manual PRIVATE polecut_commands polecut_options)
target_compile_options(polecut-manual PRIVATE $<$<CONFIG:Release>:-O0>)  # it runs once, for a moment

# Writes a file at each build, and installs it.
function(install_generated kind file destination)
    set(path ${CMAKE_CURRENT_BINARY_DIR}/${file})
    add_custom_command(OUTPUT ${path} COMMAND polecut-manual ${kind} ${path} DEPENDS polecut-manual)
    add_custom_target(polecut-${kind} ALL DEPENDS ${path})
    install(FILES ${path} DESTINATION ${destination})
endfunction()

install_generated(man polecut.1 ${CMAKE_INSTALL_MANDIR}/man1)
install_generated(bash polecut ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install_generated(zsh _polecut ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
