#include <algorithm>
#include <utility>

#include "core/bank/bank_ini.h"
#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/synth/bank/definition.h"
#include "widgets/editor/language/language.h"

namespace trackside::editor {
namespace {

constexpr bank::IniSectionInfo kInstrumentSections[] = {
    {"Instruments", "ID=name,built-in", "Note Synthesizer instruments, each like a built-in one."},
    {"Instrument", "NAME", "One instrument's waves, envelope and vibrato."},
    {"Synthesizer", "", "The Note Synthesizer's profile and update rate."},
};

std::vector<Term> iniSectionTerms() {
    std::vector<Term> terms;
    for (const auto sections :
         {bank::bankSections(), std::span<const bank::IniSectionInfo>(kInstrumentSections)}) {
        for (const bank::IniSectionInfo& section : sections) {
            terms.push_back({std::string(section.name), Style::Keyword, std::string(section.usage),
                             std::string(section.summary)});
        }
    }
    return terms;
}

std::size_t endOfIniToken(std::string_view line, std::size_t begin) {
    constexpr std::string_view kSigns = "[]=,";
    if (kSigns.find(line[begin]) != std::string_view::npos) return begin + 1;
    if (line[begin] == '"') return std::min(line.find('"', begin + 1), line.size() - 1) + 1;
    return std::min(line.find_first_of("[]=,;\" \t", begin), line.size());
}

Style styleOfIniValue(std::string_view text) {
    if (text.starts_with('"') || text.find_first_of("/\\") != std::string_view::npos) return Style::String;
    if (text.find_first_of("0123456789") == (text.starts_with('-') ? 1U : 0U)) return Style::Number;
    return text.find('.') != std::string_view::npos ? Style::String : Style::Name;
}

std::vector<Term> iniKeyTerms() {
    std::vector<Term> terms;
    const auto add = [&](std::string_view key, std::string_view unit, std::string_view meaning) {
        terms.push_back({std::string(key), Style::Register,
                         std::string(unit.empty() ? "instrument key" : unit), std::string(meaning)});
    };
    add(synth::kHeldKey, "",
        "The steps of the envelope while the note is held: a level and a time for each.");
    add(synth::kReleaseKey, "", "The steps of the envelope once the note is released.");
    for (const synth::WaveListField& field : synth::kWaveListFields) add(field.key, "", field.meaning);
    for (const synth::NumberField* field : synth::kNumberFields) add(field->key, field->unit, field->meaning);
    return terms;
}

/// A bank's `.ini`, and a game's HOT file.
class IniLanguage final : public Language {
public:
    std::string_view name() const override { return "INI"; }

    std::vector<Token> tokenize(std::string_view line) const override {
        std::vector<Token> tokens;
        bool inValue = false;
        for (std::size_t at = line.find_first_not_of(" \t"); at < line.size();
             at = line.find_first_not_of(" \t", at)) {
            const bool isComment = line[at] == ';' || (line[at] == '#' && tokens.empty());
            const std::string_view text =
                line.substr(at, isComment ? line.size() : endOfIniToken(line, at) - at);
            Style style = styleOfIniValue(text);
            if (isComment) {
                style = Style::Comment;
            } else if (text.find_first_of("[]=,") == 0) {
                style = Style::Punctuation;
            } else if (!tokens.empty() && tokens.front().text == "[") {
                style = tokens.size() == 1 ? Style::Keyword : Style::Definition;
            } else if (style == Style::Name && !inValue) {
                style = Style::Register;
            } else if (style == Style::Name && tokens.size() == 2 && tokens.front().style == Style::Number) {
                style = Style::Definition;
            }
            tokens.push_back({style, text});
            inValue |= text == "=";
            at += text.size();
        }
        return tokens;
    }

    SymbolTable index(const std::string& path, const SourceReader& sources) const override {
        // The bank's source knows what kind of thing each name is, and where the code uses it.
        const std::optional<std::string> source = findSideFile(path, ".hasm");
        SymbolTable table =
            source ? assemblyLanguage(hit::Dialect::Design).index(*source, sources) : SymbolTable();
        const Result<std::string> text = sources.read(path);
        if (!text) return table;
        int number = 0;
        for (const std::string_view line : splitLines(*text))
            indexLine(table, path, ++number, line.substr(0, kMaxLexedBytes));
        return table;
    }

    std::string symbolKey(std::string_view /*line*/, const Token& token) const override {
        if (token.style != Style::Name && token.style != Style::Definition) return {};
        return lowerCase(token.text.substr(token.text.starts_with('@') ? 1 : 0));
    }

    std::vector<Term> termsAfter(std::string_view before, const SymbolTable& symbols) const override {
        if (trim(before).empty()) return iniKeyTerms();
        if (trim(before) == "[") return iniSectionTerms();
        std::vector<Term> terms;
        addSymbolTerms(terms, symbols,
                       {SymbolKind::Patch, SymbolKind::Track, SymbolKind::HitList, SymbolKind::Entry});
        for (const synth::Definition& builtIn : synth::builtInBank().definitions) {
            terms.push_back({builtIn.name, Style::Name, "built-in instrument"});
        }
        for (const std::string_view name : synth::kSourceNames)
            terms.push_back({std::string(name), Style::Name, "wave"});
        return terms;
    }

    std::optional<Term> explain(std::string_view line, const Token& token) const override {
        for (const Term& term : termsAfter(line.substr(0, offsetIn(line, token)), {})) {
            if (equalsIgnoringCase(term.text, token.text)) return term;
        }
        return std::nullopt;
    }

private:
    void indexLine(SymbolTable& table, const std::string& path, int number, std::string_view line) const {
        for (const Token& token : tokenize(line)) {
            const Place place = placeOf(path, number, line, token);
            if (token.style == Style::Keyword) {
                const std::string heading(trim(line.substr(0, line.find(';'))));
                table["[" + std::to_string(number)] = {heading, SymbolKind::Section, {}, place};
            }
            const std::string key = symbolKey(line, token);
            if (key.empty()) continue;
            Symbol& symbol = table[key];
            const auto isHere = [&](const Place& other) {
                return other.line == number && other.column == place.column && other.file == path;
            };
            if (token.style == Style::Definition && !symbol.defined()) {
                symbol = {std::string(token.text), SymbolKind::Entry, std::string(trim(line)), place,
                          std::move(symbol.references)};
            } else if (token.style == Style::Definition && symbol.definedAt.file != path) {
                // Seen from here, a track's row is its definition, and its code a reference.
                std::erase_if(symbol.references, isHere);
                symbol.references.push_back(std::exchange(symbol.definedAt, place));
            } else if (!isHere(symbol.definedAt)) {
                symbol.references.push_back(place);
            }
        }
    }
};

}  // namespace

const Language& iniLanguage() {
    static const IniLanguage language;
    return language;
}

}  // namespace trackside::editor
