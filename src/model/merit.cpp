#include "model/merit.hpp"

#include <cmath>
#include <tuple>

#include "model/crossover.hpp"
#include "model/ledger.hpp"
#include "model/objective.hpp"
#include "util/random.hpp"

namespace lotpack {
namespace {

/// The same for any sequence of the pieces.
std::uint64_t fingerprint(const Batch& batch) {
  std::uint64_t sum = batch.vessel;
  for (const Piece& piece : batch.pieces) {
    sum += Random(Random(piece.order).next() + piece.quantity).next();
  }
  return sum;
}

std::int64_t values_in(const PreferredValues& column, std::span<const Piece> pieces) {
  std::vector<std::uint32_t> values;
  for (const Piece& piece : pieces) {
    values.push_back(column.values[piece.order]);
    if (!column.further.empty()) {
      values.insert(values.end(), column.further[piece.order].begin(),
                    column.further[piece.order].end());
    }
  }
  std::erase(values, PreferredValues::kNone);
  std::ranges::sort(values);
  return std::unique(values.begin(), values.end()) - values.begin();
}

/// Compares two plans on each of some sets of orders, which no batch of either crosses.
class Comparison {
 public:
  Comparison(const Instance& instance, const OldBatches& old, DisjointSets sets)
      : instance_(instance), old_(old), sets_(std::move(sets)), places_(instance.size()) {
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const OrderIndex lowest = sets_.find(order);
      places_[order] = lowest == order ? count_++ : places_[lowest];
    }
  }

  /// For each set, below 0 where the first plan is better.
  std::vector<int> signs(const Plan& first, const Plan& second) {
    merits_.assign(count_, {});
    count(first, 1);
    count(second, -1);
    std::vector<int> signs;
    signs.reserve(count_);
    for (const Merit& merit : merits_) {
      signs.push_back(merit.sign(old_.price()));
    }
    if (instance_.aims.even) {
      break_ties(first, second, true, signs);
    }
    break_ties(first, second, false, signs);
    return signs;
  }

  [[nodiscard]] std::uint32_t set_of(const Batch& batch) const {
    return places_[batch.pieces.front().order];
  }

 private:
  void count(const Plan& plan, int sign) {
    const std::vector<BatchCount> kept = old_.kept_in(plan);
    for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
      Merit& merit = merits_[set_of(plan[entry])];
      merit.add(instance_, plan[entry], sign * plan[entry].repeat);
      merit.kept += sign * kept[entry];
    }
    if (instance_.loads.may_run_short() || instance_.loads.leaving.is_used()) {
      const std::vector<Quantity> left = left_by(instance_, plan);
      for (OrderIndex order = 0; order < instance_.size(); ++order) {
        merits_[places_[order]].cost += Wide{sign} * leaving_cost(instance_, {order, left[order]});
      }
    }
  }

  /// By the heaviest load, or the smallest piece, of which the plans have different numbers.
  void break_ties(const Plan& first, const Plan& second, bool by_loads,
                  std::vector<int>& signs) const {
    std::vector<std::tuple<std::uint32_t, Quantity, BatchCount>> amounts;
    for (const int sign : {1, -1}) {
      for (const Batch batch : sign > 0 ? first : second) {
        const std::uint32_t set = set_of(batch);
        if (signs[set] == 0 && by_loads) {
          amounts.emplace_back(set, -batch.load(), sign * batch.repeat);
        }
        for (const auto [order, amount] :
             batch.pieces.first(signs[set] == 0 && !by_loads ? batch.pieces.size() : 0)) {
          if (amount < instance_.quantities[order] && amount < instance_.capacity - amount) {
            amounts.emplace_back(set, amount, sign * batch.repeat);
          }
        }
      }
    }
    std::ranges::sort(amounts);
    for (std::size_t at = 0; at < amounts.size();) {
      const auto [set, amount, count] = amounts[at];
      Wide lead = 0;
      for (; at < amounts.size() && std::get<0>(amounts[at]) == set &&
             std::get<1>(amounts[at]) == amount;
           ++at) {
        lead += std::get<2>(amounts[at]);
      }
      if (signs[set] == 0 && lead != 0) {
        signs[set] = lead < 0 ? -1 : 1;
      }
    }
  }

