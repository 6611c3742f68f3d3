// Finds plans by diving: generate columns, fix the groups that the linear program likes most, and
// repeat on what is left. The first dive takes all orders. Each later one frees some neighbouring
// groups of the best packing, around those that the first prices call wasteful, and is kept unless
// it saves less. A dive fixes tight groups first, so ties gather the waste until a batch empties.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "colgen/group_pool.hpp"
#include "colgen/master/master.hpp"
#include "colgen/pricing/group_finder.hpp"

namespace lotpack {

class ColumnDive {
 public:
  /// All three must outlive the dive.
  ColumnDive(const OrderTypes& types, GroupFinder& finder, GroupPool& pool, std::uint64_t seed);

  /// Does one short step.
  void step(Budget& budget);

  /// What the first linear program saved, and its prices. Guesses at the optimum, not bounds.
  [[nodiscard]] std::optional<double> root_saving() const { return root_saving_; }
  [[nodiscard]] const std::vector<double>& root_prices() const { return root_prices_; }
  /// The dives since the last one that saved more.
  [[nodiscard]] int fruitless_dives() const { return fruitless_dives_; }

 private:
  void begin_dive(Budget& budget);
  std::size_t next_size();
  void fill_master(const std::vector<Group>& freed, Budget& budget);
  void after_solve(Budget& budget);
  void begin_round(Budget& budget);
  void price_next_seed(Budget& budget);
  void end_round(Budget& budget);
  void descend(Budget& budget);
  void fix_groups();
  void end_dive(bool complete);
  [[nodiscard]] double reach() const;

  const OrderTypes* types_;
  GroupFinder* finder_;
  GroupPool* pool_;
  Random random_;
  std::vector<double> slacks_;
  std::optional<double> root_saving_;
  std::vector<double> root_prices_;
  int fruitless_dives_ = 0;
  /// Dives come in sizes that double, and each size gets the same work.
  std::vector<Work> work_by_size_;
  std::size_t size_class_ = 0;

  std::optional<Master> master_;
  Demand left_;
  std::vector<TypeIndex> open_types_;
  /// The groups that were not freed, and then those fixed.
  std::vector<Group> fixed_;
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
  std::vector<double> prices_;
  bool pricing_ = false;
  std::size_t next_seed_ = 0;
  std::size_t wanted_ = 0;
};

}  // namespace lotpack
