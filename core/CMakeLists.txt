find_package(fmt REQUIRED)
pkg_check_modules(core_libraries REQUIRED IMPORTED_TARGET sndfile soxr kissfft-float)

add_library(core STATIC)
trackside_sources(core .)
# Under sanitizers only this layer is optimised: the tests spend their time in it.
target_compile_options(core PRIVATE $<$<CONFIG:Sanitize,Fuzz>:-O1>)
target_include_directories(core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(core PUBLIC fmt::fmt Threads::Threads PkgConfig::core_libraries)

# Note synthesis and mixing rely on these loops being vectorised, which GCC does not try at -O2. No result changes.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    set_source_files_properties(tune/sound/kernels.cpp mixer/kernels.cpp PROPERTIES COMPILE_OPTIONS
        "-ftree-vectorize;-fvect-cost-model=dynamic;-fno-trapping-math")
endif()

# The built-in instruments, as a string literal.
set(instruments ${PROJECT_SOURCE_DIR}/assets/instruments/instruments.ini)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${instruments})
file(READ ${instruments} instruments_text)
file(CONFIGURE OUTPUT generated/built_in_instruments.inc CONTENT "R\"ini(@instruments_text@)ini\"\n" @ONLY)
set_source_files_properties(synth/bank/definition.cpp PROPERTIES
    INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)