  const Instance& instance_;
  const OldBatches& old_;
  DisjointSets sets_;
  std::vector<std::uint32_t> places_;
  std::uint32_t count_ = 0;
  std::vector<Merit> merits_;
};

bool keeps_counts_and_quotas(const Instance& instance, const Plan& plan) {
  const LoadRules& loads = instance.loads;
  if (!loads.has_counts() && loads.leaving.quotas.empty()) {
    return true;
  }
  const Ledger ledger(instance, plan);
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    if (ledger.stock(vessel) < 0) {
      return false;
    }
  }
  return loads.leaving.quotas.empty() || ledger.is_complete();
}

}  // namespace

OldBatches::OldBatches(Plan plan, double price) : plan_(std::move(plan)), price_(price) {
  for (const Batch batch : plan_) {
    counts_[fingerprint(batch)] += batch.repeat;
  }
}

std::vector<BatchCount> OldBatches::kept_in(const Plan& plan) const {
  std::vector<BatchCount> kept(plan.entry_count());
  std::unordered_map<std::uint64_t, BatchCount> met;
  for (std::size_t entry = 0; entry < kept.size() && !counts_.empty(); ++entry) {
    if (const auto old = counts_.find(fingerprint(plan[entry])); old != counts_.end()) {
      BatchCount& before = met[old->first];
      kept[entry] = std::min(plan[entry].repeat, old->second - before);
      before += kept[entry];
    }
  }
  return kept;
}

void Merit::add(const Instance& instance, const Batch& batch, BatchCount count) {
  cost += Wide{count} * batch_cost(instance, batch);
  batches += count;
  pieces += Wide{count} * std::ssize(batch.pieces);
  if (!instance.aims.fills.empty()) {
    surplus += static_cast<double>(count) * instance.aims.surplus_of(batch.vessel, batch.load());
  }
  for (const PreferredValues& column : instance.aims.together) {
    values += Wide{count} * values_in(column, batch.pieces);
  }
}

int Merit::sign(double change_price) const {
  const auto sign_of = [](auto value) {
    return static_cast<int>(value > 0) - static_cast<int>(value < 0);
  };
  // A saving of just the price is not worth a change.
  const double price = change_price * (1 + 1e-12) * static_cast<double>(kept);
  for (const int sign :
       {price == 0 ? sign_of(cost) : sign_of(static_cast<double>(cost) - price), sign_of(batches),
        -sign_of(kept), std::abs(surplus) < SecondAims::kLeastSurplus ? 0 : sign_of(surplus),
        sign_of(values), sign_of(pieces)}) {
    if (sign != 0) {
      return sign;
    }
  }
  return 0;
}

Merit merit_of(const Instance& instance, const Plan& plan) {
  Merit merit;
  for (const Batch batch : plan) {
    merit.add(instance, batch, batch.repeat);
  }
  return merit;
}

Plan best_of_both(const Instance& instance, const Plan& preferred, const Plan& other,
                  const OldBatches& old) {
  DisjointSets sets(instance.size());
  join_batch_mates(preferred, sets);
  join_batch_mates(other, sets);
  Comparison comparison(instance, old, sets);
  const std::vector<int> signs = comparison.signs(other, preferred);
  Plan plan;
  for (const bool from_other : {false, true}) {
    for (const Batch batch : from_other ? other : preferred) {
      if ((signs[comparison.set_of(batch)] < 0) == from_other) {
        plan.add_batch({batch.pieces, batch.repeat, 0, batch.vessel});
      }
    }
  }
  if (keeps_counts_and_quotas(instance, plan)) {
    return plan;
  }
  for (OrderIndex order = 1; order < instance.size(); ++order) {
    sets.join(0, order);
  }
  const bool takes_other = keeps_counts_and_quotas(instance, other) &&
                           (!keeps_counts_and_quotas(instance, preferred) ||
                            Comparison(instance, old, sets).signs(other, preferred).front() < 0);
  return takes_other ? other : preferred;
}

}  // namespace lotpack
