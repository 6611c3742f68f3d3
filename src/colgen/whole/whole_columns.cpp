#include "colgen/whole/whole_columns.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/batch_state.hpp"
#include "model/ledger.hpp"
#include "model/size_limits.hpp"

namespace lotpack {
namespace {

constexpr std::int64_t kColumnTolerance = PieceDuals::kUnit >> 20;
constexpr double kUsedAmount = 1e-6;

/// For an order that is left out, in batches of the dearest vessel. Duals are priced up to that.
constexpr double kPenalty = 2;

}  // namespace

bool WholeColumns::suits(const Instance& instance) {
  const auto may_be_finer = [&](Quantity quantity) {
    return quantity == 1 && instance.loads.divisible && !instance.loads.limits.empty();
  };
  return !instance.is_plain() && instance.all_whole() && instance.loads.spares.empty() &&
         std::ranges::none_of(instance.quantities, may_be_finer) &&
         instance.size() <= size_limits().most_orders_for_proximal;
}

WholeColumns::WholeColumns(const Instance& instance, std::uint64_t seed)
    : instance_(instance),
      random_(seed),
      options_(instance),
      pricer_(options_, duals_),
      types_(instance),
      steps_(search()) {}

void WholeColumns::offer(const Plan& plan) {
  best_ = std::min(best_, instance_.cost_of(plan));
  offered_.clear();
  for (const Batch batch : plan) {
    const auto vessel =
        std::ranges::find(options_.vessels, batch.vessel, &PieceOptions::Vessel::index);
    if (vessel != options_.vessels.end()) {
      Column& column = offered_.emplace_back(
          Column{{}, static_cast<std::size_t>(vessel - options_.vessels.begin())});
      for (const Piece& piece : batch.pieces) {
        column.types.push_back(types_.of_order[piece.order]);
      }
    }
  }
}

void WholeColumns::run(Cost known, Budget& budget) {
  budget_ = &budget;
  known_ = known;
  while (!budget.exhausted() && std::max(lower_bound(), known_) < best_ && steps_.advance()) {
  }
}

bool WholeColumns::add(Column column) {
  std::ranges::sort(column.types);
  if (!known_columns_.try_emplace(column, columns_.size()).second) {
    return false;
  }
  std::vector<std::uint32_t> rows = column.types;
  rows.push_back(count_row(column.vessel));
  double gain = kPenalty * static_cast<double>(column.types.size());
  if (column.types.empty()) {
    rows.push_back(refund_row(column.vessel));
    gain = options_.vessels[column.vessel].weight;
  }
  program_->add_column(gain, rows);
  gains_.push_back(gain);
  columns_.push_back(std::move(column));
  budget_->spend(100);
  return true;
}

void WholeColumns::read_duals() {
  const auto in_units = [](double value) {
    return static_cast<std::int64_t>(std::clamp(value, 0.0, 64.0) * PieceDuals::kUnit);
  };
  duals_.orders.resize(instance_.size());
  for (OrderIndex order = 0; order < instance_.size(); ++order) {
    const std::uint32_t type = types_.of_order[order];
    duals_.orders[order].set(
        left_[type] > 0 ? in_units(kPenalty - std::max(0.0, program_->dual(type))) : 0, 0, 1);
  }
  duals_.counts.clear();
  for (std::size_t vessel = 0; vessel < options_.vessels.size(); ++vessel) {
    duals_.counts.push_back(in_units(program_->dual(count_row(vessel))));
  }
}

OrderSet WholeColumns::candidates(const OrderSet& clique, const PieceOptions::Vessel& vessel) {
  OrderSet orders;
  for (const OrderIndex order : clique) {
    const std::uint32_t type = types_.of_order[order];
    const BatchCount fitting =
        vessel.capacity / std::max<Quantity>(1, options_.orders[order].quantity);
    if (copies_[type] < std::min(left_[type], fitting)) {
      ++copies_[type];
      orders.push_back(order);
    }
  }
  std::ranges::for_each(orders, [&](OrderIndex order) { copies_[types_.of_order[order]] = 0; });
  budget_->spend(std::ssize(clique));
  return orders;
}

std::size_t WholeColumns::price(std::int64_t most_nodes, bool proves) {
  // Each column's orders are then left out, so that one round gives columns that complement it.
  constexpr int kMostColumnsPerClique = 25;
  read_duals();
  std::size_t added = 0;
  std::vector<VesselWorth> worths;
  worths.reserve(options_.vessels.size());
  for (const PieceOptions::Vessel& vessel : options_.vessels) {
    worths.push_back({vessel.cost, 0});
  }
  for (std::size_t at = 0; at < cliques_->sets.size() * worths.size() && !budget_->halted(); ++at) {
    const std::size_t vessel = at % worths.size();
    if (left_[count_row(vessel)] == 0) {
      continue;
    }
    OrderSet orders = candidates(cliques_->sets[at / worths.size()], options_.vessels[vessel]);
    const std::int64_t cost = duals_.counts[vessel];
    std::int64_t multiplier = cost / options_.vessels[vessel].capacity;
    for (int round = 0; round < 1 + kMostColumnsPerClique / std::ssize(worths) && !orders.empty();
         ++round) {
      const std::int64_t worth =
          pricer_.price({orders,
                         {},
                         cost + kColumnTolerance,
                         kColumnTolerance,
                         round == 0 ? most_nodes : std::min<std::int64_t>(most_nodes, 300),
                         vessel,
                         types_.of_order},
                        multiplier, *budget_);
      worths[vessel].worth = std::max(worths[vessel].worth, round == 0 ? worth : 0);
      if (pricer_.best().empty()) {
        break;
      }
      Column column{{}, vessel};
      for (const PricedPiece& piece : pricer_.best()) {
        column.types.push_back(types_.of_order[piece.order]);
      }
      std::erase_if(orders, [&](OrderIndex order) {
        return std::ranges::count(column.types, types_.of_order[order]) > 0;
      });
      added += add(std::move(column)) ? 1 : 0;
    }
  }
  if (proves && !budget_->halted()) {
    Wide total = 0;
    for (const PieceDuals::Order& duals : duals_.orders) {
      total += duals.per_piece[PieceOptions::kMajor];
    }
    CountTree::Node& node = tree_.chosen();
    node.bound = std::max(node.bound, covering_bound(total, worths, node.ranges).value_or(best_));
  }
  return added;
}

std::vector<double> WholeColumns::vessel_counts() const {
  std::vector<double> counts(options_.vessels.size());
  for (std::size_t vessel = 0; vessel < counts.size(); ++vessel) {
    counts[vessel] = static_cast<double>(left_[count_row(vessel)]) - program_->amounts()[vessel];
  }
  return counts;
}

double WholeColumns::estimate() const {
  double cost = paid_;
  for (std::size_t type = 0; type < types_.size(); ++type) {
    cost += kPenalty * static_cast<double>(left_[type]);
  }
  const std::span<const double> amounts = program_->amounts();
  for (std::size_t column = 0; column < amounts.size(); ++column) {
    cost -= gains_[column] * amounts[column];
  }
  return cost * static_cast<double>(options_.dearest);
}

/// Only while nothing is fixed or barred, since the columns' numbers change.
void WholeColumns::drop_idle_columns() {
  const std::size_t most = 500 + 4 * types_.size() + 2 * lasting_columns_;
  if (columns_.size() <= most) {
    return;
  }
  std::vector<std::pair<double, int>> losses;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    double loss = program_->dual(count_row(columns_[at].vessel)) - gains_[at];
    for (const std::uint32_t type : columns_[at].types) {
      loss += program_->dual(type);
    }
    losses.emplace_back(at < lasting_columns_ || program_->leans_on(at) ? -1 : loss,
                        static_cast<int>(at));
  }
  std::ranges::sort(losses);
  std::vector<int> dropped;
  for (const auto& [loss, column] : std::span(losses).subspan(most * 3 / 5)) {
    dropped.push_back(column);
  }
  std::ranges::sort(dropped);
  program_->remove_columns(dropped);
  known_columns_.clear();
  std::size_t kept = 0;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    if (!std::ranges::binary_search(dropped, static_cast<int>(at))) {
      known_columns_.emplace(columns_[at], kept);
      gains_[kept] = gains_[at];
      std::swap(columns_[kept++], columns_[at]);
    }
  }
  columns_.resize(kept);
  gains_.resize(kept);
}

