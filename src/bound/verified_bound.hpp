// What the verifier makes of one certificate, for tests and for builds with assertions.
#pragma once

#include <string>

#include "bound/certificate.hpp"

namespace lotpack {

struct VerifiedBound {
  /// It is rounded down, where a certificate's may be rounded up.
  Cost bound = 0;
  /// Whether a search or the whole check ran out of work, or ignored a rule, so that more may be
  /// true.
  bool is_cut_short = false;
  /// Empty, unless a step failed.
  std::string fault = {};
};

VerifiedBound verified_bound(const Instance& instance, const Certificate& certificate);

/// True if the verifier proves what the certificate says it can write, but for rounding, or runs
/// out of work. Throws std::logic_error otherwise, with what it found.
bool is_borne_out(const Instance& instance, const Certificate& certificate);

}  // namespace lotpack
