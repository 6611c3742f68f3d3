// Clp, for all linear programs but the smallest. Their entries are near 1, so scaling is off.
// It is stopped by counted work, since its own limits read the process's clock.
#pragma once

#include <ClpSimplex.hpp>
#include <cstdint>

#include "util/budget.hpp"

namespace lotpack {

enum class SimplexMethod : std::uint8_t { primal, dual };

class MeteredSimplex : public ClpSimplex {
 public:
  MeteredSimplex();
  MeteredSimplex(const MeteredSimplex&) = delete;
  MeteredSimplex& operator=(const MeteredSimplex&) = delete;

  /// Returns false if the budget ran out first; another call goes on from there.
  bool solve(SimplexMethod method, Budget& budget);

 private:
  Budget* budget_ = nullptr;
};

}  // namespace lotpack