/// Generates columns until there are none, or until more would change no decision.
Resumable WholeColumns::solve(int most_rounds, bool proves) {
  constexpr std::int64_t kQuickNodes = 2000;
  constexpr std::int64_t kMostNodes = 3'000'000;
  for (int round = 0;; ++round) {
    while (!program_->solve(*budget_)) {
      co_await std::suspend_always{};
    }
    const Cost bound = proves ? std::max(tree_.chosen().bound, known_) : 0;
    const bool is_settled = proves
                                ? bound >= best_ || estimate() <= static_cast<double>(bound) - 0.02
                                : can_gain() && round > 0;
    if (round == most_rounds || is_settled) {
      co_return;
    }
    if (proves) {
      drop_idle_columns();
    }
    std::size_t added = 0;
    for (std::int64_t nodes = kQuickNodes;
         added == 0 && nodes <= (proves ? kMostNodes : 15 * kQuickNodes); nodes *= 11) {
      added = price(nodes, proves);
      if (proves && static_cast<double>(tree_.chosen().bound) >= estimate() - 1e-6) {
        break;
      }
    }
    if (added == 0) {
      co_return;
    }
    if (budget_->exhausted()) {
      co_await std::suspend_always{};
    }
  }
}

BatchCount WholeColumns::copies_left(const Column& column) const {
  BatchCount copies = column.types.empty() ? 0 : left_[count_row(column.vessel)];
  for (const std::uint32_t type : column.types) {
    copies = std::min(copies, left_[type] / std::ranges::count(column.types, type));
  }
  return copies;
}

