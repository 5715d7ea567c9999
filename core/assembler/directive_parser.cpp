#include <fmt/core.h>

#include <algorithm>

#include "core/assembler/source_parser.h"
#include "core/base/paths.h"
#include "core/base/strings.h"

namespace trackside::assembler {
namespace {

constexpr int kMaxIncludeDepth = 32;
constexpr int kMaxIncludeLines = 1024;

/// All that they define is always known.
bool isStandardInclude(std::string_view name) {
    return equalsIgnoringCase(name, "defaultsyms.txt") || equalsIgnoringCase(name, "SimsVariables.txt");
}

std::string_view insideQuotes(const Spot& text) {
    return text.text.substr(1, text.text.size() - 2);
}

bool continuesData(TokenCursor& cursor) {
    cursor.accept(",");
    return !cursor.atEnd() && !cursor.nextIs("]");
}

}  // namespace

bool SourceParser::readDirective(TokenCursor& cursor, const Spot& line, const DirectiveInfo& info) {
    const Spot keyword = cursor.last();
    const Spot rest = line.at(withoutIniComment(line.text.substr(keyword.text.end() - line.text.begin())));
    const bool namesSomething = info.directive == Directive::Track || info.directive == Directive::Equ;
    if (info.directive != Directive::Binary &&
        (cursor.atEnd() || (namesSomething && !cursor.nextIs(TokenKind::Name)))) {
        files_.error(cursor.here(), fmt::format("expected '{}'", info.usage));
        return false;
    }
    switch (info.directive) {
        case Directive::Version: return readVersion(cursor);
        case Directive::Dialect: return readDialect(cursor);
        case Directive::Track: return readTrack(cursor);
        case Directive::Entry: return readEntry(cursor);
        case Directive::Load: return readLoad(cursor, keyword);
        case Directive::Byte: return readData(cursor, Use::DataByte);
        case Directive::Long: return readData(cursor, Use::DataLong);
        case Directive::Header:
        case Directive::Trailer: return readFileBytes(cursor, info.directive);
        case Directive::LabelId:
        case Directive::BaseId: return readLabelId(cursor, info.directive);
        case Directive::Binary: return true;
        case Directive::Equ: {
            const Spot name = cursor.take();
            cursor.accept(",");
            return readConstant(cursor, name);
        }
        default:
            cursor.skipRest();
            readRestOfLine(rest, info);
            return true;
    }
}

bool SourceParser::readVersion(TokenCursor& cursor) {
    const Value version = knownValue(cursor);
    if (version && *version > kSourceVersion) {
        files_.giveUp(cursor.last(),
                      fmt::format("this source is of version {}; this Trackside reads up to version {}",
                                  *version, kSourceVersion));
    }
    return version.has_value();
}

bool SourceParser::readDialect(TokenCursor& cursor) {
    const Spot name = cursor.take();
    const std::optional<hit::Dialect> dialect = hit::dialectNamed(name.text);
    if (!dialect) {
        std::vector<std::string_view> names;
        for (const hit::DialectRules& rules : hit::allDialects()) names.push_back(rules.option);
        files_.unknown(name, "dialect", names);
        return false;
    }
    // The dialect was settled before this pass: by the caller, or by the main file's first such line.
    if (dialect != draft_.dialect && dialect != namedDialect_) {
        files_.error(
            name, fmt::format("this is being assembled as {}; name one dialect, at the top of the main file",
                              hit::rulesOf(draft_.dialect).option));
    }
    return true;
}

bool SourceParser::readTrack(TokenCursor& cursor) {
    Definition* track = define(cursor.take(), SymbolKind::Track);
    if (track == nullptr) return false;
    draft_.table.push_back({track});
    if (!cursor.accept(",") && !cursor.accept(":")) cursor.accept("=");
    if (cursor.atEnd()) return true;
    const Expression id = expression(cursor);
    track->expression = id.spot;
    if (!id.wellFormed) track->state = Definition::State::Done;
    cursor.accept(":");
    return id.wellFormed;
}

bool SourceParser::readEntry(TokenCursor& cursor) {
    if (hit::rulesOf(draft_.dialect).branchOperand == hit::BranchOperand::LabelId) {
        files_.error(cursor.last(), "The Sims has no table of entry points; use track");
        return false;
    }
    const Expression id = expression(cursor, true);
    if (!id.wellFormed) return false;
    cursor.accept(",");
    const Expression label = expression(cursor);
    if (label.wellFormed) draft_.table.push_back({nullptr, id.spot, label.spot});
    return label.wellFormed;
}

bool SourceParser::readLabelId(TokenCursor& cursor, Directive directive) {
    const Spot keyword = cursor.last();
    const Value value = knownValue(cursor);
    const std::optional<std::uint32_t> id = value ? draft_.asLong(cursor.last(), *value) : std::nullopt;
    if (!id) return false;
    if (directive == Directive::BaseId) {
        firstFreeLabelId_ = *id;
    } else if (lastLabel_ == nullptr || lastLabel_->address != statement_ || lastLabel_->labelId) {
        files_.error(keyword, "labelid must come right after a label or a track");
    } else {
        lastLabel_->labelId = id;
    }
    return true;
}

bool SourceParser::readData(TokenCursor& cursor, Use use) {
    startCode(cursor.last(), false);
    do {
        if (use == Use::DataByte && cursor.nextIs(TokenKind::Text)) {
            appendText(draft_.code, insideQuotes(cursor.take()));
            continue;
        }
        const Expression value = expression(cursor, true);
        if (!value.wellFormed) return false;
        emit(value, use);
    } while (continuesData(cursor));
    return true;
}

bool SourceParser::readFileBytes(TokenCursor& cursor, Directive directive) {
    if (directive == Directive::Trailer && draft_.dialect != hit::Dialect::Design) {
        files_.error(cursor.last(), "a game's file has no sections after its code");
        return false;
    }
    if (!draft_.headerAt) draft_.headerAt = cursor.last();
    Bytes& bytes = directive == Directive::Header ? draft_.header : draft_.trailer;
    do {
        if (cursor.nextIs(TokenKind::Text)) {
            appendText(bytes, insideQuotes(cursor.take()));
            continue;
        }
        const Value value = knownValue(cursor, true);
        if (!value) return false;
        bytes.push_back(draft_.asByte(cursor.last(), *value).value_or(0));
    } while (continuesData(cursor));
    return true;
}

void SourceParser::readRestOfLine(const Spot& rest, const DirectiveInfo& info) {
    if (info.directive == Directive::List) {
        addListLine(rest);
        return;
    }
    // A name in quotes ends there, whatever kind of comment follows; a bare one ends at a comment's blank.
    const bool quoted = rest.text.starts_with('"') || rest.text.starts_with('\'');
    const std::size_t end =
        quoted ? rest.text.find(rest.text[0], 1) : std::min(rest.text.find(" # "), rest.text.find(" //"));
    const Spot name = rest.at(quoted ? rest.text.substr(1, end - 1) : trim(rest.text.substr(0, end)));
    if (info.directive == Directive::Include) {
        include(name);
    } else {
        (info.directive == Directive::IniFile ? draft_.side.iniFile : draft_.side.symbolFile) =
            NamedFile{std::string(name.text), files_.placeOf(name)};
    }
}

void SourceParser::include(const Spot& name) {
    if (++includeLines_ > kMaxIncludeLines) {
        files_.giveUp(name, fmt::format("there are more includes than the limit of {}", kMaxIncludeLines));
        return;
    }
    const std::string folder = folderOf(files_.files()[name.file].path);
    const std::optional<std::string> found = findIgnoringCase(folder, name.text);
    if (!found && isStandardInclude(name.text)) return;
    const std::string path = found.value_or(joinPath(folder, std::string(name.text)));
    if (const auto met = isBeingRead_.find(absolutePath(path)); met != isBeingRead_.end()) {
        if (met->second) files_.error(name, fmt::format("circular include: '{}' includes itself", name.text));
        return;
    }
    Result<std::string> text = sources_.read(path);
    if (!text) {
        files_.error(name, fmt::format("cannot include '{}': {}", name.text, text.error().message));
        isBeingRead_[absolutePath(path)] = false;
    } else if (includeDepth_ == kMaxIncludeDepth) {
        files_.giveUp(name, fmt::format("includes nest deeper than the limit of {}", kMaxIncludeDepth));
    } else if (sourceBytes_ + text->size() > kMaxSourceBytes) {
        files_.giveUp(name, fmt::format("with its includes the source passes the limit of {} MB",
                                        kMaxSourceBytes >> 20));
    } else {
        ++includeDepth_;
        readFile(files_.add(path, std::move(*text)));
        --includeDepth_;
    }
}

void SourceParser::addListLine(const Spot& rest) {
    const std::size_t close = rest.text.find(']');
    const std::size_t equals = rest.text.find('=', close);
    if (!rest.text.starts_with('[') || equals == std::string_view::npos) {
        files_.error(rest, "expected '[SECTION] KEY=VALUE' after list");
        return;
    }
    const SourceFiles::File& file = files_.files()[rest.file];
    const std::string_view before(file.text->data(), rest.text.data());
    const std::string_view line(before.data() + (before.rfind('\n') + 1),
                                rest.text.data() + rest.text.size());
    const std::string_view section = trim(rest.text.substr(1, close - 1));

    if (++listLines_ > kMaxIniLines) {
        files_.giveUp(rest, fmt::format("there are more list lines than the limit of {}", kMaxIniLines));
        return;
    }
    std::vector<IniFile>& lists = draft_.side.lists;
    if (lists.empty() || lists.back().text != file.text) lists.push_back({file.path, file.text});
    std::vector<IniSection>& sections = lists.back().sections;
    if (sections.empty() || !equalsIgnoringCase(sections.back().name, section))
        sections.push_back({section, line, rest.line});
    sections.back().entries.push_back({trim(rest.text.substr(close + 1, equals - close - 1)),
                                       trim(rest.text.substr(equals + 1)), line, rest.line});
}

}  // namespace trackside::assembler
