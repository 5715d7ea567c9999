#include "core/assembler/listing.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "core/assembler/directives.h"
#include "core/assembler/instruction_text.h"
#include "core/assembler/listing_labels.h"
#include "core/assembler/register_operands.h"
#include "core/base/paths.h"
#include "core/hit/registers.h"

namespace trackside::assembler {
namespace {

constexpr std::size_t kBytesPerLine = 12;
constexpr std::size_t kIndent = 4;
constexpr std::size_t kOperandColumn = 12;
constexpr std::size_t kCommentColumn = 40;

/// How the listing gives the table of entry points.
enum class TableForm : std::uint8_t { TrackLines, EntryLines, Data };

TableForm tableFormOf(const hit::Container& container, const CodeMap& map) {
    const std::vector<hit::EntryPoint>& entries = container.entries;
    if (container.table &&
        (!container.table->closed || container.table->end != map.end() || entries.empty())) {
        return TableForm::Data;
    }
    const Address last = container.table ? container.table->start : map.end();
    std::unordered_set<Id> ids{0};
    const bool plain = std::ranges::all_of(entries, [&](const hit::EntryPoint& entry) {
        return entry.offset >= map.begin() && entry.offset <= last && ids.insert(entry.id).second;
    });
    return plain && std::ranges::is_sorted(entries, {}, &hit::EntryPoint::offset) ? TableForm::TrackLines
                                                                                  : TableForm::EntryLines;
}

std::string formatBytes(ByteView bytes) {
    constexpr std::string_view kDigits = "0123456789ABCDEF";
    std::string text;
    for (const std::uint8_t byte : bytes) {
        text += text.empty() ? "0x" : ", 0x";
        text += {kDigits[byte >> 4], kDigits[byte & 15]};
    }
    return text;
}

class ListingWriter {
public:
    ListingWriter(const Program& program, const hit::Container& container)
        : program_(program),
          container_(container),
          map_(program, container),
          form_(tableFormOf(container, map_)),
          labels_(nameLabels(program, map_, container.entries, form_ == TableForm::TrackLines)),
          byLabelId_(hit::rulesOf(program.dialect).branchOperand == hit::BranchOperand::LabelId) {
        for (const auto& [address, labels] : labels_) {
            for (const ListingLabel& label : labels) {
                if (!byLabelId_ || label.labelId)
                    branchNames_.emplace(byLabelId_ ? *label.labelId : address, label.name);
            }
        }
        for (const auto& [id, track] : program.tracks) {
            if (byLabelId_ && track.entry) tracksAt_.emplace(*track.entry, id);
        }
    }

    const CodeMap& map() const { return map_; }

    DebugInfo write() {
        writeHead();
        const Address end =
            container_.table && form_ != TableForm::Data ? container_.table->start : map_.end();
        for (Address address = map_.begin(); address < end;) {
            writeLabels(address);
            address = map_.inEntryTable(address) ? writeTableAsData() : writeItem(address);
        }
        writeLabels(end);
        debug_.lines.push_back({.address = end, .startsLine = false});
        if (form_ == TableForm::EntryLines) writeEntries("entry");
        writeFileBytes("trailer", container_.trailer);
        debug_.files.push_back({program_.modules.front().path, std::move(text_), true});
        return std::move(debug_);
    }

private:
    void writeHead() {
        line({}, "disassembly of " + fileName(program_.modules.front().path));
        line(fmt::format("version {}", kSourceVersion));
        line(fmt::format("dialect {}", hit::rulesOf(program_.dialect).option));
        std::uint32_t highestId = 0;
        for (const auto& [id, address] : program_.labelIds) highestId = std::max(highestId, id);
        if (byLabelId_ && highestId > 0)
            line("baseid_trackdata " + formatLong(highestId + 1), "for labels that you add");
        if (!std::ranges::equal(container_.header, hit::standardHeader(program_.dialect)))
            writeFileBytes("header", container_.header);
        if (!labels_.contains(map_.begin())) blankLine();
    }

    void writeFileBytes(std::string_view directive, ByteView bytes) {
        if (!bytes.empty()) blankLine();
        for (std::size_t at = 0; at < bytes.size(); at += kBytesPerLine) {
            line(fmt::format("{} {}", directive,
                             formatBytes(bytes.subspan(at, std::min(kBytesPerLine, bytes.size() - at)))));
        }
    }

    void writeLabels(Address address) {
        const auto found = labels_.find(address);
        if (found == labels_.end()) return;
        if (address == map_.begin() || std::ranges::any_of(found->second, &ListingLabel::startsRoutine))
            blankLine();
        const auto track = tracksAt_.find(address);
        for (const ListingLabel& label : found->second) {
            debug_.labels.push_back({label.name, address, label.startsRoutine});
            std::string text = label.track ? fmt::format("track {} {}", label.name, formatLong(*label.track))
                                           : label.name + ":";
            if (byLabelId_ && label.labelId) text += " labelid " + formatLong(*label.labelId);
            line(text,
                 track != tracksAt_.end() && label.startsRoutine ? "track " + formatLong(track->second) : "");
        }
    }

    /// Gives the address of the next item.
    Address writeItem(Address address) {
        const std::optional<hit::Instruction> instruction =
            map_.isInstruction(address) || map_.isReached(address) ? map_.decode(address) : std::nullopt;
        debug_.lines.push_back({address, line_, kIndent + 1, 0, instruction.has_value()});
        if (!instruction) return writeData(address, endOfData(address), {});
        const std::string operands = formatOperands(program_.dialect, *instruction,
                                                    [this](auto operand) { return branchName(operand); });
        const Address next = address + instruction->size;
        if (map_.isInstruction(address) && registersExist(*instruction)) {
            statement(instruction->info->name, operands, meaningOf(*instruction));
            return next;
        }
        const std::string_view why =
            map_.isInstruction(address) ? "no such register" : "other code starts inside it";
        return writeData(address, map_.isInstruction(address) ? next : endOfData(address),
                         fmt::format("{} {} ({})", instruction->info->name, operands, why));
    }

