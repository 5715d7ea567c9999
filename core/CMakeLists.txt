find_package(fmt REQUIRED)
pkg_check_modules(core_libraries REQUIRED IMPORTED_TARGET sndfile soxr kissfft-float)

add_library(core STATIC)
trackside_sources(core .)
target_include_directories(core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(core PUBLIC fmt::fmt Threads::Threads PkgConfig::core_libraries)

# Note synthesis relies on these loops being vectorised, which GCC does not try at -O2. No result changes.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    set_source_files_properties(tune/sound/kernels.cpp PROPERTIES COMPILE_OPTIONS
        "-ftree-vectorize;-fvect-cost-model=dynamic;-fno-trapping-math")
endif()
