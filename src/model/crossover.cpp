#include "model/crossover.hpp"

#include <map>

#include "model/ledger.hpp"
#include "model/objective.hpp"

namespace lotpack {
namespace {

/// Chooses the sets that change from the first plan to the second.
class SetChoice {
 public:
  SetChoice(const Instance& instance, const Plan& first, const Plan& second)
      : sets_(instance.size()), leads_(instance.size()), ledger_(instance) {
    join_batch_mates(first, sets_);
    join_batch_mates(second, sets_);
    count(instance, first, 1);
    count(instance, second, -1);
    std::vector<OrderIndex> takers;
    for (OrderIndex set = 0; set < instance.size(); ++set) {
      const Lead& lead = leads_[set];
      if (lead.cost > 0 || (lead.cost == 0 && lead.batches > 0)) {
        takers.push_back(set);
      } else if (lead.counted > 0) {
        givers_.push_back(set);
      }
    }
    if (!freed_.empty()) {
      const auto saving_for_each = [&](OrderIndex set) {
        const Lead& lead = leads_[set];
        return std::pair(lead.counted >= 0,
                         static_cast<double>(lead.cost) /
                             static_cast<double>(std::max<BatchCount>(1, std::abs(lead.counted))));
      };
      std::ranges::stable_sort(takers, std::greater{}, saving_for_each);
      std::ranges::stable_sort(givers_, {}, saving_for_each);
    }
    for (const OrderIndex set : takers) {
      try_to_change(set);
    }
  }

  [[nodiscard]] Plan plan(const Plan& first, const Plan& second) {
    Plan plan;
    for (const bool changed : {false, true}) {
      for (const Batch batch : changed ? second : first) {
        if (leads_[sets_.find(batch.pieces.front().order)].is_changed == changed) {
          plan.add_batch({batch.pieces, batch.repeat, 0, batch.vessel});
        }
      }
    }
    return plan;
  }

 private:
  /// What a set saves by the change.
  struct Lead {
    Wide cost = 0;
    BatchCount batches = 0;
    /// Of those, the batches in counted vessels.
    BatchCount counted = 0;
    bool is_changed = false;
  };

  void count(const Instance& instance, const Plan& plan, int sign) {
    for (const Batch batch : plan) {
      const OrderIndex set = sets_.find(batch.pieces.front().order);
      leads_[set].cost += Wide{sign * batch.repeat} * batch_cost(instance, batch);
      leads_[set].batches += sign * batch.repeat;
      if (instance.loads.vessels[batch.vessel].is_counted()) {
        leads_[set].counted += sign * batch.repeat;
        freed_[{set, batch.vessel}] += sign * batch.repeat;
        ledger_.book_batches(batch.vessel, sign > 0 ? batch.repeat : 0, 0);
      }
    }
    if (instance.loads.may_run_short() || instance.loads.leaving.is_used()) {
      const std::vector<Quantity> left = left_by(instance, plan);
      for (OrderIndex order = 0; order < instance.size(); ++order) {
        leads_[sets_.find(order)].cost += Wide{sign} * leaving_cost(instance, {order, left[order]});
      }
    }
  }

  /// Changes the set, or changes it back.
  void flip(OrderIndex set) {
    leads_[set].is_changed = !leads_[set].is_changed;
    for (auto entry = freed_.lower_bound({set, 0});
         entry != freed_.end() && entry->first.first == set; ++entry) {
      const VesselIndex vessel = entry->first.second;
      short_vessels_ -= ledger_.stock(vessel) < 0 ? 1 : 0;
      ledger_.book_batches(vessel, leads_[set].is_changed ? -entry->second : entry->second, 0);
      short_vessels_ += ledger_.stock(vessel) < 0 ? 1 : 0;
    }
  }

  /// If vessels run short, the sets that lose least give some up, while a saving remains.
  void try_to_change(OrderIndex set) {
    constexpr std::size_t kMostGivers = 16;
    flip(set);
    Wide saving = leads_[set].cost;
    std::size_t given = 0;
    while (short_vessels_ > 0 && given < std::min(kMostGivers, givers_.size())) {
      const OrderIndex giver = givers_[givers_.size() - ++given];
      flip(giver);
      saving += leads_[giver].cost;
    }
    if (short_vessels_ == 0 && (given == 0 || saving > 0)) {
      givers_.resize(givers_.size() - given);
      return;
    }
    flip(set);
    for (; given > 0; --given) {
      flip(givers_[givers_.size() - given]);
    }
  }

  DisjointSets sets_;
  std::vector<Lead> leads_;
  /// How many of a counted vessel the change of a set frees.
  std::map<std::pair<OrderIndex, VesselIndex>, BatchCount> freed_;
  /// The sets that free counted vessels at a loss, with the least loss last.
  std::vector<OrderIndex> givers_;
  /// For the stock of vessels.
  Ledger ledger_;
  int short_vessels_ = 0;
};

}  // namespace

void join_batch_mates(const Plan& plan, DisjointSets& sets) {
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces.subspan(1)) {
      sets.join(batch.pieces.front().order, piece.order);
    }
  }
}

Plan partition_crossover(const Instance& instance, const Plan& preferred, const Plan& other) {
  Plan plan = SetChoice(instance, preferred, other).plan(preferred, other);
  if (instance.loads.has_counts() && instance.cost_of(other) < instance.cost_of(plan)) {
    plan = SetChoice(instance, other, preferred).plan(other, preferred);
  }
  // The sets know nothing of quotas, which they may pass together.
  if (!instance.loads.leaving.quotas.empty()) {
    const Plan& better = instance.cost_of(other) < instance.cost_of(preferred) ? other : preferred;
    return instance.cost_of(better) < instance.cost_of(plan) ? better : plan;
  }
  return plan;
}

}  // namespace lotpack
