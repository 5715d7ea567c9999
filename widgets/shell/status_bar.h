#pragma once

#include <optional>
#include <string>

#include "widgets/shell/context.h"
#include "widgets/theme/geometry.h"

namespace trackside::ui {

/// A short fact in the status bar.
struct StatusItem {
    std::string_view icon;
    std::string text;
    std::string tip;
    Color tint = Color::TextDim;
    std::string command;  ///< what a click runs
};

class StatusBar {
public:
    void add(Notice notice);
    /// What the program around the widgets has to say about the sound device.
    void setSound(StatusItem item) { sound_ = std::move(item); }
    /// Takes its room off the bottom, with that of the banner if there is an error.
    void draw(Context& context, Rect& room);

private:
    /// The debugger's notices are for every workspace, with or without a console.
    void takeNotices(const View& view);
    void drawNotice(const Rect& room);
    void drawBanner(Rect& room);

    std::optional<Notice> notice_;
    double noticeEnds_ = 0;
    std::vector<std::string> errors_;  ///< the last is shown
    StatusItem sound_;
    std::size_t messagesSeen_ = 0;
};

}  // namespace trackside::ui
