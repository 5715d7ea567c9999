#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "widgets/controls/buttons.h"

namespace trackside::ui {

class Context;

/// A card over the dimmed window. It gets all keys, and Escape cancels it.
class Dialog {
public:
    /// `width` is in scaled units. Without a title there is no head, and a click outside cancels.
    Dialog(std::string title, float width) : title_(std::move(title)), width_(width) {}
    virtual ~Dialog() = default;

    /// The card is as high as what is drawn.
    virtual void draw(Context& context) = 0;
    virtual void cancelled() {}

    /// Draws the card, and gives false once it is closed.
    bool show(Context& context, bool comesToFront);

protected:
    void close() { closed_ = true; }
    /// True in the frame in which to give a field the keyboard.
    bool appearing() const { return appearing_; }
    /// The height for a list in the card: `wanted` scaled units, or what the window leaves beside `rest`.
    static float listHeight(float wanted, float rest);

private:
    bool drawHead();

    std::string title_;
    float width_;
    bool closed_ = false;
    bool appearing_ = false;
};

struct Answer {
    std::string title;
    std::function<void()> action;
    ButtonKind kind = ButtonKind::Normal;
};

/// Enter gives the first answer, Escape the last; the arrow keys and Tab choose another.
struct Question {
    std::string title;
    std::string text;
    std::vector<Answer> answers;
};

struct FileRequest {
    enum class Kind { OpenFile, OpenFolder, Save };

    Kind kind = Kind::OpenFile;
    std::string title;
    std::string start;                    ///< a folder, or a file in it; by default the active file's folder
    std::vector<std::string> extensions;  ///< with their dots. A name saved without one gets the first
    /// Gets an absolute path. For Save, the user has agreed to replace a file that is there.
    std::function<void(const std::string&)> chosen;
    std::function<void()> cancelled;
};

std::unique_ptr<Dialog> makeQuestionDialog(Question question);
std::unique_ptr<Dialog> makeFilePicker(FileRequest request);

}  // namespace trackside::ui
