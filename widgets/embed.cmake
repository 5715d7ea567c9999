# Defines `std::span<const EmbeddedFile> FUNCTION()` in the target, from pairs of a name and a file.
# The assembler reads the files, which is far quicker than compiling them as arrays.
function(trackside_embed target function)
    set(definitions "")
    set(rows "")
    set(index 0)
    set(pairs ${ARGN})
    while(pairs)
        list(POP_FRONT pairs name path)
        set(symbol ${function}_${index})
        file(SIZE ${path} size)
        file(MD5 ${path} hash)
        string(APPEND definitions "// ${hash}\nextern \"C\" const char ${symbol}[];\n"
            "asm(R\"(.pushsection .rodata\n${symbol}: .incbin \"${path}\"\n.popsection)\");\n")
        string(APPEND rows "        {\"${name}\", {${symbol}, ${size}}},\n")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
        math(EXPR index "${index} + 1")
    endwhile()
    set(source ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
    file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include <array>

#include "widgets/theme/embedded.h"

@definitions@
namespace trackside {

std::span<const EmbeddedFile> @function@() {
    static const std::array<EmbeddedFile, @index@> files{{
@rows@    }};
    return files;
}

}  // namespace trackside
]])
    target_sources(${target} PRIVATE ${source})
    set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
