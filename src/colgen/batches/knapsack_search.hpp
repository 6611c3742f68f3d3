// The most valuable batch of a knapsack, by depth-first search. Groups go by falling gain at the
// multipliers of the fluid batch, whose bound, and that of the table, cut the branches.
#pragma once

#include <array>
#include <functional>
#include <optional>

#include "colgen/batches/fluid_batch.hpp"
#include "colgen/batches/knapsack_table.hpp"
#include "colgen/batches/pair_decisions.hpp"

namespace lotpack {

class KnapsackSearch {
 public:
  /// What it costs for the type to join those in the batch, under rules that the knapsack lacks.
  /// Nothing if it may not.
  using Entry = std::function<std::optional<Value>(TypeIndex, std::span<const TypeIndex>)>;

  /// Gets a batch that is worth more than the floor, and its value, and lowers the values of its
  /// items.
  using Repair = std::function<void(std::span<const Pick>, Value)>;

  struct Request {
    /// Only a batch that is worth more counts.
    Value floor = 0;
    /// It may miss a batch that is better than the floor, or than the best, by this much.
    Value first_tolerance = 0;
    Value tolerance = 0;
    std::int64_t most_nodes = 0;
    /// The bits of novelty that a batch must have.
    std::uint32_t novelty = 0;
    /// Null where the knapsack has all rules.
    const Entry* entry = nullptr;
    /// If it halts, the search ends as one that is out of nodes.
    const Budget* budget = nullptr;
    /// With it the search goes on at the floor, and its answer holds for the values at the end.
    /// What it has passed stays true, since values only fall.
    const Repair* repair = nullptr;
    /// Null, or the ties that a batch must keep. No candidate is then free.
    const PairDecisions* pairs = nullptr;
  };

  /// Both must outlive the search.
  KnapsackSearch(Knapsack& knapsack, const FluidBatch& fluid)
      : knapsack_(knapsack), fluid_(fluid), table_(knapsack) {}

  /// Returns a value that no batch passes. `fluid_bound` is the last bound of the fluid batch, and
  /// above the floor. Candidates that cannot be in a batch that counts leave the knapsack.
  Value run(const Request& request, Value fluid_bound, Work& steps);

  /// Whether the nodes sufficed.
  [[nodiscard]] bool is_complete() const { return nodes_left_ > 0; }
  /// Empty if no batch counted.
  [[nodiscard]] const std::vector<Pick>& best() const { return best_; }
  [[nodiscard]] Value best_value() const { return best_value_; }

 private:
  /// The multipliers are too high once the chosen items leave much room, and too low once they
  /// leave little. So the search also bounds with these eighths of them.
  static constexpr std::array<Value, 5> kEighths{8, 3, 6, 10, 16};
  using Sides = std::array<Value, kEighths.size()>;

  struct Node {
    std::uint32_t next = 0;
    std::uint32_t group = kNoOrder;
    std::uint32_t groups_left = 0;
    std::uint32_t missing_novelty = 0;
    std::uint64_t met = 0;
    /// What the chosen items are worth without their continuous steps.
    Value value = 0;
    /// The fluid bounds on the chosen items alone.
    Sides bounds{};
    /// The room in the table; negative once a continuous step is chosen, of which it knows nothing.
    std::int32_t cells = -1;
    Value reach = 0;
  };
  struct Ranked {
    Value gain = 0;
    std::uint32_t first_type = 0;
    std::uint32_t group = 0;
  };

  void drop_hopeless(Value fluid_bound);
  void rank();
  void fill_side_table();
  void start(std::int64_t nodes, std::int32_t cells);
  void search(const Node& node);
  /// `later` bounds what the candidates after this one add.
  void try_item(const Node& node, std::uint32_t candidate, std::uint32_t item, const Sides& later,
                Value common);
  void descend(const Node& child, const Pick& pick);
  /// Shares the room that is left among the chosen continuous steps.
  void fill(const Node& node);
  void share_one_room();
  void share_rooms();
  /// Whether multipliers that lately shared the room show that the chosen items and this last one
  /// are worth no more than the cutoff. That is far cheaper than sharing it anew.
  bool is_ruled_out(const Node& child, const Knapsack::Item& last, std::int32_t count);
  void remember_multipliers();
  /// Sets the steps of the flexible items. Returns what the batch is then worth, and what no other
  /// amounts pass.
  std::pair<Value, Value> share_out(const Node& node);
  /// Whether a batch that goes on from the node is no better without the candidate.
  [[nodiscard]] bool is_forced(const Node& node, const Knapsack::Candidate& candidate) const {
    return candidate.is_free && (candidate.group == node.group ||
                                 (node.groups_left >= knapsack_.groups.size() - candidate.group &&
                                  knapsack_.toll == 0 && candidate.reach <= node.reach));
  }
  [[nodiscard]] Value cutoff() const {
    return best_value_ + (best_.empty() ? request_.first_tolerance : request_.tolerance);
  }
  [[nodiscard]] const Sides& later_groups(std::size_t group, std::size_t slots) const {
    return side_table_[group * width_ + std::min(slots, width_ - 1)];
  }

  Knapsack& knapsack_;
  const FluidBatch& fluid_;
  KnapsackTable table_;
  Request request_;
  Work steps_ = 0;
  std::int64_t nodes_left_ = 0;

  std::vector<Ranked> ranked_;
  std::vector<std::uint32_t> places_;
  std::vector<Knapsack::Group> old_groups_;
  /// For each group, its first candidate and the sum of the positive gains before it.
  std::vector<std::uint32_t> starts_;
  std::vector<Value> gains_before_;
  /// For each candidate, the cuts and the novelty from it on, and what the rest of its group gains.
  std::vector<std::uint64_t> cuts_from_;
  std::vector<std::uint32_t> novelty_from_;
  std::vector<Sides> rest_of_group_;
  /// For each group and number of groups, the most that those from it on gain. The last of each row
  /// is for any number.
  std::vector<Sides> side_table_;
  std::size_t width_ = 0;

  std::vector<Size> rooms_;
  std::vector<Pick> chosen_;
  std::vector<TypeIndex> chosen_types_;
  /// The places there of those with a continuous step, and the multipliers that share the room.
  std::vector<std::uint32_t> flexible_;
  std::vector<std::uint32_t> by_rate_;
  std::vector<Value> multipliers_;
  /// Several sets of them, the last useful one first.
  std::vector<Value> recent_multipliers_;
  SmallProgram program_;
  std::vector<Pick> best_;
  Value best_value_ = 0;
  /// The highest bound of a set of items whose steps were shared out.
  Value highest_ = 0;
  bool has_repaired_ = false;
  Work last_step_ = 0;
};

}  // namespace lotpack
