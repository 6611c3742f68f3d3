#pragma once

#include "bound/certificate.hpp"

namespace lotpack {

/// For a plain instance of whole orders, two to a batch: the witness of Tutte and Berge. Without
/// some orders the rest fall into parts, and their halves, each rounded up, are as many as the
/// batches of a maximum matching. `plan` is any valid plan; a better one makes it quicker.
Certificate matching_bound(const Instance& instance, const Plan& plan);

}  // namespace lotpack
