// A vertex-separator bound, the argument of the Tutte-Berge formula with dual weights in place of
// counts. Take some orders away, and the rest fall into parts. No batch serves two parts, so their
// weights, each rounded up to batches, add up to a bound for any k. Simulated annealing looks for a
// separator that weighs less than the rounding gains.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "bound/certificate.hpp"
#include "bound/dual_weights.hpp"
#include "util/budget.hpp"
#include "util/graph.hpp"
#include "util/random.hpp"

namespace lotpack {

class SeparatorSearch {
 public:
  /// `graph` has every compatible pair, and must outlive the search.
  SeparatorSearch(const Graph& graph, ArguedWeights weights);

  /// Tries one change, as in annealing at this temperature in batches. Returns its work.
  Work try_move(double temperature, Random& random);
  /// Kept up move by move, and only for steering.
  [[nodiscard]] BatchCount estimate() const { return estimate_; }
  /// Worked out afresh from the separator, so it holds whatever the moves did.
  [[nodiscard]] Certificate::Cover cover(const Instance& instance) const;

 private:
  /// No pair joins two parts, but a part need not be connected.
  using PartIndex = std::uint32_t;
  struct Part {
    std::int64_t weight = 0;
    std::uint32_t size = 0;
  };
  static constexpr PartIndex kSeparator = 0;

  void shift(OrderIndex order, Random& random);
  void merge_at(OrderIndex order);
  void split_from(OrderIndex seed, double least_gain, Random& random);
  std::pair<std::size_t, double> flood(OrderIndex seed, std::size_t most, Random& random);
  void reach(OrderIndex order);
  void cut_off(OrderIndex order);
  void reclaim_separator();

  void place(OrderIndex order, PartIndex part);
  void change(PartIndex part, std::int64_t weight, std::int32_t size);
  [[nodiscard]] double worth(Part part) const;

  const Graph& graph_;
  ArguedWeights proven_;
  /// The same for steering, less whole batches where a sum of them would overflow.
  std::vector<std::int64_t> weights_;
  std::vector<PartIndex> part_of_;
  std::vector<Part> parts_;
  PartIndex spare_part_ = 1;
  BatchCount estimate_ = 0;

  /// Of the move in hand: each order that it placed, with the part that it left.
  std::vector<std::pair<OrderIndex, PartIndex>> undo_;
  double gain_ = 0;
  Work visits_ = 0;

  /// Of the flood in hand: the orders inside, those next to them, and for each of both the weight
  /// of its partners that are neither.
  std::vector<OrderIndex> flooded_;
  std::vector<OrderIndex> frontier_;
  std::vector<std::int64_t> beyond_;
};

}  // namespace lotpack