/// Negative copies undo that.
void WholeColumns::fix(std::size_t column, BatchCount copies) {
  const auto take = [&](std::uint32_t row) {
    program_->set_limit(row, static_cast<double>(left_[row] -= copies));
  };
  std::ranges::for_each(columns_[column].types, take);
  take(count_row(columns_[column].vessel));
  if (copies > 0) {
    fixed_.emplace_back(column, copies);
  } else {
    fixed_.pop_back();
  }
}

/// Pricing rounds in favour of a batch, so each is tested, and what fails is left to go alone.
void WholeColumns::complete_plan() {
  Plan plan;
  std::vector<std::size_t> used(types_.size());
  for (const auto& [column, copies] : fixed_) {
    const VesselIndex vessel = options_.vessels[columns_[column].vessel].index;
    for (BatchCount copy = 0; copy < copies; ++copy) {
      BatchState batch(instance_);
      for (const std::uint32_t type : columns_[column].types) {
        const OrderIndex order = types_[type].orders[used[type]];
        if (batch.fits({order, instance_.quantities[order]}, vessel)) {
          batch.add({order, instance_.quantities[order]});
          ++used[type];
        }
      }
      plan.add_batch({batch.pieces(), batch.empty() ? 0 : 1, 0, vessel});
    }
  }
  for (std::size_t type = 0; type < types_.size(); ++type) {
    for (const OrderIndex order : std::span(types_[type].orders).subspan(used[type])) {
      const Piece piece{order, instance_.quantities[order]};
      plan.add_batch({std::span(&piece, 1), 1, 0, types_[type].solo_vessel});
    }
  }
  budget_->spend(20 * Work{instance_.size()});
  const Ledger ledger(instance_, plan);
  const bool keeps_counts = std::ranges::all_of(
      options_.vessels, [&](const auto& vessel) { return ledger.stock(vessel.index) >= 0; });
  if (keeps_counts && instance_.cost_of(plan) < best_) {
    best_ = instance_.cost_of(plan);
    found_ = std::move(plan);
  }
}

/// Fixes the column that is nearest to a whole number of copies. Each other that it tries is a
/// discrepancy, and bars the ones before it.
Resumable WholeColumns::dive(int discrepancies, std::vector<std::size_t> barred) {
  constexpr int kMostRounds = 12;
  constexpr double kNoise = 0.1;
  const std::size_t depth = fixed_.size();
  for (std::size_t tried = 0; std::cmp_less_equal(tried, discrepancies);) {
    for (Resumable steps = solve(kMostRounds, false); steps.advance();) {
      co_await std::suspend_always{};
    }
    if (!can_gain()) {
      break;
    }
    const std::span<const double> amounts = program_->amounts();
    std::optional<std::pair<double, std::size_t>> best;
    for (std::size_t column = 0; column < amounts.size(); ++column) {
      if (amounts[column] > kUsedAmount && copies_left(columns_[column]) > 0 &&
          std::ranges::count(barred, column) == 0) {
        best = std::max(best, std::optional(std::pair(
                                  amounts[column] * (1 + kNoise * random_.fraction()), column)));
      }
    }
    if (!best) {
      complete_plan();
      break;
    }
    const std::size_t column = best->second;
    const auto copies = std::clamp<BatchCount>(
        static_cast<BatchCount>(amounts[column] + kUsedAmount), 1, copies_left(columns_[column]));
    const bool is_sure = amounts[column] > 1 - kUsedAmount;
    fix(column, copies);
    // With no choice to make, the dive goes on here, which keeps its stack shallow.
    if (is_sure || std::cmp_equal(tried, discrepancies)) {
      continue;
    }
    for (Resumable steps = dive(discrepancies - static_cast<int>(tried), barred);
         steps.advance();) {
      co_await std::suspend_always{};
    }
    fix(column, -copies);
    barred.push_back(column);
    ++tried;
  }
  while (fixed_.size() > depth) {
    fix(fixed_.back().first, -fixed_.back().second);
  }
}

