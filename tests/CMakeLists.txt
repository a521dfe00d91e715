find_package(GTest REQUIRED)
include(GoogleTest)

# Tests spend their time in the libraries, so their own code is compiled for a quick build.
set(CMAKE_CXX_FLAGS_RELEASE -O1)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# polecut_tests(NAME SOURCES ... USES ...): the program NAME_tests, for one folder of tests/.
function(polecut_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES")
    add_executable(${name}_tests ${arg_SOURCES})
    target_link_libraries(${name}_tests PRIVATE ${arg_USES} test_support GTest::gtest_main)
    gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST)
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder IN LISTS folders)
    cmake_path(GET folder PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()
