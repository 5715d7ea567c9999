#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/base/pitch.h"
#include "core/base/strings.h"
#include "core/tune/sound/envelope.h"
#include "core/tune/sound/source.h"
#include "core/tune/syntax/keywords.h"
#include "core/tune/syntax/tokenizer.h"
#include "widgets/editor/language/language.h"

namespace trackside::editor {
namespace {

using tune::Keyword;
using tune::ModifierKey;

Style styleOf(tune::TokenKind kind) {
    using Kind = tune::TokenKind;
    switch (kind) {
        case Kind::Keyword: return Style::Keyword;
        case Kind::Comment: return Style::Comment;
        case Kind::Skipped: return Style::Skipped;
        case Kind::Punctuation:
        case Kind::Rest: return Style::Punctuation;
        case Kind::Pitch: return Style::Plain;
        case Kind::Number: return Style::Number;
        case Kind::Key: return Style::Register;
        case Kind::Constant: return Style::Directive;
        case Kind::InstrumentDefinition:
        case Kind::Instrument: return Style::Instrument;
        case Kind::LabelDefinition:
        case Kind::Label: return Style::Definition;
    }
    return Style::Plain;
}

/// Envelopes, filters and params are defined by a keyword and a number, and used by a modifier.
struct NumberedTable {
    Keyword keyword;
    ModifierKey modifier;
    SymbolKind kind;
};

constexpr std::array kNumberedTables = {
    NumberedTable{Keyword::Adsr, ModifierKey::Adsr, SymbolKind::Envelope},
    NumberedTable{Keyword::Filter, ModifierKey::Filter, SymbolKind::Filter},
    NumberedTable{Keyword::Params, ModifierKey::Params, SymbolKind::Params}};

const tune::ModifierInfo* modifierOfKey(std::string_view key) {
    return key.ends_with(':') ? tune::modifierNamed(key.substr(0, key.size() - 1)) : nullptr;
}

/// A place where a line defines or uses a symbol.
struct Mention {
    SymbolKind kind;
    std::string name;
    bool defines = false;
    Token token;

    std::string key() const { return fmt::format("{} {}", nameOf(kind), name); }
};

std::vector<Mention> mentionsIn(std::string_view line) {
    using Kind = tune::TokenKind;
    std::vector<Mention> mentions;
    std::string_view previous;
    for (const tune::Token& found : tune::tokenizeLine(line)) {
        const Token token{styleOf(found.kind), line.substr(found.offset, found.size)};
        const auto mention = [&](SymbolKind kind, bool defines) {
            mentions.push_back({kind, std::string(token.text), defines, token});
        };
        if (token.style == Style::Instrument) mention(SymbolKind::Instrument, found.kind != Kind::Instrument);
        if (token.style == Style::Definition) mention(SymbolKind::Label, found.kind != Kind::Label);
        if (found.kind == Kind::Keyword) {
            const Keyword keyword = tune::keywordNamed(token.text)->keyword;
            if (keyword == Keyword::Segno || keyword == Keyword::Coda || keyword == Keyword::Fine) {
                mention(SymbolKind::Label, true);
            }
        } else if (found.kind == Kind::Number) {
            const tune::ModifierInfo* modifier = modifierOfKey(previous);
            for (const NumberedTable& table : kNumberedTables) {
                if (modifier != nullptr && modifier->key == table.modifier) mention(table.kind, false);
                if (equalsIgnoringCase(previous, tune::nameOf(table.keyword))) mention(table.kind, true);
            }
        }
        previous = token.text;
    }
    return mentions;
}

Term keywordTerm(const tune::KeywordInfo& info) {
    return {std::string(info.name), Style::Keyword, std::string(info.operands), std::string(info.summary)};
}

void addBuiltIns(std::vector<Term>& terms, std::span<const std::string_view> names, std::string_view what) {
    for (const std::string_view name : names)
        terms.push_back({std::string(name), Style::Directive, std::string(what)});
}

std::vector<Term> modifierTerms(bool onNote) {
    std::vector<Term> terms;
    for (const tune::ModifierInfo& info : tune::allModifiers()) {
        if (onNote && !info.onNotes) continue;
        terms.push_back(
            {std::string(info.name) + ":", Style::Register, "modifier", std::string(info.summary)});
    }
    return terms;
}

std::vector<Term> parameterTerms() {
    std::vector<Term> terms;
    for (const tune::ParamKey& key : tune::paramKeys()) {
        terms.push_back(
            {std::string(key.name) + ":", Style::Register, "parameter", std::string(key.summary)});
    }
    terms.push_back({std::string(tune::kArpeggioKey) + ":", Style::Register, "parameter",
                     "Pairs of a time in seconds and the factor on the frequency from then on."});
    return terms;
}

std::vector<Term> modifierValueTerms(ModifierKey key, const SymbolTable& symbols) {
    std::vector<Term> terms;
    for (const NumberedTable& table : kNumberedTables) {
        if (table.modifier == key) addSymbolTerms(terms, symbols, {table.kind});
    }
    if (key == ModifierKey::Ffx) addBuiltIns(terms, tune::kFrequencyEffectNames, "frequency effect");
    if (key == ModifierKey::Afx) addBuiltIns(terms, tune::kAmplitudeEffectNames, "amplitude effect");
    if (key == ModifierKey::Pfx) addBuiltIns(terms, tune::kPhaseEffectNames, "phase effect");
    if (key >= ModifierKey::RingA) addSymbolTerms(terms, symbols, {SymbolKind::Instrument});
    return terms;
}

/// `words` are those of the line so far, from its keyword on.
std::vector<Term> instrumentLineTerms(std::string_view before, std::span<const std::string_view> words,
                                      const SymbolTable& symbols) {
    std::vector<Term> terms;
    if (before.ends_with('&')) {
        addBuiltIns(terms, tune::kLibraryNames, "library instrument");
    } else if (std::ranges::count(before, '(') > std::ranges::count(before, ')')) {
        addSymbolTerms(terms, symbols, {SymbolKind::Instrument});
    } else if (words.size() >= 2) {
        if (words.size() == 2) {
            addBuiltIns(terms, tune::kWaveformNames, "waveform");
            for (const std::string_view name : tune::kLibraryNames)
                terms.push_back({"&" + std::string(name), Style::Directive, "library instrument"});
        }
        std::ranges::move(modifierTerms(false), std::back_inserter(terms));
    }
    return terms;
}

std::vector<Term> envelopeLineTerms(std::string_view before) {
    std::vector<Term> terms;
    if (!before.ends_with('&')) {
        addBuiltIns(terms, tune::kCurveNames, "curve");
        return terms;
    }
    for (const tune::AdsrPreset& preset : tune::adsrPresets())
        addBuiltIns(terms, {&preset.name, 1}, "preset envelope");
    return terms;
}

std::vector<Term> cellTerms(std::string_view before, const SymbolTable& symbols) {
    const std::size_t given = splitWords(before.substr(before.rfind('|') + 1)).size();
    if (given > 2) return modifierTerms(true);
    std::vector<Term> terms;
    if (given == 2) addSymbolTerms(terms, symbols, {SymbolKind::Instrument});
    return terms;
}

class TuneLanguage final : public Language {
public:
    std::string_view name() const override { return "Tune"; }

