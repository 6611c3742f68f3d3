// The fluid batch: the knapsack with its capacities relaxed by Lagrange multipliers. An order then
// gains its value less the price of its room, and no batch is worth more than the price of all room
// and the gains of the best groups. That bound costs a selection, and knows every capacity, places
// and distinct values at once. Kelley's cutting planes (1960) choose the multipliers.
#pragma once

#include "colgen/batches/knapsack.hpp"
#include "util/small_program.hpp"

namespace lotpack {

class FluidBatch {
 public:
  /// `knapsack` must outlive this.
  explicit FluidBatch(Knapsack& knapsack) : knapsack_(knapsack) {}

  /// Returns a value that no batch passes. It stops once that is at most `enough`, or within
  /// `tolerance` of the least, or if it `is_rough`, surely above `enough` by most of its lead.
  /// `multipliers` is a guess, and is improved. Above `enough`, the
  /// knapsack's charges and gains are left at those.
  Value bound(std::span<Value> multipliers, Value enough, Value tolerance, bool is_rough,
              Work& steps);

  /// These hold after a bound above `enough`. The first is the gain that a group needs to be among
  /// the best, and the second the price of the vessel's room.
  [[nodiscard]] Value threshold() const { return threshold_; }
  [[nodiscard]] Value room_charge() const { return room_charge_; }
  /// A mean of sets of pieces that keeps the capacities, and is worth about the bound. It spoils
  /// the knapsack's gains.
  std::vector<Pick> mean(Work& steps);

 private:
  Value evaluate(std::span<const Value> multipliers);
  /// Calls `visit` with each pick of the best groups.
  template <typename Visit>
  void for_each_pick(Visit visit) const;
  void add_plane(Value bound, std::span<const Value> multipliers);
  /// The value of the best mean of the planes' picks, in batches.
  double mix_planes();

  Knapsack& knapsack_;
  Value threshold_ = 0;
  Value room_charge_ = 0;
  /// The best groups, with their gains.
  std::vector<std::pair<Value, std::uint32_t>> best_;
  std::vector<std::uint8_t> is_best_;

  /// For each plane: the multipliers that gave it, its picks' value, and their share of each
  /// capacity.
  std::vector<Value> plane_multipliers_;
  std::vector<double> plane_values_;
  std::vector<double> plane_shares_;
  std::vector<Value> trial_;
  SmallProgram program_;
};

}  // namespace lotpack
