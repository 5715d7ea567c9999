#include "widgets/shell/folder_listing.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <filesystem>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "widgets/controls/buttons.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/table.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

constexpr std::size_t kMaxFolderEntries = 100'000;

std::string_view iconOfFile(const std::string& name) {
    const std::string extension = extensionOf(name);
    if (extension == ".ct") return icon::kMusic;
    if (extension == ".hasm" || extension == ".hit") return icon::kFileCode;
    return extension == ".far" || extension == ".dat" ? icon::kFileArchive : icon::kFile;
}

std::string fileSizeText(const std::string& path) {
    std::error_code error;
    const auto bytes = static_cast<double>(std::filesystem::file_size(path, error));
    if (error) return "";
    if (bytes < 1e3) return fmt::format("{} B", static_cast<int>(bytes));
    return bytes < 1e6 ? fmt::format("{:.1f} kB", bytes / 1e3) : fmt::format("{:.1f} MB", bytes / 1e6);
}

std::string fileAgeText(const std::string& path) {
    std::error_code error;
    const auto written = std::filesystem::last_write_time(path, error);
    if (error) return "";
    const auto minutes = std::chrono::duration_cast<std::chrono::minutes>(
                             std::filesystem::file_time_type::clock::now() - written)
                             .count();
    constexpr std::pair<std::int64_t, std::string_view> kUnits[] = {
        {365 * 1440, "year"}, {30 * 1440, "month"}, {1440, "day"}, {60, "hour"}, {1, "minute"}};
    for (const auto& [length, unit] : kUnits) {
        if (minutes >= length) return counted(minutes / length, unit) + " ago";
    }
    return "just now";
}

}  // namespace

FolderListing listFolder(const std::string& folder) {
    FolderListing listing{folder};
    std::error_code error;
    for (std::filesystem::directory_iterator next(folder, error), end; !error && next != end;
         next.increment(error)) {
        if (listing.entries.size() == kMaxFolderEntries) {
            listing.problem =
                fmt::format("Only {} entries are listed; type the name of any other", kMaxFolderEntries);
            break;
        }
        std::error_code ignored;
        listing.entries.push_back(
            {next->path().filename().string(), next->is_directory(ignored), next->path().string()});
    }
    if (error) listing.problem = "Cannot list this folder: " + error.message();
    std::sort(listing.entries.begin(), listing.entries.end(), [](const FolderEntry& a, const FolderEntry& b) {
        return a.isFolder != b.isFolder ? a.isFolder : lowerCase(a.name) < lowerCase(b.name);
    });
    return listing;
}

void drawFolderEntry(Table& table, const FolderEntry& entry) {
    label(entry.isFolder ? icon::kFolder : iconOfFile(entry.name),
          {entry.isFolder ? Color::Accent : Color::TextDim, Font::Body, Align::Centre});
    table.cell();
    label(entry.name);
    table.cell();
    label(entry.isFolder ? "" : fileSizeText(entry.path), {Color::TextFaint, Font::Small, Align::Right});
    table.cell();
    label(fileAgeText(entry.path), {Color::TextFaint, Font::Small, Align::Right});
}

std::optional<std::string> breadcrumbs(const std::string& folder) {
    Rect line = freeRect().cutTop(ImGui::GetFrameHeight());
    std::vector<std::string_view> parts = split(folder, '/');
    std::erase(parts, "");
    parts.insert(parts.begin(), std::string_view(folder).substr(0, 1));
    const auto widthOf = [](std::string_view part) { return textWidth(part) + px(24); };
    std::size_t first = parts.size() - 1;
    for (float room = line.width() - widthOf(parts[first]); first > 0 && room >= widthOf(parts[first - 1]);)
        room -= widthOf(parts[--first]);

    std::optional<std::string> clicked;
    for (std::size_t i = first; i < parts.size(); ++i) {
        const IdScope id(static_cast<int>(i));
        const bool isLast = i + 1 == parts.size();
        const Touch touch =
            touchArea(parts[i], line.cutLeft(std::min(widthOf(parts[i]) - px(12), line.width())));
        if (touch.hovered) fillRect(touch.rect, color(Color::Hover), px(kRounding));
        drawText(touch.rect, parts[i], {isLast ? Color::Text : Color::TextDim, Font::Body, Align::Centre});
        if (!isLast)
            drawText(line.cutLeft(px(12)), icon::kCaretRight, {Color::TextFaint, Font::Small, Align::Centre});
        if (touch.clicked) clicked = std::string(folder.data(), parts[i].data() + parts[i].size());
    }
    return clicked;
}

}  // namespace trackside::ui
