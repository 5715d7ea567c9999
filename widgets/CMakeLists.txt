include(embed.cmake)
pkg_check_modules(widgets_libraries REQUIRED IMPORTED_TARGET imgui freetype2)

add_library(widgets STATIC)
trackside_sources(widgets .)
target_link_libraries(widgets PUBLIC $<TARGET_NAME_IF_EXISTS:debugger> core PkgConfig::widgets_libraries)
target_compile_definitions(widgets PRIVATE TRACKSIDE_VERSION="${PROJECT_VERSION}")

set(fonts "")
foreach(face Inter-Regular.otf Inter-SemiBold.otf JetBrainsMono-Regular.ttf FontAwesome.otf)
    find_file(TRACKSIDE_FONT_${face} ${face} REQUIRED PATHS /usr/share/fonts /usr/local/share/fonts
        PATH_SUFFIXES opentype/inter truetype/jetbrains-mono opentype/font-awesome)
    list(APPEND fonts ${face} ${TRACKSIDE_FONT_${face}})
endforeach()
foreach(family inter jetbrains-mono font-awesome)
    find_file(TRACKSIDE_NOTICE_${family} copyright REQUIRED NO_DEFAULT_PATH PATHS /usr/share/doc/fonts-${family})
    list(APPEND fonts ${family}.txt ${TRACKSIDE_NOTICE_${family}})
endforeach()
trackside_embed(widgets embeddedFonts ${fonts})
