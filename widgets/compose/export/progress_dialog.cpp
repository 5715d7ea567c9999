#include "widgets/compose/export/progress_dialog.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "core/base/paths.h"
#include "widgets/compose/background.h"
#include "widgets/controls/gauges.h"
#include "widgets/shell/context.h"

namespace trackside::ui::compose {
namespace {

class ProgressDialog : public Dialog {
public:
    ProgressDialog(Context& context, std::string path, std::function<ExportResult(const GoOn&)> work)
        : Dialog("Exporting", 420), context_(context), path_(std::move(path)) {
        working_.start([this, work = std::move(work)] {
            return work([this](double progress) {
                progress_ = progress;
                return !cancelled_;
            });
        });
    }
    ~ProgressDialog() override { cancelled_ = true; }

    void draw(Context&) override {
        const double progress = progress_;
        Rect line = touchArea("Progress", ImVec2(freeRect().width(), lineHeight())).rect;
        drawText(line.cutRight(px(48)), fmt::format("{:.0f} %", 100 * progress),
                 {Color::TextDim, Font::Mono, Align::Right});
        drawText(line, fileName(path_));
        meter(static_cast<float>(progress), Color::Accent);
        ImGui::Dummy({});
        sameLineAtRight(buttonWidth("Cancel"));
        if (button("Cancel", {.tip = "Writes nothing, and leaves any old file as it was"})) cancelled_ = true;
        if (const std::optional<ExportResult> result = working_.take()) {
            close();
            report(*result);
        }
    }

    void cancelled() override {
        cancelled_ = true;
        report(working_.wait());
    }

private:
    void report(const ExportResult& result) {
        const auto error = std::ranges::find(result.diagnostics, Severity::Error, &Diagnostic::severity);
        const bool failed = error != result.diagnostics.end();
        if (!result.written)
            return failed && !cancelled_ ? context_.notify(*error)
                                         : context_.notify("The export was cancelled");
        if (failed)
            return context_.notify(fmt::format("Exported {}, despite {}", fileName(path_), toString(*error)),
                                   Notice::Kind::Warning);
        context_.notify(fmt::format("Exported {}{}", fileName(path_), result.remark));
    }

    Context& context_;
    std::string path_;
    std::atomic<double> progress_ = 0;
    std::atomic<bool> cancelled_ = false;
    Background<ExportResult> working_;  ///< last, so that the thread ends before what it uses
};

}  // namespace

std::unique_ptr<Dialog> makeProgressDialog(Context& context, const std::string& path,
                                           std::function<ExportResult(const GoOn&)> work) {
    return std::make_unique<ProgressDialog>(context, path, std::move(work));
}

}  // namespace trackside::ui::compose