    std::vector<Token> tokenize(std::string_view line) const override {
        std::vector<Token> tokens;
        for (const tune::Token& token : tune::tokenizeLine(line)) {
            tokens.push_back({styleOf(token.kind), line.substr(token.offset, token.size)});
        }
        return tokens;
    }

    SymbolTable index(const std::string& path, const SourceReader& sources) const override {
        SymbolTable table;
        const Result<std::string> text = sources.read(path);
        if (!text) return table;
        int number = 0;
        for (const std::string_view line : splitLines(*text)) {
            ++number;
            for (const Mention& mention : mentionsIn(line.substr(0, kMaxLexedBytes))) {
                Symbol& symbol = table[mention.key()];
                const Place place = placeOf(path, number, line, mention.token);
                if (mention.defines && !symbol.defined()) {
                    symbol = {mention.name, mention.kind, std::string(trim(line)), place,
                              std::move(symbol.references)};
                } else {
                    symbol.references.push_back(place);
                }
            }
        }
        return table;
    }

    std::string symbolKey(std::string_view line, const Token& token) const override {
        for (const Mention& mention : mentionsIn(line.substr(0, kMaxLexedBytes))) {
            if (mention.token.text.data() == token.text.data()) return mention.key();
        }
        return {};
    }

    std::vector<Term> termsAfter(std::string_view before, const SymbolTable& symbols) const override {
        const std::vector<std::string_view> words = splitWords(before);
        std::vector<Term> terms;
        if (words.empty()) {
            std::ranges::transform(tune::allKeywords(), std::back_inserter(terms), keywordTerm);
            return terms;
        }
        if (before.ends_with(':')) {
            const tune::ModifierInfo* modifier = modifierOfKey(words.back());
            return modifier != nullptr ? modifierValueTerms(modifier->key, symbols) : terms;
        }
        const tune::KeywordInfo* info = tune::keywordNamed(words.front().substr(0, words.front().find('|')));
        if (info == nullptr) return terms;
        switch (info->keyword) {
            case Keyword::Instrument: return instrumentLineTerms(before, words, symbols);
            case Keyword::Adsr: return envelopeLineTerms(before);
            case Keyword::Params: return parameterTerms();
            case Keyword::Tab: return cellTerms(before, symbols);
            case Keyword::Goto:
            case Keyword::GotoTimes:
                if (words.size() == 1) addSymbolTerms(terms, symbols, {SymbolKind::Label});
                return terms;
            default: return terms;
        }
    }

    std::optional<Term> explain(std::string_view line, const Token& token) const override {
        if (token.style == Style::Plain) {
            const std::optional<int> semitone = parsePitch(token.text);
            if (!semitone) return std::nullopt;
            return Term{std::string(token.text), Style::Plain, "pitch",
                        fmt::format("{:.2f} Hz; semitone {}, where middle C is 60.",
                                    hertzOfSemitone(*semitone), *semitone)};
        }
        if (token.style == Style::Skipped) {
            return Term{"Skipped", Style::Skipped, "",
                        "Nothing reads this text. Put ; before it to make it a comment."};
        }
        const std::string_view name = token.text.substr(token.text.starts_with('&') ? 1 : 0);
        for (const Term& term : termsAfter(line.substr(0, name.data() - line.data()), {})) {
            if (equalsIgnoringCase(term.text, name)) return term;
        }
        return std::nullopt;
    }
};

}  // namespace

const Language& tuneLanguage() {
    static const TuneLanguage language;
    return language;
}

}  // namespace trackside::editor
