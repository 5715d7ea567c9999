#include "core/program/attributes.h"

#include <algorithm>

namespace trackside {

void setAttribute(std::vector<Attribute>& attributes, hit::Register id, std::uint32_t value) {
    std::erase_if(attributes, [id](const Attribute& old) { return old.number == id.number; });
    attributes.push_back({id.number, static_cast<std::int32_t>(value)});
}

void setAttribute(std::vector<Attribute>& attributes, hit::Dialect dialect, std::string_view name,
                  std::uint32_t value) {
    if (const std::optional<hit::Register> id = hit::registerNamed(dialect, name))
        setAttribute(attributes, *id, value);
}

std::uint32_t attributeValue(std::span<const Attribute> attributes, hit::Dialect dialect, hit::Role role) {
    const std::optional<hit::Register> id = hit::registerWithRole(dialect, role);
    const auto found = id ? std::ranges::find(attributes, id->number, &Attribute::number) : attributes.end();
    return found != attributes.end() ? found->value : 0;
}

}  // namespace trackside
