#include "colgen/cliques/hall_program.hpp"

#include <algorithm>
#include <utility>

#include "colgen/cliques/clique_flow.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

BatchCount volume_in_batches(const Instance& instance, std::span<const OrderIndex> orders) {
  Wide volume = 0;
  for (const OrderIndex order : orders) {
    volume += instance.quantities[order];
  }
  return batches_for(volume, instance.capacity);
}

}  // namespace

HallProgram::HallProgram(const Instance& instance, const std::vector<OrderSet>& cliques)
    : instance_(instance),
      cliques_(cliques),
      cliques_by_order_(sets_by_order(cliques_, instance.size())),
      ranges_(cliques_.size()),
      separator_(instance),
      program_(cliques_.size(), instance.unconsolidated() + 2),
      rows_by_clique_(cliques_.size()) {
  for (std::size_t clique = 0; clique < cliques_.size(); ++clique) {
    set_range(clique, {0, volume_in_batches(instance, cliques_[clique])});
  }
  Budget budget;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    pool({&order, 1}, budget);
  }
  single_rows_ = rows_.size();
  activate_violated_rows(budget);
}

void HallProgram::set_range(std::size_t clique, CountRange range) {
  ranges_[clique] = range;
  program_.set_range(clique, range.least, range.most);
}

bool HallProgram::solve(BatchCount most, Budget& budget) {
  return program_.solve(static_cast<double>(most) + 0.05, budget);
}

HallProgram::Proof HallProgram::proof(Budget& budget) const {
  // Any duals from 0 up give a true bound, so wild ones may be cut short.
  constexpr double kMostDual = 1e9;
  Proof proof{0, std::vector<DualWeight>(cliques_.size(), kBatchWeight)};
  const std::span<const double> duals = program_.duals();
  for (std::size_t at = 0; at < duals.size(); ++at) {
    if (duals[at] > 0) {
      const Row& row = rows_[active_[at]];
      const auto dual = static_cast<std::int64_t>(std::min(duals[at], kMostDual) * kBatchWeight);
      proof.total += DualWeight{dual} * row.need;
      if (dual > 0) {
        proof.multipliers.push_back({row.holds, dual});
      }
      for (const std::uint32_t clique : row.cliques) {
        proof.reduced_costs[clique] -= dual;
      }
      budget.spend(std::ssize(row.cliques) / 4);
    }
  }
  for (std::size_t clique = 0; clique < cliques_.size(); ++clique) {
    const DualWeight cost = proof.reduced_costs[clique];
    proof.total += cost * (cost > 0 ? ranges_[clique].least : ranges_[clique].most);
  }
  budget.spend(std::ssize(cliques_));
  return proof;
}

std::vector<UsedSupport> HallProgram::used() const {
  std::vector<UsedSupport> used;
  const std::span<const double> amounts = counts();
  for (std::size_t clique = 0; clique < cliques_.size(); ++clique) {
    if (amounts[clique] > 1e-6) {
      used.push_back({cliques_[clique], amounts[clique]});
    }
  }
  return used;
}

bool HallProgram::add_violated_rows(std::size_t growths, Random& random, Budget& budget) {
  retire_idle_rows();
  if (activate_violated_rows(budget)) {
    return true;
  }
  forget_waiting_rows();
  const std::vector<UsedSupport> supports = used();
  std::vector<OrderSet> sets = CliqueFlow(instance_, supports, budget).overfull_sets();
  std::vector<OrderIndex> seeds(growths);
  std::ranges::generate(seeds, [&] { return random.below(instance_.size()); });
  for (CapacityCut& cut :
       separator_.separate(supports, {}, seeds, 10 + instance_.size() / 8, random, budget)) {
    sets.push_back(std::move(cut.orders));
  }
  const auto added =
      std::ranges::count_if(sets, [&](const OrderSet& s) { return pool(s, budget); });
  return added > 0 && activate_violated_rows(budget);
}

