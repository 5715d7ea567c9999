#include "widgets/editor/view/styles.h"

#include "widgets/theme/icons.h"

namespace trackside::editor {

ImU32 colorOf(Style style, std::string_view text) {
    using ui::Color;
    switch (style) {
        case Style::Plain:
        case Style::Name: break;
        case Style::Comment: return color(Color::Comment);
        case Style::Skipped:
        case Style::Punctuation: return color(Color::TextFaint);
        case Style::Keyword: return color(Color::Keyword);
        case Style::Directive: return color(Color::Directive);
        case Style::Register: return color(Color::Register);
        case Style::Number: return color(Color::Number);
        case Style::String: return color(Color::String);
        case Style::Definition: return color(Color::Label);
        case Style::Instrument: return ui::hueOf(text);
        case Style::Invalid: return color(Color::Error);
    }
    return color(Color::Text);
}

ui::Color colorOf(Severity severity) {
    return severity == Severity::Error ? ui::Color::Error : ui::Color::Warning;
}

std::string_view iconOf(Severity severity) {
    return severity == Severity::Error ? ui::icon::kError : ui::icon::kWarning;
}

}  // namespace trackside::editor
