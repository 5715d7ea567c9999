#pragma once

#include <thread>

#include "app/documents/document_commands.h"
#include "app/documents/document_service.h"
#include "tests/widgets/harness/harness.h"

namespace trackside::app {

/// The whole window in process, with the program's own document service and a real debugger behind it.
class DocumentWindow {
public:
    explicit DocumentWindow(const std::string& stateFolder) : service(ui.context(), stateFolder) {
        addDocumentCommands(ui.context().commands(), service);
        ui.whenBuilt = [this](const std::function<void()>& then, ui::Subject subject) {
            service.whenBuilt(then, subject);
        };
        // Each frame is a second later, and waits for any build.
        ui.beforeFrame = [this] {
            for (service.update(++now_); service.builder().busy(); service.update(now_))
                std::this_thread::yield();
        };
    }

    test::Harness ui;
    DocumentService service;

private:
    double now_ = 0;
};

}  // namespace trackside::app
