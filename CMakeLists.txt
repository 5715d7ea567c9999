cmake_minimum_required(VERSION 3.22)
project(trackside VERSION 0.1.0 DESCRIPTION "Debugger and IDE for track bytecode" LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release)
endif()

option(TRACKSIDE_WERROR "Treat warnings as errors" OFF)
option(TRACKSIDE_TESTS "Build the tests" ON)

# Fused multiply-add would make the sound depend on the processor.
add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 raises these falsely inside std::string and std::optional when it optimises.
    add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
if(TRACKSIDE_WERROR)
    add_compile_options(-Werror)
endif()

# Adds every .cpp file below the folders to the target. In a unity build each folder of a layer is one
# translation unit, with all that lies below it.
function(trackside_sources target)
    foreach(folder IN LISTS ARGN)
        cmake_path(ABSOLUTE_PATH folder NORMALIZE)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
        foreach(source IN LISTS sources)
            cmake_path(GET source PARENT_PATH parent)
            cmake_path(RELATIVE_PATH parent BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
            string(REGEX REPLACE "^([^/]+)/([^/]+).*" "\\1_\\2" group ${parent})
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
        endforeach()
        target_sources(${target} PRIVATE ${sources})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
endfunction()

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

add_subdirectory(core)
add_subdirectory(debugger)
add_subdirectory(widgets)
add_subdirectory(app)
add_subdirectory(assets/package)

if(TRACKSIDE_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
