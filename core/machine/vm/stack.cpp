#include "core/machine/vm/stack.h"

#include <fmt/core.h>

#include <bit>

#include "core/machine/vm/players.h"

namespace trackside::vm {
namespace {

using Marker = StackFrame::Marker;

StackFrame* openFrame(Execution& x, Player& player, Marker marker, std::uint32_t mask) {
    if (std::ssize(player.stack) >= kMaxStackDepth) {
        failPlayer(x, player, fmt::format("stack overflow: its depth is over {}", kMaxStackDepth));
        return nullptr;
    }
    player.stack.push_back({marker, x.address, player.pc, mask});
    StackFrame& frame = player.stack.back();
    frame.saved.reserve(std::popcount(mask));
    for (; mask != 0; mask &= mask - 1) {
        const Cell cell{&player, static_cast<std::uint8_t>(std::countr_zero(mask))};
        frame.saved.push_back({cell.ref(), read(x, cell)});
    }
    return &frame;
}

void closeFrame(Execution& x, Player& player) {
    for (const SavedValue& saved : player.stack.back().saved) {
        Player* owner = saved.from.player == player.id ? &player : x.machine.player(saved.from.player);
        if (owner == nullptr && !saved.from.id.global) continue;
        // Writing back an unchanged value would make it the code's, and the next patch could not set it.
        const Cell cell{owner, saved.from.id.number};
        if (read(x, cell) != saved.value) write(x, cell, saved.value, Origin::Code);
    }
    player.stack.pop_back();
}

}  // namespace

std::uint32_t variablesMask(const Layout& layout) {
    return 0xFFU << layout.number(hit::Role::V1);
}

void pushRegister(Execution& x, Player& player, Cell cell) {
    if (StackFrame* frame = openFrame(x, player, Marker::Push, 0)) {
        frame->mask = cell.player != nullptr ? std::uint64_t{1} << cell.number : 0;
        frame->saved.push_back({cell.ref(), read(x, cell)});
    }
}

void pushMask(Execution& x, Player& player, std::uint32_t mask) {
    openFrame(x, player, Marker::Push, mask);
}

void pop(Execution& x, Player& player) {
    if (player.stack.empty() || player.stack.back().marker != Marker::Push) {
        return failPlayer(x, player, "stack fault: pop with nothing pushed");
    }
    closeFrame(x, player);
}

void call(Execution& x, Player& player, Address routine, std::uint32_t mask) {
    if (openFrame(x, player, Marker::Call, mask) != nullptr) player.pc = routine;
}

void returnFromCall(Execution& x, Player& player) {
    if (player.stack.empty()) return finishPlayer(x, player);
    if (player.stack.back().marker != Marker::Call)
        return failPlayer(x, player, "stack fault: return over an open push");
    player.pc = player.stack.back().returnAddress;
    closeFrame(x, player);
}

}  // namespace trackside::vm
