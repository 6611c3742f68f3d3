// A diving heuristic for column generation (Sadykov et al., 2019): generate columns, fix those with
// the largest amounts, and repeat on what is left. The first dive takes all orders. Each later one
// is a large neighbourhood search: it frees patterns of the best packing around those with a
// negative reduced cost, and is kept unless it saves less. Patterns that waste little are fixed
// first, so at a tie the waste gathers in few batches until one empties.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "colgen/master/pattern_master.hpp"
#include "colgen/pattern_pool.hpp"
#include "colgen/pricing/heuristic_pricer.hpp"

namespace lotpack {

class ColumnDive {
 public:
  /// All three must outlive the dive. `duals` is a guess at the best ones.
  ColumnDive(const OrderTypes& types, HeuristicPricer& heuristic, PatternPool& pool,
             std::vector<double> duals, std::uint64_t seed);

  /// Does one short step.
  void step(Budget& budget);

  /// What the first linear program saved, and its duals. Guesses at the optimum, not bounds.
  [[nodiscard]] std::optional<double> root_saving() const { return root_saving_; }
  [[nodiscard]] const std::vector<double>& root_duals() const { return root_duals_; }
  /// The dives since the last one that saved more.
  [[nodiscard]] int fruitless_dives() const { return fruitless_dives_; }

 private:
  void begin_dive(Budget& budget);
  std::size_t next_size();
  void fill_master(const std::vector<Pattern>& freed, Budget& budget);
  void after_solve(Budget& budget);
  void begin_round(Budget& budget);
  void price_next_seed(Budget& budget);
  void end_round(Budget& budget);
  void descend(Budget& budget);
  void fix_patterns();
  void end_dive(bool complete);
  [[nodiscard]] double reach() const;

  const OrderTypes* types_;
  HeuristicPricer* heuristic_;
  PatternPool* pool_;
  Random random_;
  std::vector<double> slacks_;
  std::optional<double> root_saving_;
  std::vector<double> root_duals_;
  int fruitless_dives_ = 0;
  /// Dives come in sizes that double, and each size gets the same work.
  std::vector<Work> work_by_size_;
  std::size_t size_class_ = 0;

  std::optional<PatternMaster> master_;
  Demand left_;
  std::vector<TypeIndex> remaining_types_;
  /// The patterns that were not freed, and then those fixed.
  std::vector<Pattern> fixed_;
  BatchCount fixed_saving_ = 0;
  int depth_ = 0;
  /// The whole saving that the dive still hopes for.
  double goal_ = 0;

  /// Column generation at one depth.
  struct Generation {
    int rounds = 0;
    int stalled_rounds = 0;
    int effort = 0;
    bool smoothed = true;
    double best_gain = -1;
  };
  Generation generation_;
  std::vector<double> centre_;
  std::vector<double> duals_;
  bool pricing_ = false;
  std::size_t next_seed_ = 0;
  std::size_t wanted_ = 0;
};

}  // namespace lotpack
