#pragma once

#include <utility>
#include <variant>

#include "core/base/diagnostic.h"

namespace trackside {

/// A value, or the reason why there is none.
template <typename T>
class [[nodiscard]] Result {
public:
    Result(T value) : state_(std::in_place_index<0>, std::move(value)) {}
    Result(Diagnostic error) : state_(std::in_place_index<1>, std::move(error)) {}

    explicit operator bool() const { return state_.index() == 0; }
    T& operator*() { return std::get<0>(state_); }
    const T& operator*() const { return std::get<0>(state_); }
    T* operator->() { return &**this; }
    const T* operator->() const { return &**this; }
    const Diagnostic& error() const { return std::get<1>(state_); }

private:
    std::variant<T, Diagnostic> state_;
};

/// The result of work that gives no value.
struct Done {};
using Status = Result<Done>;

/// An error that has no place in a file.
inline Diagnostic failure(std::string message) {
    return errorAt({}, std::move(message));
}

}  // namespace trackside
