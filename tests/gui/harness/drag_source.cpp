#include "tests/gui/harness/drag_source.h"

#include <gtest/gtest.h>
#include <xcb/xcb.h>

#include <cstdlib>
#include <memory>
#include <string_view>

namespace trackside::test {
namespace {

xcb_atom_t atomNamed(xcb_connection_t* connection, std::string_view name) {
    const std::unique_ptr<xcb_intern_atom_reply_t, decltype(&std::free)> reply(
        xcb_intern_atom_reply(connection, xcb_intern_atom(connection, 0, name.size(), name.data()), nullptr),
        std::free);
    return reply ? reply->atom : 0;
}

}  // namespace

void dropFromVanishedSource(const std::string& display, std::uint32_t window) {
    constexpr std::uint32_t kProtocolVersion = 5;
    const std::unique_ptr<xcb_connection_t, decltype(&xcb_disconnect)> owner(
        xcb_connect(display.c_str(), nullptr), xcb_disconnect);
    xcb_connection_t* connection = owner.get();
    ASSERT_EQ(xcb_connection_has_error(connection), 0);
    // An ID without a window is what a closed window leaves.
    const xcb_window_t source = xcb_generate_id(connection);
    const auto send = [&](std::string_view type, std::uint32_t second, std::uint32_t third) {
        xcb_client_message_event_t event{XCB_CLIENT_MESSAGE, 32, 0, window, atomNamed(connection, type), {}};
        event.data.data32[0] = source;
        event.data.data32[1] = second;
        event.data.data32[2] = third;
        const auto sent =
            xcb_send_event_checked(connection, 0, window, 0, reinterpret_cast<const char*>(&event));
        EXPECT_EQ(xcb_request_check(connection, sent), nullptr);
    };
    send("XdndEnter", kProtocolVersion << 24, atomNamed(connection, "text/uri-list"));
    send("XdndPosition", 0, 0);
    send("XdndDrop", 0, 0);
}

}  // namespace trackside::test
