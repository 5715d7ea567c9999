#pragma once

#include <optional>
#include <string>
#include <vector>

namespace trackside::ui {

class Context;

/// The console's input line, with its history and completion.
class Prompt {
public:
    /// Gives a line when Enter is pressed.
    std::optional<std::string> draw(Context& context);
    /// With the line of completions, while that shows.
    float height() const;
    void takeKeyboard() { takesKeyboard_ = true; }

private:
    void complete(const Context& context);
    void recall(Context& context, int direction);
    void replaceText(std::string text);
    void drawCompletions() const;

    std::string text_;
    bool replaced_ = false;
    bool takesKeyboard_ = false;
    std::vector<std::string> completions_;
    std::optional<std::size_t> chosen_;
    int recalled_ = 0;   ///< how many lines back
    std::string draft_;  ///< what was typed before going back
};

}  // namespace trackside::ui
