#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "core/synth/bank/edits.h"

namespace trackside {
struct Patch;
namespace editor {
class Document;
}
}  // namespace trackside

namespace trackside::ui {

class Context;

/// An instrument's text in its bank, as it stands in the editor: ahead of the program, which follows once it
/// has been rebuilt.
class InstrumentSource {
public:
    /// Call it in each frame before the rest. The patch must be one of the program's instruments.
    void follow(Context& context, const Patch& patch);

    const synth::Definition& definition() const { return definition_; }
    /// Not an ASIF file that was opened by itself.
    bool editable() const;
    /// Null unless the bank is open in the editor.
    editor::Document* document(Context& context) const;

    /// One undo step, heard at once. While the pointer's button stays down, further changes join it.
    void change(Context& context,
                const std::function<std::string(std::string text, const synth::EditTarget& target)>& edit);

private:
    bool inListLines() const;

    std::string path_;
    synth::Definition definition_;
    synth::BankText edited_;
    std::uint64_t editedVersion_ = 0;
    bool merging_ = false;
};

}  // namespace trackside::ui
