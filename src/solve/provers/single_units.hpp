// Cutting stock as bin packing. An order of three units is the same as three whole orders of one
// unit each, if no rule counts its pieces. So a cut list has every technique of whole orders, and
// its plans do not depend on which of the two ways it is stated in.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

class SingleUnits {
 public:
  /// Nothing unless units are the only load rule, the two statements have the same plans, and the
  /// units are few enough to list.
  static std::optional<SingleUnits> of(const Instance& instance);

  /// It is plain, and has a whole order for each unit.
  [[nodiscard]] const Instance& instance() const { return units_; }
  /// `plan` makes no more than the quantities.
  [[nodiscard]] Plan split(const Plan& plan) const;
  [[nodiscard]] Plan joined(const Plan& plan) const;
  [[nodiscard]] DualWeights split(const DualWeights& weights) const;
  [[nodiscard]] DualWeights joined(const DualWeights& weights) const;

 private:
  Instance units_;
  /// The order of each unit.
  std::vector<OrderIndex> owners_;
  /// The first unit of each order, and then their number.
  std::vector<OrderIndex> starts_;
};

using TechniqueMaker = std::unique_ptr<Technique> (*)(const Instance& instance, std::uint64_t seed);

/// The technique that `make` gives for the single units, as one for `instance`, which must outlive
/// it. Null if there are no such units, or `make` refuses them.
std::unique_ptr<Technique> make_on_single_units(TechniqueMaker make, const Instance& instance,
                                                std::uint64_t seed);

}  // namespace lotpack
