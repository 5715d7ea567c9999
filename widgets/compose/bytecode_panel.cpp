#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "core/assembler/instruction_text.h"
#include "core/base/strings.h"
#include "core/tune/compiler/compiled_score.h"
#include "debugger/view.h"
#include "widgets/compose/panels.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/table.h"
#include "widgets/shell/context.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"
#include "widgets/voices/voice_access.h"

namespace trackside::ui::compose {
namespace {

/// So many instructions follow those of the line, dimmed.
constexpr std::size_t kFollowingInstructions = 24;
constexpr std::size_t kMostInstructions = 1024;

struct CodeSpan {
    Address first = 0;
    Address end = 0;
};

/// The code of the row or line that holds an address.
CodeSpan spanAround(const Program& program, Address address) {
    if (const int slot = program.score ? program.score->slotOf(address) : tune::kNone; slot != tune::kNone)
        return {program.score->slotAddresses[slot], program.score->slotAddresses[slot + 1]};
    const LineEntry* entry = program.debug.entryAt(address);
    if (entry == nullptr) return {address, address + 1};
    const std::vector<LineEntry>& lines = program.debug.lines;
    const auto sameLine = [&](const LineEntry& other) {
        return other.line == entry->line && other.file == entry->file;
    };
    auto first = lines.begin() + (entry - lines.data());
    const auto end = std::find_if_not(first, lines.end(), sameLine);
    while (first != lines.begin() && sameLine(first[-1])) --first;
    return {first->address, end == lines.end() ? static_cast<Address>(program.code.size()) : end->address};
}

std::vector<Address> instructionsFrom(const Program& program, CodeSpan span) {
    std::vector<Address> addresses;
    std::size_t following = 0;
    for (Address at = span.first; at < program.code.size() && following < kFollowingInstructions &&
                                  addresses.size() < kMostInstructions;) {
        addresses.push_back(at);
        following += at >= span.end ? 1 : 0;
        const std::optional<hit::Instruction> instruction = program.instructionAt(at);
        at += instruction ? instruction->size : 1;
    }
    return addresses;
}

std::string bytesText(const Program& program, Address address, int size) {
    std::string text;
    for (int i = 0; i < size; ++i) text += fmt::format("{:02X} ", program.code[address + i]);
    return text;
}

/// The note that a `cue` plays, or else the line that starts here.
void drawRemark(Context& context, const Program& program, Address address, float opacity) {
    if (const tune::Note* note = program.score ? program.score->noteAt(address) : nullptr)
        return label(note->cell().text, {hueOf(note->instrumentName().text, opacity), Font::Small});
    if (!program.debug.startsLine(address)) return;
    const Place place = program.debug.placeOf(address);
    const editor::Document* document = context.documents().active();
    const bool edited = document != nullptr &&
                        context.documents().fileIndex(*document) == program.debug.entryAt(address)->file;
    label(fmt::format("line {}", edited ? context.documents().editedLine(*document, place.line) : place.line),
          {color(Color::TextDim, opacity), Font::Small});
}

void drawInstruction(const Program& program, Address address, float opacity) {
    const std::string text = assembler::formatInstruction(program, address);
    const std::size_t space = std::min(text.find(' '), text.size());
    Rect room = Rect::at(ImGui::GetCursorScreenPos(), {freeRect().width(), lineHeight()});
    drawText(room.cutLeft(textWidth(std::string(std::max<std::size_t>(space + 1, 8), ' '), Font::MonoSmall)),
             text.substr(0, space), {color(Color::Keyword, opacity), Font::MonoSmall});
    drawText(room, trim(std::string_view(text).substr(space)),
             {color(Color::Text, opacity), Font::MonoSmall});
}

class BytecodePanel : public Panel {
public:
    void draw(Context& context) override {
        const View& view = context.view();
        const Program& program = view.program();
        if (program.code.empty())
            return emptyState(icon::kCode, "No code yet",
                              "Open a tune or a bank to see the instructions of each row or line.");
        const Player* player = view.selectedPlayer();
        const Address current = player != nullptr && player->alive() ? player->place() : kNoAddress;
        const bool moved = follow(context, current);
        const CodeSpan span =
            spanAround(program, std::min(shown_, static_cast<Address>(program.code.size() - 1)));
        const std::vector<Address> addresses = instructionsFrom(program, span);

        const bool showsBytes = freeRect().width() > px(600);
        std::vector<Column> columns{{"", 10},
                                    {"Address", 52, "In hex, from the first byte of code"},
                                    {"Instruction", 0, {}, Align::Left, 1.5F},
                                    {"Source"}};
        if (showsBytes) columns.push_back({"Bytes", 190, "In hex, as they are stored"});
        if (Table table{showsBytes ? "Bytecode with bytes" : "Bytecode", columns}) {
            const auto marked = std::ranges::find(addresses, current);
            if (moved)
                table.reveal(marked == addresses.end() || view.state == RunState::Playing
                                 ? 0
                                 : static_cast<int>(marked - addresses.begin()));
            table.visibleRows(static_cast<int>(addresses.size()), [&](int index) {
                const Address address = addresses[index];
                drawRow(context, table, address, address == current, address < span.end ? 1 : 0.45F,
                        showsBytes);
            });
        }
    }

private:
    /// Goes to the player or to the cursor, whichever moved last. True if either did.
    bool follow(Context& context, Address current) {
        const editor::DocumentSet& documents = context.documents();
        const editor::Document* document = documents.active();
        const Aim aim{context.view().machine->program, document,
                      document != nullptr ? document->cursor().line + 1 : 0};
        const bool aimed = std::exchange(aim_, aim) != aim;
        const bool stepped = std::exchange(current_, current) != current;
        if (current != kNoAddress && (stepped || context.view().state == RunState::Playing)) {
            shown_ = current;
            return stepped;
        }
        if (!(aimed || stepped) || document == nullptr || !documents.fileIndex(*document)) return false;
        const Result<Address> address = resolve(
            {document->path(), documents.builtLine(*document, aim.line).value_or(aim.line)}, *aim.program);
        if (address) shown_ = *address;
        return true;
    }

