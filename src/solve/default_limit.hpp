#pragma once

#include <optional>
#include <span>

#include "solve/component.hpp"

namespace lotpack {

/// About how many batches the components would save with no limit on orders per batch, going by
/// first plans for a sample of them. Nothing if that shows no saving.
std::optional<BatchCount> saving_without_order_limit(std::span<const Component> components);

}  // namespace lotpack
