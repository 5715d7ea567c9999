#include <algorithm>
#include <filesystem>

#include "core/base/paths.h"
#include "core/base/strings.h"
#include "core/base/system.h"
#include "widgets/controls/fields.h"
#include "widgets/controls/frame.h"
#include "widgets/controls/imgui_version.h"
#include "widgets/controls/table.h"
#include "widgets/shell/folder_listing.h"
#include "widgets/shell/list_cursor.h"
#include "widgets/shell/recent_files.h"
#include "widgets/text/document_set.h"
#include "widgets/theme/icons.h"

namespace trackside::ui {
namespace {

namespace fs = std::filesystem;

bool isFolder(const std::string& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

bool isPresent(const std::string& path) {
    std::error_code ignored;
    return fs::exists(path, ignored);
}

/// One field takes a name or a path. The list shows the folder that it leads to, narrowed to the name.
class FilePicker : public Dialog {
public:
    explicit FilePicker(FileRequest request)
        : Dialog(request.title.empty() ? "Choose a file" : request.title, 720),
          request_(std::move(request)) {}

    void draw(Context& context) override {
        if (folder_.empty()) begin(context);
        drawPlaces(context);
        const FieldResult field = textField("File name", name_,
                                            {.hint = hint(),
                                             .focus = appearing() || refocus_,
                                             .selectAll = !wasActive_,
                                             .keepFocus = true,
                                             .keepTab = true,
                                             .wasChanged = nameWasSet_});
        refocus_ = nameWasSet_ = false;
        wasActive_ = wasActive_ || field.active;
        if (field.changed) followTyping();
        const bool moved = moveInList(context, chosen_, static_cast<int>(shown_.size()));
        if (field.tab) complete();
        if (context.pressed({Key::Up, kAlt}) ||
            (context.pressed({Key::Backspace}) && name_.empty() && !field.changed))
            enter("..");
        drawList(context, moved);
        if (drawFoot() || context.pressed({Key::Enter, kCtrl})) accept(context, true);
        if (context.pressed({Key::Enter})) accept(context, false);
    }

    void cancelled() override {
        if (request_.cancelled) request_.cancelled();
    }

private:
    bool saves() const { return request_.kind == FileRequest::Kind::Save; }
    bool picksFolder() const { return request_.kind == FileRequest::Kind::OpenFolder; }
    std::string_view hint() const {
        return saves() ? "Name of the file" : "Type a name or a path; Tab completes it";
    }

    void begin(Context& context) {
        forgetMissingFiles(context.preferences().recentFiles);
        std::string start = request_.start;
        if (start.empty() && context.documents().active())
            start = folderOf(context.documents().active()->path());
        start = absolutePath(start.empty() ? "." : start);
        const std::string wanted = start;
        while (!isFolder(start) && folderOf(start) != start && !start.empty()) start = folderOf(start);
        enter(start.empty() ? "/" : start);
        if (saves() && wanted != start) name_ = relativePath(wanted, folder_);
        nameWasSet_ = refocus_ = false;
    }

    std::string resolve(const std::string& typed) const {
        if (typed == "~" || typed.starts_with("~/")) return homeFolder() + typed.substr(1);
        return (fs::path(folder_) / typed).lexically_normal().string();
    }

    void setName(std::string name) {
        name_ = std::move(name);
        nameWasSet_ = refocus_ = true;
    }

    void enter(const std::string& folder) {
        folder_ = resolve(folder);
        if (folder_.size() > 1 && folder_.back() == '/') folder_.pop_back();
        setName(saves() && !narrows_ ? name_ : "");
        narrows_ = false;
        narrow();
    }

    /// What was typed after the last slash.
    std::string_view leaf() const { return std::string_view(name_).substr(name_.rfind('/') + 1); }
    /// What was typed up to it.
    std::string typedFolder() const { return name_.substr(0, name_.size() - leaf().size()); }

    void followTyping() {
        narrows_ = true;
        narrow();
    }

    bool suits(const FolderEntry& entry) const {
        if (entry.name.starts_with('.') && !leaf().starts_with('.')) return false;
        if (narrows_ && !containsIgnoringCase(entry.name, leaf())) return false;
        if (entry.isFolder) return true;
        const std::vector<std::string>& wanted = request_.extensions;
        return !picksFolder() &&
               (showsAll_ || wanted.empty() ||
                std::find(wanted.begin(), wanted.end(), extensionOf(entry.name)) != wanted.end());
    }

    void narrow() {
        if (listing_.folder != resolve(typedFolder())) listing_ = listFolder(resolve(typedFolder()));
        shown_.clear();
        std::copy_if(listing_.entries.begin(), listing_.entries.end(), std::back_inserter(shown_),
                     [&](const FolderEntry& entry) { return suits(entry); });
        std::stable_partition(shown_.begin(), shown_.end(),
                              [&](const FolderEntry& entry) { return entry.name == leaf(); });
        const bool picksBest = !saves() && !leaf().empty() && !shown_.empty() &&
                               (shown_[0].name == leaf() || !isPresent(resolve(name_)));
        chosen_ = picksBest ? 0 : -1;
        problem_ = listing_.problem;
    }

    void complete() {
        if (shown_.empty()) return;
        const FolderEntry& entry = shown_[std::max(chosen_, 0)];
        setName(typedFolder() + entry.name + (entry.isFolder ? "/" : ""));
        followTyping();
    }

    /// Enter goes into a folder, where the button chooses it.
    void accept(Context& context, bool byButton) {
        std::string path = resolve(chosen_ >= 0 ? typedFolder() + shown_[chosen_].name : name_);
        if (isFolder(path)) {
            if (picksFolder() && (byButton || (chosen_ < 0 && leaf().empty())))
                return finish(absolutePath(path));
            return enter(path);
        }
        if (saves() && extensionOf(path).empty() && !request_.extensions.empty())
            path += request_.extensions.front();
        if (saves() && !isFolder(folderOf(path))) {
            context.ask(
                {"Make the folder " + fileName(folderOf(path)) + "?",
                 "There is no folder " + folderOf(path) + " yet.",
                 {{"Make it", [this, path] { finishInNewFolder(path); }, ButtonKind::Primary}, {"Cancel"}}});
        } else if (!saves() && (picksFolder() || !isPresent(path))) {
            problem_ = "There is no " + std::string(picksFolder() ? "folder " : "file ") + path;
        } else if (saves() && isPresent(path)) {
            context.ask({"Replace " + fileName(path) + "?",
                         "A file of this name is already in " + folderOf(path) + ".",
                         {{"Replace", [this, path] { finish(path); }, ButtonKind::Danger}, {"Cancel"}}});
        } else {
            finish(path);
        }
    }

    void finishInNewFolder(const std::string& path) {
        std::error_code error;
        fs::create_directories(folderOf(path), error);
        if (!error) return finish(path);
        problem_ = "The folder cannot be made: " + error.message();
    }

    void finish(std::string path) {
        if (path.size() > 1 && path.back() == '/') path.pop_back();
        close();
        request_.chosen(path);
    }

    void drawPlaces(Context& context) {
        if (iconButton(icon::kUp, "Parent folder", {.keys = "Alt+Up"})) enter("..");
        ImGui::SameLine(0, 0);
        if (iconButton(icon::kHome, "Home folder")) enter("~");
        ImGui::SameLine(0, 0);
        const std::vector<std::string>& recent = context.preferences().recentFiles;
        const bool wantsRecent = iconButton(icon::kHistory, "Recent folders", {.enabled = !recent.empty()});
        if (const std::optional<std::string> folder = recentFolderMenu(recent, wantsRecent)) enter(*folder);
        ImGui::SameLine();
        if (const std::optional<std::string> folder = breadcrumbs(listing_.folder)) enter(*folder);
    }

    void drawList(Context& context, bool moved) {
        const float height = listHeight(352, 160);
        fillRect(freeRect().cutTop(height), color(Color::Field), px(kRounding));
        if (shown_.empty()) {
            if (beginRegion("empty", {0, height}))
                emptyState(icon::kFolderOpen,
                           saves() ? "No file like it is here yet" : "No matching files here",
                           saves() ? "Save makes a new one." : "Backspace goes to the folder above.");
            return ImGui::EndChild();
        }
        RowResult used;
        if (Table table{listing_.folder, {{"", 16}, {""}, {"", 80}, {"", 130}}, height}) {
            if (moved) table.reveal(chosen_);
            table.visibleRows(static_cast<int>(shown_.size()), [&](int index) {
                const RowResult row = table.row(index, index == chosen_);
                drawFolderEntry(table, shown_[index]);
                if (!row.clicked && !row.doubleClicked) return;
                used = row;
                chosen_ = index;
            });
        }
        if (used.clicked)
            setName(saves() && !shown_[chosen_].isFolder ? typedFolder() + shown_[chosen_].name : name_);
        if (used.doubleClicked) accept(context, false);
    }

    bool drawFoot() {
        const std::string_view verb = saves() ? "Save" : picksFolder() ? "Open folder" : "Open";
        const float buttons = buttonWidth(verb) + buttonWidth("Cancel") + px(kGap);
        if (!problem_.empty()) {
            ImGui::Dummy(
                {ImGui::GetContentRegionAvail().x - buttons - px(2 * kGap), ImGui::GetFrameHeight()});
            drawText(itemRect(), std::string(icon::kWarning) + "  " + problem_, {Color::Warning});
        } else if (request_.extensions.empty()) {
            ImGui::Dummy({});
        } else if (toggle("All files", showsAll_, "Also lists files of other kinds")) {
            narrow();
        }
        sameLineAtRight(buttons);
        const bool accepted = button(verb, {.kind = ButtonKind::Primary});
        ImGui::SameLine();
        if (button("Cancel")) {
            close();
            cancelled();
        }
        return accepted;
    }

    FileRequest request_;
    std::string folder_;
    std::string name_;
    FolderListing listing_;
    std::vector<FolderEntry> shown_;
    int chosen_ = -1;
    std::string problem_;
    bool narrows_ = false;  ///< the name was typed, and is not the one suggested
    bool showsAll_ = false;
    bool nameWasSet_ = false;
    bool refocus_ = false;
    bool wasActive_ = false;  ///< the field gets the keyboard a frame after it asks
};

}  // namespace

std::unique_ptr<Dialog> makeFilePicker(FileRequest request) {
    return std::make_unique<FilePicker>(std::move(request));
}

}  // namespace trackside::ui