    static void drawRow(Context& context, Table& table, Address address, bool current, float opacity,
                        bool showsBytes) {
        const Program& program = context.view().program();
        const std::optional<hit::Instruction> instruction = program.instructionAt(address);
        const int size = instruction ? instruction->size : 1;
        if (table.row(static_cast<int>(address)).doubleClicked)
            goToSource(context, program.debug.placeOf(address));
        if (instruction && tooltipWanted())
            tooltip(instruction->info->name,
                    fmt::format("{}\n{}", instruction->info->summary, bytesText(program, address, size)));
        if (current) {
            ImGui::TableSetBgColor(ImGuiTableBgTarget_RowBg1, color(Color::Current, 0.16F));
            nameRect("Current instruction", itemRect());
        }
        label(current ? icon::kCaretRight : "", {Color::Current});
        table.cell();
        label(fmt::format("{:04X}", address), {color(Color::TextDim, opacity), Font::MonoSmall});
        table.cell();
        drawInstruction(program, address, opacity);
        table.cell();
        drawRemark(context, program, address, opacity);
        if (!showsBytes) return;
        table.cell();
        label(bytesText(program, address, size), {color(Color::TextFaint, opacity), Font::MonoSmall});
    }

    struct Aim {
        ProgramPtr program;
        const editor::Document* document = nullptr;  ///< only compared
        int line = 0;

        bool operator==(const Aim&) const = default;
    };

    Aim aim_;
    Address current_ = kNoAddress;
    Address shown_ = 0;
};

}  // namespace
}  // namespace trackside::ui::compose

std::unique_ptr<trackside::ui::Panel> trackside::ui::makeBytecodePanel() {
    return std::make_unique<compose::BytecodePanel>();
}
