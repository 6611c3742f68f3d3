// Why no plan costs less. A prover hands over the numbers that it found, and the bound follows from
// them here, in whole numbers. A bound is always one on complete plans. Most certificates can be
// written as steps of a proof, which a program of its own then checks.
#pragma once

#include <cstdint>
#include <memory>
#include <variant>
#include <vector>

#include "bound/argument.hpp"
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
    /// Why no batch holds more. Null where that cannot be written.
    std::shared_ptr<const Argument> argument = {};
  };
  /// The way from the root of a branch tree to a node, from its last choice backwards.
  struct Path {
    std::shared_ptr<const Path> before;
    /// The line of the step that has the two cases; empty where the verifier has no such step.
    std::string line;
    bool is_second = false;
  };
  /// Every plan falls under one of these.
  struct Cases {
    std::vector<Certificate> cases;
    /// For each case. They are the leaves of one tree.
    std::vector<std::shared_ptr<const Path>> paths = {};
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
    /// Of each part.
    std::shared_ptr<const std::vector<std::vector<OrderIndex>>> orders = {};
    /// What the largest vessel holds.
    Quantity quota_size = 1;
  };
  /// A complete search found no plan that costs less than this.
  struct Exhausted {
    Cost cost = 0;
    /// Whether it was over supports, which the verifier can search too.
    bool is_repeatable = false;
  };
  /// Orders that differ only in quantity were added up, which keeps every plan and its cost.
  struct Merged {
    /// For each order, the one that it went into.
    std::vector<OrderIndex> into;
    /// It has one, which is of the merged orders.
    std::vector<Certificate> proofs;
  };
  /// No batch serves two parts, and each needs the cheapest mix of vessels for what it takes of
  /// some capacity, or of the places.
  struct Volumes {
    enum class Cause : std::uint8_t { volume, places, windows, incompatible };

    Cost cost = 0;
    Cause cause = Cause::volume;
    /// Empty, or each order's part, as in a cover.
    std::vector<std::uint32_t> parts = {};
    /// The capacity that runs out, and the range rule of the windows.
    std::size_t dimension = 0;
    std::size_t rule = 0;
  };
  /// These orders can share no batch with each other, and each costs what it would alone.
  struct Apart {
    Cost cost = 0;
    std::vector<OrderIndex> orders;
  };
  /// Some of the orders need so much, as an instance of their own.
  struct Subset {
    std::vector<OrderIndex> orders;
    /// It has one.
    std::vector<Certificate> proofs;
  };
  /// All orders need so many batches, which cost at least the cheapest that there are.
  struct Counted {
    Cost cost = 0;
    OrderIndex orders = 0;
    VesselIndex vessels = 1;
    /// It has one, of the same orders with every batch at a cost of 1.
    std::vector<Certificate> proofs;
  };
  /// Any other step of the verifier.
  struct Argued {
    Cost cost = 0;
    std::shared_ptr<const Argument> argument;
  };
  using Step = std::variant<Cover, Cases, PricedParts, Exhausted, Merged, Volumes, Apart, Subset,
                            Counted, Argued>;

  /// Proves that no cost is negative.
  Certificate() = default;
  /// The bound rises to the next cost that a plan can have.
  Certificate(const Instance& instance, Step step);
  /// The same where the step states its cost or has it from another, which is taken as it is.
  explicit Certificate(Step step);

  [[nodiscard]] Cost bound() const { return bound_; }
  /// Null for the empty certificate.
  [[nodiscard]] const Step* step() const { return step_.get(); }

  /// Takes the other if it proves more. Keeps what can best be written of either.
  void raise_to(const Certificate& other);

  /// What `write` proves, by the solver's own account. It is at most the bound.
  [[nodiscard]] Cost written_bound() const { return written_bound_; }
  /// Writes one step of a proof.
  void write(ProofText& text) const;
  /// What could be written before the last rise, for when the verifier cannot follow that.
  [[nodiscard]] Certificate earlier() const;
  /// What `write` writes, or null for nothing.
  [[nodiscard]] const Step* written_step() const { return written_.get(); }

 private:
  std::shared_ptr<const Step> step_;
  Cost bound_ = 0;
  std::shared_ptr<const Step> written_;
  Cost written_bound_ = 0;
  std::shared_ptr<const Step> earlier_;
  Cost earlier_bound_ = 0;
};

}  // namespace lotpack
