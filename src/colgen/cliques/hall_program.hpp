// The linear program of the clique cover: a count of batches for each maximal clique, and for a set
// of orders a row that asks its volume, rounded up, of the cliques that meet it. Rows enter when
// they are violated, and wait in a pool while they are slack. Each holds at every node of a search.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <unordered_set>
#include <vector>

#include "bound/capacity_cuts.hpp"
#include "bound/certificate.hpp"
#include "colgen/cliques/covering_program.hpp"

namespace lotpack {

class HallProgram {
 public:
  /// The dual of a row, which is known by whether it holds each order.
  struct Multiplier {
    std::shared_ptr<const std::vector<bool>> holds;
    std::int64_t value = 0;
  };
  /// What the last duals prove, in whole numbers, of which `kBatchWeight` make a batch.
  struct Proof {
    DualWeight total = 0;
    /// For each clique: what each batch above its least count adds to the total, or if negative,
    /// each batch below its most.
    std::vector<DualWeight> reduced_costs;
    std::vector<Multiplier> multipliers = {};
  };

  /// Both must outlive the program.
  HallProgram(const Instance& instance, const std::vector<OrderSet>& cliques);

  [[nodiscard]] std::span<const CountRange> ranges() const { return ranges_; }
  void set_range(std::size_t clique, CountRange range);

  /// May end early where the total passes `most`. Returns false if the budget ran out first.
  bool solve(BatchCount most, Budget& budget);
  [[nodiscard]] Proof proof(Budget& budget) const;
  [[nodiscard]] std::span<const double> counts() const { return program_.amounts(); }
  /// The cliques whose count is above 0.
  [[nodiscard]] std::vector<UsedSupport> used() const;

  /// Adds rows that the counts violate, and returns whether there were any. It looks in the pool,
  /// and failing that in a flow and in `growths` sets that are grown greedily.
  bool add_violated_rows(std::size_t growths, Random& random, Budget& budget);

 private:
  struct Row {
    std::vector<std::uint32_t> cliques;
    std::shared_ptr<const std::vector<bool>> holds;
    BatchCount need = 0;
    bool is_active = false;
    /// The solves since it last bound.
    int idle = 0;
  };

  /// Returns whether the row is new.
  bool pool(std::span<const OrderIndex> orders, Budget& budget);
  bool activate_violated_rows(Budget& budget);
  void retire_idle_rows();
  void forget_waiting_rows();

  const Instance& instance_;
  const std::vector<OrderSet>& cliques_;
  std::vector<std::vector<std::uint32_t>> cliques_by_order_;
  std::vector<CountRange> ranges_;
  CapacitySeparator separator_;
  CoveringProgram program_;
  /// Those of single orders come first, and stay.
  std::vector<Row> rows_;
  std::vector<std::vector<std::uint32_t>> rows_by_clique_;
  std::size_t single_rows_ = 0;
  std::unordered_set<std::uint64_t> keys_;
  /// In the sequence of the program's rows.
  std::vector<std::uint32_t> active_;
};

}  // namespace lotpack
