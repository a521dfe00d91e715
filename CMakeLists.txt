cmake_minimum_required(VERSION 3.25)
project(polecut VERSION 0.1.0 LANGUAGES CXX)

option(POLECUT_TESTS "Build the tests" OFF)
option(POLECUT_BENCH "Build the benchmarks" OFF)
option(POLECUT_WERROR "Treat compiler warnings in the source as errors" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# A folder compiles as one unit, which is several times as quick to build and to lint, and lets the compiler
# inline across its files. So file-local names must differ within a folder. Turn it off for quick edits.
option(CMAKE_UNITY_BUILD "Compile each folder as one unit" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# The options that all source is compiled with. Nothing reads errno after a maths call, and sqrt is a
# single instruction without it.
add_library(polecut_options INTERFACE)
target_compile_options(polecut_options INTERFACE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wold-style-cast -Wnon-virtual-dtor
    -Woverloaded-virtual -Wimplicit-fallthrough -Wno-missing-field-initializers -fno-math-errno
    $<$<BOOL:${POLECUT_WERROR}>:-Werror>)

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(polecut_options INTERFACE -Wno-restrict)  # it fires inside std::string's own operator+
endif()

# polecut_library(NAME SOURCES ... USES ... PRIVATE ...): the library of one folder of src/.
function(polecut_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;PRIVATE")
    add_library(polecut_${name} STATIC ${arg_SOURCES})
    target_include_directories(polecut_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    list(TRANSFORM arg_USES PREPEND polecut_)
    target_link_libraries(polecut_${name} PUBLIC ${arg_USES} fmt::fmt PRIVATE polecut_options ${arg_PRIVATE})
endfunction()

# A folder may include only the folders before it.
foreach(folder core poles points smoothing cad contact toolpath machine verify report job)
    add_subdirectory(src/${folder})
endforeach()
add_subdirectory(apps/polecut)
add_subdirectory(apps/polecut-cad)
add_subdirectory(apps/polecut-manual)
add_subdirectory(apps/packaging)

if(POLECUT_BENCH)
    add_subdirectory(apps/bench)
endif()
if(POLECUT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