bool WholeColumns::set_up() {
  const SizeLimits& limits = size_limits();
  if (types_.size() <= limits.most_types_for_simplex) {
    cliques_ = maximal_cliques(instance_,
                               std::min(limits.most_clique_members / 20,
                                        limits.most_clique_members_per_order * instance_.size()),
                               *budget_);
  }
  if (!cliques_ || !cliques_->exact) {
    cliques_.reset();
    return false;
  }
  for (const WholeTypes::Type& type : types_.types) {
    left_.push_back(std::ssize(type.orders));
  }
  copies_.resize(types_.size());
  left_.resize(refund_row(options_.vessels.size()));
  program_ = make_simplex_program(std::vector<double>(left_.begin(), left_.end()));
  for (std::size_t vessel = 0; vessel < options_.vessels.size(); ++vessel) {
    // No batch is empty, so no plan has more batches than orders.
    open_ranges_.push_back(
        {0, std::min<BatchCount>(options_.vessels[vessel].count, instance_.size())});
    add({{}, vessel});
  }
  for (std::uint32_t type = 0; type < types_.size(); ++type) {
    const auto vessel =
        std::ranges::find(options_.vessels, types_[type].solo_vessel, &PieceOptions::Vessel::index);
    if (vessel != options_.vessels.end()) {
      add({{type}, static_cast<std::size_t>(vessel - options_.vessels.begin())});
    }
  }
  lasting_columns_ = columns_.size();
  tree_.start(open_ranges_);
  return true;
}

void WholeColumns::set_ranges(std::span<const CountRange> ranges) {
  paid_ = 0;
  for (std::size_t vessel = 0; vessel < ranges.size(); ++vessel) {
    const auto [least, most] = ranges[vessel];
    paid_ += options_.vessels[vessel].weight * static_cast<double>(most);
    program_->set_limit(count_row(vessel), static_cast<double>(left_[count_row(vessel)] = most));
    program_->set_limit(refund_row(vessel), static_cast<double>(most - least));
  }
}

/// Solves a few nodes, and stops early at one whose counts are whole.
Resumable WholeColumns::branch() {
  constexpr int kMostNodes = 24;
  for (int nodes = 0;
       nodes < kMostNodes && tree_.choose(best_) && tree_.chosen().whole_counts.empty(); ++nodes) {
    set_ranges(tree_.chosen().ranges);
    for (Resumable steps = solve(-1, true); steps.advance();) {
      co_await std::suspend_always{};
    }
    std::vector<double> counts = vessel_counts();
    if (counts.size() == 1) {
      // With one vessel, rounding the bound up does all that branching would.
      counts = {static_cast<double>(open_ranges_[0].most)};
    }
    tree_.chosen().bound = std::max(tree_.chosen().bound, known_);
    tree_.branch(counts);
  }
}

Resumable WholeColumns::search() {
  constexpr int kMostDiscrepancies = 2;
  if (!set_up()) {
    co_return;
  }
  for (int round = 0;; ++round) {
    budget_->spend(1000);
    for (Column& column : std::exchange(offered_, {})) {
      add(std::move(column));
    }
    for (Resumable steps = branch(); steps.advance();) {
      co_await std::suspend_always{};
    }
    if (!tree_.choose(best_)) {
      co_return;
    }
    // A dive is not held to least counts: with batches that are paid for, it would waste room.
    std::vector<CountRange> ranges = open_ranges_;
    const std::vector<BatchCount> counts = tree_.chosen().whole_counts;
    if (!counts.empty() && round % 3 != 0) {
      for (std::size_t vessel = 0; vessel < counts.size(); ++vessel) {
        ranges[vessel].most = counts[vessel];
      }
      tree_.put_off(best_);
    }
    set_ranges(ranges);
    for (Resumable steps = solve(0, false); steps.advance();) {
      co_await std::suspend_always{};
    }
    drop_idle_columns();
    for (Resumable steps =
             dive(round % 4 == 3 ? std::min(1 + round / 8, kMostDiscrepancies) : 0, {});
         steps.advance();) {
      co_await std::suspend_always{};
    }
    co_await std::suspend_always{};
  }
}

}  // namespace lotpack
