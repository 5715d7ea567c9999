#pragma once

#include "app/documents/document_service.h"

namespace trackside::app {

/// New, save, close, build, and how the files are read. The service must outlast the commands.
void addDocumentCommands(ui::Commands& commands, DocumentService& service);

}  // namespace trackside::app
