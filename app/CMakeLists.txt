find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_program(TRACKSIDE_GLAD glad REQUIRED)
pkg_check_modules(app_libraries REQUIRED IMPORTED_TARGET glfw3 fontconfig)
pkg_check_modules(audio_libraries REQUIRED IMPORTED_TARGET rtaudio)

set(loader ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(OUTPUT ${loader}/src/gl.c ${loader}/include/glad/gl.h
    COMMAND ${TRACKSIDE_GLAD} --quiet --reproducible --api gl:core=3.3 --extensions= --out-path ${loader} c
    COMMENT "Generating the OpenGL loader" VERBATIM)
add_library(glad STATIC ${loader}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${loader}/include)

# Apart from the rest, so that its threads can be tested without building the window.
add_library(audio STATIC)
trackside_sources(audio audio)
target_link_libraries(audio PUBLIC core PRIVATE PkgConfig::audio_libraries)

file(GLOB parts CONFIGURE_DEPENDS LIST_DIRECTORIES true *)
list(FILTER parts INCLUDE REGEX "/[a-z_]+$")
list(FILTER parts EXCLUDE REGEX "/audio$")
add_library(app STATIC)
trackside_sources(app ${parts})
target_link_libraries(app PUBLIC widgets audio PRIVATE glad CLI11::CLI11 nlohmann_json::nlohmann_json
    PkgConfig::app_libraries ${CMAKE_DL_LIBS})
target_compile_definitions(app PRIVATE GLFW_INCLUDE_NONE TRACKSIDE_VERSION="${PROJECT_VERSION}")

set(assets ${PROJECT_SOURCE_DIR}/assets)
file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${assets} ${assets}/demo/* ${assets}/tunes/*)
set(examples "")
foreach(name IN LISTS names)
    list(APPEND examples ${name} ${assets}/${name})
endforeach()
trackside_embed(app embeddedExamples ${examples})
trackside_embed(app embeddedIcon trackside.svg ${assets}/trackside.svg)

add_executable(trackside main.cpp)
target_link_libraries(trackside PRIVATE app)
