find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# The tests' own code gains nothing from optimisation, and builds in a third of the time without it.
set(unoptimised -O0)

# Runs register scripts on the chip. Optimised, as is the chip's plain model, for both are timed.
add_library(doc_script STATIC docscript/script.cpp)
target_link_libraries(doc_script PUBLIC core)
add_executable(docscript docscript/main.cpp)
target_link_libraries(docscript PRIVATE doc_script)
set_source_files_properties(support/plain_chip.cpp PROPERTIES COMPILE_OPTIONS -O2)

add_library(test_support STATIC)
trackside_sources(test_support support)
target_compile_options(test_support PRIVATE ${unoptimised})
target_link_libraries(test_support PUBLIC core doc_script GTest::gmock GTest::gtest rapidcheck)
set_source_files_properties(support/places.cpp PROPERTIES COMPILE_DEFINITIONS
    "TRACKSIDE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";TRACKSIDE_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")

add_library(test_main STATIC main.cpp)
target_link_libraries(test_main PUBLIC test_support)

# One program for each layer, linked to that layer alone. `gui` drives the built program from outside.
foreach(layer core debugger widgets app gui)
    add_executable(${layer}_tests)
    trackside_sources(${layer}_tests ${layer})
    target_compile_options(${layer}_tests PRIVATE ${unoptimised})
    target_link_libraries(${layer}_tests PRIVATE test_main $<TARGET_NAME_IF_EXISTS:${layer}>)
    gtest_discover_tests(${layer}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
        PROPERTIES LABELS ${layer} TIMEOUT 300)
endforeach()

add_library(fuzz_targets STATIC)
trackside_sources(fuzz_targets fuzz/targets)
target_compile_options(fuzz_targets PRIVATE ${unoptimised} $<$<CONFIG:Fuzz>:-fno-sanitize=fuzzer-no-link>)
target_link_libraries(fuzz_targets PUBLIC app test_support)

target_sources(app_tests PRIVATE fuzz/replay_test.cpp)
target_link_libraries(app_tests PRIVATE fuzz_targets)
trackside_sources(app_tests widgets/harness)
add_dependencies(app_tests trackside)
add_dependencies(gui_tests trackside)
target_link_libraries(gui_tests PRIVATE xcb)

# `./dev test` installs the client into the build folder.
add_test(NAME Dap.WithTheClientOfVsCode COMMAND node ${CMAKE_CURRENT_SOURCE_DIR}/dap/adapter.test.js)
set_tests_properties(Dap.WithTheClientOfVsCode PROPERTIES LABELS dap TIMEOUT 300
    ENVIRONMENT "TRACKSIDE=$<TARGET_FILE:trackside>;NODE_PATH=${PROJECT_BINARY_DIR}/dap/node_modules")

# For ThreadSanitizer: the tests that have the engine's, the device's and a viewer's thread, and no others.
if(CMAKE_BUILD_TYPE STREQUAL "Threads")
    add_executable(thread_tests debugger/engine_test.cpp app/audio/sound_output_test.cpp)
    target_link_libraries(thread_tests PRIVATE test_main debugger audio)
    gtest_discover_tests(thread_tests DISCOVERY_MODE PRE_TEST PROPERTIES LABELS thread TIMEOUT 300)
endif()

# Only `./dev fuzz` builds it, with clang. It stands here always, so that lint sees its source.
add_executable(fuzzer EXCLUDE_FROM_ALL fuzz/main.cpp)
target_compile_options(fuzzer PRIVATE ${unoptimised} -fno-sanitize=fuzzer-no-link)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
target_link_libraries(fuzzer PRIVATE fuzz_targets)

find_package(benchmark REQUIRED)
pkg_check_modules(window_libraries REQUIRED IMPORTED_TARGET imgui glfw3)
add_executable(empty_window EXCLUDE_FROM_ALL empty_window/main.cpp)
target_link_libraries(empty_window PRIVATE PkgConfig::window_libraries glad)

add_executable(benchmarks EXCLUDE_FROM_ALL gui/harness/process.cpp)
trackside_sources(benchmarks bench widgets/harness)
add_dependencies(benchmarks trackside empty_window)
target_link_libraries(benchmarks PRIVATE test_support widgets benchmark::benchmark)
