#pragma once

#include "lotpack/plan.hpp"

namespace lotpack {

/// What a guaranteed method returns.
struct Construction {
  /// Valid, in whole units, and with at most `constructed` batches.
  Plan plan;
  /// The method's own count, to which its ratio applies.
  BatchCount constructed = 0;
};

}  // namespace lotpack
