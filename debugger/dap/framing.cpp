#include "debugger/dap/framing.h"

#include <fmt/core.h>

#include "core/base/strings.h"

namespace trackside::dap {
namespace {

constexpr std::size_t kMaxHeaderBytes = 4096;
constexpr std::string_view kLengthField = "Content-Length:";

std::optional<std::int64_t> contentLength(std::string_view header) {
    for (const std::string_view line : splitLines(header)) {
        if (equalsIgnoringCase(line.substr(0, kLengthField.size()), kLengthField))
            return parseInteger(trim(line.substr(kLengthField.size())));
    }
    return std::nullopt;
}

}  // namespace

Result<std::optional<std::string>> readMessage(const std::function<int()>& nextByte) {
    std::string header;
    while (!header.ends_with("\n\n")) {
        const int byte = nextByte();
        if (byte < 0 && header.empty()) return std::optional<std::string>();
        if (byte < 0 || header.size() > kMaxHeaderBytes)
            return failure("expected a DAP header that ends in an empty line");
        if (byte != '\r' && (byte != '\n' || !header.empty())) header += static_cast<char>(byte);
    }
    const std::optional<std::int64_t> length = contentLength(header);
    if (!length || *length < 0 || *length > std::int64_t{kMaxMessageBytes}) {
        return failure(
            fmt::format("expected a Content-Length from 0 to {} in the DAP header", kMaxMessageBytes));
    }
    std::string body;
    while (std::ssize(body) < *length) {
        const int byte = nextByte();
        if (byte < 0)
            return failure(
                fmt::format("the input ends {} bytes into a DAP message of {}", body.size(), *length));
        body += static_cast<char>(byte);
    }
    return std::optional(std::move(body));
}

std::string framed(std::string_view body) {
    return fmt::format("{} {}\r\n\r\n{}", kLengthField, body.size(), body);
}

}  // namespace trackside::dap
