#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <type_traits>

#include "core/base/random.h"

namespace trackside::tune {

/// Digests a sequence of numbers. It seeds noise, so a change to it changes how tunes sound.
class ContentHash {
public:
    template <typename... Values>
    ContentHash& add(const Values&... values) {
        (addOne(values), ...);
        return *this;
    }

    std::uint64_t value() const { return hash_; }

private:
    template <typename T>
    void addOne(const T& value) {
        if constexpr (std::is_floating_point_v<T>) {
            addOne(std::bit_cast<std::uint64_t>(value));
        } else {
            hash_ = Random(hash_ ^ static_cast<std::uint64_t>(value)).next();
        }
    }

    void addOne(const std::optional<double>& value) { add(value.has_value(), value.value_or(0)); }

    std::uint64_t hash_ = 0;
};

}  // namespace trackside::tune
