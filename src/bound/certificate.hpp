// Why no plan costs less. A prover hands over the numbers that it found, and the bound follows from
// them here, in whole numbers. A bound is always one on complete plans.
#pragma once

#include <cstdint>
#include <memory>
#include <variant>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

/// How many batches a vessel makes.
struct CountRange {
  BatchCount least = 0;
  BatchCount most = kNoCount;
};

class Certificate {
 public:
  /// The bound where no plan exists.
  static constexpr Cost kNoPlan = Cost{1} << 61U;

  /// The orders have values, and no batch in a vessel holds more value than the vessel's worth. So
  /// a plan costs at least the cheapest mix of vessels that is worth all values together. With
  /// weights as values and capacities as worths, that is the volume bound.
  ///
  /// What a batch costs beyond its vessel's least cost is taken off the value that it holds. So is
  /// the price of leaving off an order's value. Such costs can stand in for vessels in the mix.
  struct Cover {
    static constexpr std::uint32_t kNoPart = std::numeric_limits<std::uint32_t>::max();

    std::vector<Wide> values;
    std::vector<std::int64_t> worths;
    /// What the further rows of a linear program, such as cuts, add to the values.
    Wide of_rows = 0;
    /// Empty, or each order's part. No batch serves two parts, so each needs a mix of its own.
    std::vector<std::uint32_t> parts = {};
    /// Empty, or the counts to which a branch holds the vessels.
    std::vector<CountRange> ranges = {};
    /// A cost of `unit` takes off this much value.
    Cost unit = 1;
    std::int64_t unit_value = 0;
    /// Empty, or for each quota what is taken off for as much of it as the largest vessel holds.
    std::vector<std::int64_t> of_quotas = {};
    /// Empty, or what leaving each order gives to the further rows, beyond its value.
    std::vector<Wide> of_leaving = {};
  };
  /// Every plan falls under one of these.
  struct Cases {
    std::vector<Certificate> cases;
  };
  /// No batch serves two parts. Each was bounded with no counts, but with `scale` times the costs
  /// and a price on each counted vessel. A plan pays those prices at most count times. In the same
  /// way, a price for as much of a quota as the largest vessel holds stands in for that quota.
  struct PricedParts {
    std::vector<Cost> prices;
    Cost scale = 1;
    std::vector<Certificate> parts;
    std::vector<Cost> of_quotas = {};
    /// How many of the parts' bounds may have been rounded up.
    std::int64_t rounded = 0;
  };
  /// A complete search found no plan that costs less than this.
  struct Exhausted {
    Cost cost = 0;
  };
  /// Orders that differ only in quantity were added up, which keeps every plan and its cost.
  struct Merged {
    /// For each order, the one that it went into.
    std::vector<OrderIndex> into;
    /// It has one, which is of the merged orders.
    std::vector<Certificate> proofs;
  };
  using Step = std::variant<Cover, Cases, PricedParts, Exhausted, Merged>;

  /// Proves that no cost is negative.
  Certificate() = default;
  Certificate(const Instance& instance, Step step);

  [[nodiscard]] Cost bound() const { return bound_; }
  /// Null for the empty certificate.
  [[nodiscard]] const Step* step() const { return step_.get(); }

  /// Takes the other if it proves more.
  void raise_to(const Certificate& other) {
    if (other.bound_ > bound_) {
      *this = other;
    }
  }

 private:
  std::shared_ptr<const Step> step_;
  Cost bound_ = 0;
};

}  // namespace lotpack
