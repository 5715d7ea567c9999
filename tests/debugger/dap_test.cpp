#include <gmock/gmock.h>

#include "debugger/dap/framing.h"
#include "debugger/dap/server.h"

namespace trackside {
namespace {

using testing::HasSubstr;

TEST(DapServer, AnswersWhatItCannotUnderstand) {
    Debugger debugger;
    std::string last;
    dap::Server server(debugger, [&](std::string_view message) { last = message; });
    server.handle(R"({"seq":4,"command":"setBreakpoints","arguments":{"source":7}})");
    EXPECT_THAT(last, testing::AllOf(HasSubstr(R"("success":false)"), HasSubstr(R"("request_seq":4)"),
                                     HasSubstr("bad arguments")));
    server.handle(std::string(100000, '['));
    EXPECT_THAT(last, HasSubstr("expected a JSON object"));
}

TEST(DapFraming, RefusesAHugeLength) {
    const auto read = [](std::string text) {
        return dap::readMessage(
            [&text, at = std::size_t{0}]() mutable { return at < text.size() ? text[at++] : -1; });
    };
    EXPECT_EQ(*read(dap::framed("{}")), "{}");
    EXPECT_FALSE(read("Content-Length: 99999999999\r\n\r\n"));
}

}  // namespace
}  // namespace trackside
