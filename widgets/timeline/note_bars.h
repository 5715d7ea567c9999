#pragma once

#include <array>
#include <vector>

#include "widgets/timeline/scene.h"

namespace trackside::ui {

/// A lane's notes, and where they go.
struct NoteLane {
    const Strand* notes;
    Rect rect;
};

/// Paints notes as bars. The more there are in sight, the plainer they get, and at last they merge.
class NoteBars {
public:
    explicit NoteBars(TimelineScene& scene) : scene_(scene) {}

    void paint(const std::vector<NoteLane>& lanes);

private:
    struct KnownHue {
        const Patch* patch = nullptr;
        ImU32 hue = 0;
    };

    void paintGroup(const Strand& notes, IndexRange group, const Rect& lane);
    void paintNote(const NoteRecord& note, const Rect& bar) const;
    void paintLabel(const NoteRecord& note, Rect body, ImU32 ink) const;
    void pointAt(const NoteLane& lane);
    Rect barOf(const Strand& notes, IndexRange group, const NoteRecord& last, const Rect& lane) const;
    ImU32 hueOfNote(const NoteRecord& note);

    TimelineScene& scene_;
    bool detailed_ = false;
    float margin_ = 0;  ///< above and below a bar
    float left_ = 0;
    ImU32 hue_ = 0;                     ///< of the bar being painted
    std::array<KnownHue, 251> hues_{};  ///< by the patch's address: hashing its name is slow
};

}  // namespace trackside::ui