    Address endOfData(Address start) const {
        Address end = start + 1;
        while (end < map_.end() && end - start < kBytesPerLine && !map_.isInstruction(end) &&
               !map_.isReached(end) && !map_.isBranchTarget(end) && !map_.inEntryTable(end)) {
            ++end;
        }
        return end;
    }

    Address writeData(Address start, Address end, const std::string& comment) {
        statement("byte", formatBytes(ByteView(program_.code).subspan(start, end - start)), comment);
        return end;
    }

    Address writeTableAsData() {
        blankLine();
        debug_.lines.push_back({container_.table->start, line_, kIndent + 1, 0, false});
        statement("byte", fmt::format("\"{}\"", hit::kEntryTableOpen), "the entry points");
        writeEntries("long");
        if (container_.table->closed) statement("byte", fmt::format("\"{}\"", hit::kEntryTableClose));
        return container_.table->end;
    }

    void writeEntries(std::string_view directive) {
        if (form_ == TableForm::EntryLines) blankLine();
        for (const hit::EntryPoint& entry : container_.entries) {
            const std::string_view name = branchName(entry.offset);
            statement(directive, fmt::format("{}, {}", formatLong(entry.id),
                                             name.empty() ? formatLong(entry.offset) : std::string(name)));
        }
    }

    std::string_view branchName(std::uint32_t operand) const {
        // A table that the assembler appends leaves no place for a label after it.
        if (container_.table && form_ != TableForm::Data && operand > container_.table->start) return {};
        const auto found = branchNames_.find(operand);
        return found == branchNames_.end() ? std::string_view() : found->second;
    }

    bool registersExist(const hit::Instruction& instruction) const {
        for (std::size_t i = 0; i < instruction.info->operands.size(); ++i) {
            const auto byte = static_cast<std::uint8_t>(instruction.operands[i]);
            if (instruction.info->operands[i] == 'r' && nameOfRegisterByte(program_.dialect, byte).empty())
                return false;
        }
        return true;
    }

    /// The name of the patch, track or register whose number a load puts in its place.
    std::string_view meaningOf(const hit::Instruction& instruction) const {
        if (instruction.info->op != hit::Op::LoadB && instruction.info->op != hit::Op::LoadL) return {};
        const auto byte = static_cast<std::uint8_t>(instruction.operands[0]);
        const hit::RegisterInfo* info =
            hit::registerInfo(program_.dialect, *hit::registerOfOperand(program_.dialect, byte));
        const hit::Role role = info != nullptr ? info->role : hit::Role::None;
        const std::uint32_t value = instruction.operands[1];
        if (role == hit::Role::Patch && program_.patch(value) != nullptr) return program_.patch(value)->name;
        if (role == hit::Role::Target && program_.track(value) != nullptr) return program_.track(value)->name;
        if (role != hit::Role::FadeVar || value >= hit::kOwnRegisterCount) return {};
        const hit::RegisterInfo* faded =
            hit::registerInfo(program_.dialect, {static_cast<std::uint8_t>(value)});
        return faded != nullptr ? faded->name : std::string_view();
    }

    void statement(std::string_view keyword, std::string_view operands, std::string_view comment = {}) {
        std::string text(kIndent, ' ');
        text += keyword;
        if (!operands.empty())
            text.append(std::max(kOperandColumn, text.size() + 1) - text.size(), ' ').append(operands);
        line(text, comment);
    }

    void line(std::string_view text, std::string_view comment = {}) {
        constexpr std::size_t kLongestComment = 200;
        text_ += text;
        if (!comment.empty() && comment.size() <= kLongestComment) {
            if (!text.empty()) text_.append(std::max(kCommentColumn, text.size() + 1) - text.size(), ' ');
            text_ += "; ";
            for (const char c : comment) text_ += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
        }
        text_ += '\n';
        ++line_;
    }

    void blankLine() { line({}); }

    const Program& program_;
    const hit::Container& container_;
    CodeMap map_;
    TableForm form_;
    ListingLabels labels_;
    bool byLabelId_;
    std::unordered_map<std::uint32_t, std::string_view> branchNames_;  ///< by branch operand
    std::unordered_map<Address, Id> tracksAt_;
    std::string text_;
    std::int32_t line_ = 1;
    DebugInfo debug_;
};

}  // namespace

DebugInfo disassemble(const Program& program, ByteView file) {
    Diagnostics reportedOnLoading;
    const Result<hit::Container> container = hit::readContainer(file, {}, program.dialect, reportedOnLoading);
    return container ? ListingWriter(program, *container).write() : DebugInfo();
}

Diagnostics attachListing(Program& program, ByteView file) {
    Diagnostics reportedOnLoading;
    const Result<hit::Container> container = hit::readContainer(file, {}, program.dialect, reportedOnLoading);
    if (!container) return {};
    ListingWriter writer(program, *container);
    DebugInfo listing = writer.write();
    listing.constants = std::move(program.debug.constants);
    program.debug = std::move(listing);

    const std::optional<Address> cut = writer.map().cutOffAt();
    if (!cut) return {};
    const std::string expected =
        *cut < program.code.size()
            ? fmt::format("the operands of {}", hit::instructionAt(program.dialect, program.code[*cut])->name)
            : "another instruction";
    return {warningAt(byteOffset(program.modules.front().path, container->code.data() - file.data() + *cut),
                      fmt::format("expected {}, but the code ends; the file may be truncated", expected))};
}

}  // namespace trackside::assembler
