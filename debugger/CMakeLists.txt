find_package(nlohmann_json REQUIRED)

add_library(debugger STATIC)
trackside_sources(debugger .)
target_compile_options(debugger PRIVATE $<$<CONFIG:Fuzz>:-O1>)
target_link_libraries(debugger PUBLIC core nlohmann_json::nlohmann_json)
