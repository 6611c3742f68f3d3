// Column generation over single batches, for any mix of rules. A column is a vessel and its pieces.
// For whole orders this is the program of Gilmore and Gomory (1961). Every batch lies in a maximal
// clique, so pricing goes clique by clique. It branches on how many batches each vessel makes,
// and then on pairs of whole orders.
#pragma once

#include "colgen/batches/batch_cuts.hpp"
#include "colgen/batches/fixed_batches.hpp"
#include "colgen/batches/pricing_sets.hpp"
#include "colgen/core/formulation.hpp"

namespace lotpack {

class BatchFormulation final : public Formulation {
 public:
  /// `types` and `stakes` must outlive the formulation. `start` is empty, or a guess at each
  /// order's dual. The set-up counts against the budget, and must not be used if that has halted.
  BatchFormulation(const PieceTypes& types, MasterMethod method, const Stakes& stakes,
                   const DualWeights& start, std::uint64_t seed);

  [[nodiscard]] const Instance& instance() const override { return types_.instance(); }
  [[nodiscard]] Master& master() override { return *master_; }
  [[nodiscard]] double estimate() const override {
    return (master_->value() + fixed_cost_) * static_cast<double>(rows_.unit());
  }
  [[nodiscard]] Cost batch_cost() const override { return rows_.unit(); }

  Resumable price(int effort) override;
  Resumable prove(int effort, Certificate& proof) override;
  bool tighten() override;
  [[nodiscard]] bool tightens_by_cuts() const override { return true; }
  void offer(const Plan& plan) override;

  bool fix(const MasterColumn& column, BatchCount copies) override;
  [[nodiscard]] std::size_t fixed_count() const override { return fixed_.runs().size(); }
  void keep_fixed(std::size_t count) override;
  [[nodiscard]] Plan fixed_plan() const override { return fixed_.plan(); }
  [[nodiscard]] double waste(const MasterColumn& column) const override;

  void decide(std::span<const BranchDecision> decisions) override;
  std::optional<std::array<BranchDecision, 2>> branch() override;
  [[nodiscard]] std::string cases_line(const std::array<BranchDecision, 2>& sides) const override;
  std::vector<BranchDecision> guide() override;
  std::optional<Plan> round(Certificate& proof) override;

  /// The highest that were proven since the last call, in batches of the dearest vessel. With
  /// counts they are only a guess to start from. There are none unless costs are flat.
  ArguedWeights take_weights() { return std::exchange(weights_, {}); }
  /// In the instance's costs: what the master pays for one more batch in each vessel, and for as
  /// much more of each quota as the largest vessel holds.
  struct SharedPrices {
    std::vector<double> of_counts;
    std::vector<double> of_quotas;
  };
  [[nodiscard]] SharedPrices shared_prices() const;
  /// By the last duals with no cuts that were proven since the last call, if any were.
  Worths take_worths() { return std::exchange(worths_, {}); }
  [[nodiscard]] std::size_t cut_count() const { return rows_.cuts().size(); }

 private:
  /// What verifying has found so far.
  struct Verdict {
    /// They only fall, so what was proven of one clique still holds after the next.
    std::vector<double> duals;
    /// For each vessel, the most that a batch is worth once the factors are divided out.
    std::vector<Value> worths;
    /// For each type, Farley's factor: the most by which a batch with it passes its price.
    std::vector<Value> factors;
    std::vector<PricedBatch> found;
  };

  // In batch_formulation.cpp.
  void add_pure_batches();
  void add_leaving_columns();
  void tell_master();
  [[nodiscard]] Worths present_worths() const;
  [[nodiscard]] std::vector<double> vessel_uses() const;
  [[nodiscard]] std::optional<VesselIndex> vessel_in_doubt() const;
  std::optional<std::array<BranchDecision, 2>> branch_on_pair();

  static constexpr std::int64_t nodes_at(int effort) {
    return effort > 0 ? 6 * nodes_at(effort - 1) : 200;
  }

  // In batch_pricing_rounds.cpp.
  [[nodiscard]] bool may_use(VesselIndex vessel) const;
  void choose_vessels(std::span<const VesselIndex> popular, std::size_t count);
  void shuffle_by_group(std::vector<TypeIndex>& types);
  void add_columns(std::size_t repeats, int effort);

  // In batch_verifying.cpp.
  void verify(std::span<const TypeIndex> clique, const Fare& fare, std::int64_t nodes,
              Verdict& verdict);
  /// Lowers the duals of each batch that is worth too much as the search meets it. Returns what no
  /// batch is then worth more than, or nothing if one could not be lowered enough.
  std::optional<Value> repair_in_one_search(const Fare& fare, Verdict& verdict);
  /// Splits the fare's distances for as long as a brief search cannot settle them together.
  void verify_by_distance(std::span<const TypeIndex> clique, const Fare& fare, std::int64_t nodes,
                          Verdict& verdict);
  /// Makes sure that no batch is worth more than its price, where the best may be worth `worth`.
  void divide_out(std::span<const TypeIndex> clique, const Fare& fare, Value worth,
                  Verdict& verdict) const;
  void cap_duals(TypeIndex type, const Fare& fare, std::span<double> duals) const;
  void lower_duals(const PricedBatch& batch, Value excess, std::span<double> duals) const;
  Certificate::Cover cover_of(const Verdict& verdict);
  [[nodiscard]] std::shared_ptr<PieceValues> values_of(const Verdict& verdict,
                                                       const Certificate::Cover& cover) const;

  const PieceTypes& types_;
  const Stakes& stakes_;
  Random random_;
  BatchRows rows_;
  std::unique_ptr<Master> master_;
  FixedBatches fixed_;
  PricingSets cliques_;
  std::optional<BatchPricer> pricer_;
  BatchCuts cuts_;
  /// About how many orders a batch has.
  double usual_orders_ = 1;

  /// A round of pricing goes on in this sequence where the last one stopped.
  std::vector<std::uint32_t> unpriced_;
  std::vector<VesselIndex> vessels_;

  std::vector<CountRange> ranges_;
  /// In the unit of the rows.
  double fixed_cost_ = 0;
  ArguedWeights weights_;
  Worths worths_;
};

}  // namespace lotpack