bool HallProgram::pool(std::span<const OrderIndex> orders, Budget& budget) {
  std::vector<std::uint8_t> is_met(cliques_.size());
  for (const OrderIndex order : orders) {
    for (const std::uint32_t clique : cliques_by_order_[order]) {
      is_met[clique] = 1;
    }
  }
  Row row;
  for (std::uint32_t clique = 0; clique < cliques_.size(); ++clique) {
    if (is_met[clique] != 0) {
      row.cliques.push_back(clique);
    }
  }
  budget.spend(std::ssize(cliques_) / 2 + 2 * Work{instance_.size()});
  if (!keys_.insert(set_key(row.cliques)).second) {
    return false;
  }
  // Every order that lies in none but these cliques adds to the need.
  OrderSet enclosed = all_orders(instance_.size());
  std::erase_if(enclosed, [&](OrderIndex order) {
    return std::ranges::any_of(cliques_by_order_[order],
                               [&](std::uint32_t clique) { return is_met[clique] == 0; });
  });
  row.need = volume_in_batches(instance_, enclosed);
  std::vector<bool> holds(instance_.size());
  std::ranges::for_each(enclosed, [&](OrderIndex order) { holds[order] = true; });
  row.holds = std::make_shared<const std::vector<bool>>(std::move(holds));
  for (const std::uint32_t clique : row.cliques) {
    rows_by_clique_[clique].push_back(static_cast<std::uint32_t>(rows_.size()));
  }
  rows_.push_back(std::move(row));
  return true;
}

bool HallProgram::activate_violated_rows(Budget& budget) {
  constexpr double kLeastShortfall = 0.03;
  std::vector<double> covers(rows_.size());
  const std::span<const double> amounts = counts();
  for (std::size_t clique = 0; clique < cliques_.size(); ++clique) {
    if (amounts[clique] > 1e-6) {
      for (const std::uint32_t row : rows_by_clique_[clique]) {
        covers[row] += amounts[clique];
      }
      budget.spend(std::ssize(rows_by_clique_[clique]) / 4);
    }
  }
  // A long row slows the simplex, so it must be violated by more.
  std::vector<std::pair<double, std::uint32_t>> violated;
  for (std::uint32_t at = 0; at < rows_.size(); ++at) {
    const double shortfall = static_cast<double>(rows_[at].need) - covers[at];
    if (!rows_[at].is_active && shortfall > kLeastShortfall) {
      violated.emplace_back(-shortfall * shortfall / static_cast<double>(rows_[at].cliques.size()),
                            at);
    }
  }
  std::ranges::sort(violated);
  violated.resize(std::min<std::size_t>(violated.size(), 10 + instance_.size() / 8));
  for (const auto& [merit, at] : violated) {
    rows_[at].is_active = true;
    rows_[at].idle = 0;
    active_.push_back(at);
    program_.add_row(rows_[at].cliques, rows_[at].need);
  }
  budget.spend(std::ssize(rows_) / 2);
  return !violated.empty();
}

void HallProgram::retire_idle_rows() {
  constexpr int kMostIdleSolves = 8;
  std::vector<int> idle;
  for (std::size_t at = 0; at < active_.size(); ++at) {
    Row& row = rows_[active_[at]];
    row.idle = program_.is_slack(at) ? row.idle + 1 : 0;
    if (row.idle > kMostIdleSolves) {
      idle.push_back(static_cast<int>(at));
    }
  }
  if (8 * idle.size() > active_.size()) {
    for (const int at : idle) {
      rows_[active_[at]].is_active = false;
    }
    std::erase_if(active_, [&](std::uint32_t row) { return !rows_[row].is_active; });
    program_.remove_rows(idle);
  }
}

/// Keeps the pool's size in proportion to the orders. The separation finds again what is needed.
void HallProgram::forget_waiting_rows() {
  constexpr std::size_t kMostRowsPerOrder = 20;
  if (rows_.size() < active_.size() + kMostRowsPerOrder * instance_.size()) {
    return;
  }
  std::vector<std::uint32_t> places(rows_.size());
  std::vector<Row> kept;
  keys_.clear();
  rows_by_clique_.assign(cliques_.size(), {});
  for (std::size_t at = 0; at < rows_.size(); ++at) {
    if (at < single_rows_ || rows_[at].is_active) {
      places[at] = static_cast<std::uint32_t>(kept.size());
      keys_.insert(set_key(rows_[at].cliques));
      for (const std::uint32_t clique : rows_[at].cliques) {
        rows_by_clique_[clique].push_back(places[at]);
      }
      kept.push_back(std::move(rows_[at]));
    }
  }
  rows_ = std::move(kept);
  active_ = gather(places, active_);
}

}  // namespace lotpack
