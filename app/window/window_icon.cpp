#include "app/window/window_icon.h"

#include <algorithm>
#include <cmath>

#include "app/window/embedded_assets.h"
#include "core/base/strings.h"

namespace trackside::app {
namespace {

constexpr double kIconGrid = 64;

std::string_view attributeOf(std::string_view element, const std::string& name) {
    const std::string opening = ' ' + name + "=\"";
    const std::size_t start = element.find(opening) + opening.size();
    return element.substr(start, element.find('"', start) - start);
}

/// The icon is made of rounded rectangles alone, one a line, so that it needs no SVG library.
void paintRoundedRect(Bytes& pixels, int size, std::string_view element) {
    const auto length = [&](const std::string& name) {
        return parseReal(attributeOf(element, name)).value_or(0) * size / kIconGrid;
    };
    const double radius = length("rx");
    const double halfWidth = length("width") / 2;
    const double halfHeight = length("height") / 2;
    const double centreX = length("x") + halfWidth;
    const double centreY = length("y") + halfHeight;
    const std::int64_t rgb =
        parseInteger("0x" + std::string(attributeOf(element, "fill").substr(1))).value_or(0);
    for (int y = 0; y < size; ++y) {
        for (int x = 0; x < size; ++x) {
            const double outside =
                std::hypot(std::max(std::abs(x + 0.5 - centreX) - halfWidth + radius, 0.0),
                           std::max(std::abs(y + 0.5 - centreY) - halfHeight + radius, 0.0)) -
                radius;
            const double cover = std::clamp(0.5 - outside, 0.0, 1.0);
            std::uint8_t* pixel = &pixels[(y * size + x) * 4];
            for (int channel = 0; channel < 4; ++channel) {
                const double paint =
                    channel == 3 ? 255 : static_cast<double>(rgb >> (16 - 8 * channel) & 0xFF);
                pixel[channel] =
                    static_cast<std::uint8_t>(std::lround(pixel[channel] + (paint - pixel[channel]) * cover));
            }
        }
    }
}

}  // namespace

Bytes windowIcon(int size) {
    Bytes pixels(static_cast<std::size_t>(size) * size * 4);
    for (const std::string_view line : splitLines(embeddedIcon().front().contents)) {
        if (trim(line).starts_with("<rect")) paintRoundedRect(pixels, size, line);
    }
    return pixels;
}

}  // namespace trackside::app
