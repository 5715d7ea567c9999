#include "widgets/controls/text_fitting.h"

#include <algorithm>
#include <cctype>

#include "core/base/strings.h"

namespace trackside::ui {
namespace {

bool startsWithUnit(std::string_view text) {
    constexpr std::string_view kUnits[] = {"s", "ms", "Hz", "kHz", "dB", "%", "KB", "MB", "bytes", "cents"};
    return std::ranges::any_of(kUnits, [&](std::string_view unit) {
        return text.starts_with(unit) &&
               (text.size() == unit.size() || !std::isalnum(static_cast<unsigned char>(text[unit.size()])));
    });
}

bool mayBreakAt(std::string_view text, std::size_t index) {
    return text[index] == ' ' && !(std::isdigit(static_cast<unsigned char>(text[index - 1])) &&
                                   startsWithUnit(text.substr(index + 1)));
}

}  // namespace

std::size_t fittingBytes(std::string_view text, float width, Font font) {
    if (text.empty()) return 0;
    const char* rest = text.data();
    ui::font(font)->CalcTextSizeA(lineHeight(font), width, 0, rest, rest + text.size(), &rest);
    return static_cast<std::size_t>(rest - text.data());
}

std::string firstThatFits(std::initializer_list<std::string_view> wordings, float width, Font font) {
    return std::string(*std::find_if(wordings.begin(), wordings.end() - 1, [&](std::string_view wording) {
        return textWidth(wording, font) <= width;
    }));
}

LineBreak breakLine(std::string_view text, std::size_t fitting) {
    if (fitting == 0) fitting = offsetOfColumn(text, 2);
    if (const std::size_t end = text.substr(0, fitting + 1).find('\n'); end != std::string_view::npos)
        return {end, end + 1};
    if (fitting >= text.size()) return {text.size(), text.size()};
    for (std::size_t index = fitting; index > 0; --index) {
        if (mayBreakAt(text, index)) return {index, index + 1};
    }
    return {fitting, fitting + (text[fitting] == ' ' ? 1 : 0)};
}

std::vector<std::string_view> wrapLines(std::string_view text, float width, Font font) {
    std::vector<std::string_view> lines;
    std::size_t paragraphLength = text.find('\n');
    while (!text.empty()) {
        const LineBreak end = breakLine(text, fittingBytes(text.substr(0, paragraphLength), width + 1, font));
        lines.push_back(text.substr(0, end.length));
        text.remove_prefix(end.next);
        paragraphLength = end.next > paragraphLength ? text.find('\n') : paragraphLength - end.next;
    }
    return lines;
}

}  // namespace trackside::ui
