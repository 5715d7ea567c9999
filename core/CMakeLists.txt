find_package(fmt REQUIRED)
pkg_check_modules(core_libraries REQUIRED IMPORTED_TARGET sndfile soxr kissfft-float)

add_library(core STATIC)
trackside_sources(core .)
target_include_directories(core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(core PUBLIC fmt::fmt Threads::Threads PkgConfig::core_libraries)
