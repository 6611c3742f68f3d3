#include "colgen/core/dive.hpp"

#include <algorithm>
#include <cmath>

#include "colgen/core/generation.hpp"

namespace lotpack {
namespace {

constexpr double kAmountTolerance = 1e-5;

}  // namespace

Resumable Dive::run(Style style) {
  style_ = style;
  steps_ = 0;
  const std::vector<std::uint64_t> none;
  if (formulation_.master().is_exact()) {
    co_await descend(stakes_.best - 1, style.discrepancies, none);
  } else {
    co_await descend_roughly();
  }
}

Resumable Dive::descend_roughly() {
  constexpr int kFirstRounds = 12;
  constexpr int kLaterRounds = 2;
  Master& master = formulation_.master();
  for (int rounds = kFirstRounds;; rounds = kLaterRounds) {
    master.begin_phase(false);
    for (int round = 0; round < rounds; ++round) {
      co_await formulation_.price(0);
      while (!master.solve(*stakes_.budget)) {
        co_await std::suspend_always{};
      }
    }
    const std::vector<MasterColumn> columns = choices({});
    const std::size_t before = formulation_.fixed_count();
    double allowance = 0;
    for (const MasterColumn& column : columns) {
      allowance += style_.haste * column.amount;
    }
    for (auto column = columns.begin(); column != columns.end() && allowance >= 0; ++column) {
      const auto copies = static_cast<BatchCount>(std::clamp(column->amount + 0.1, 1.0, 1e18));
      allowance -= formulation_.fix(*column, copies) ? std::max(0.0, 1 - column->amount) : 0;
    }
    if (formulation_.fixed_count() == before) {
      receiver_(formulation_.fixed_plan());
      co_return;
    }
    formulation_.keep_fixed(formulation_.fixed_count());
  }
}

Cost Dive::next_goal() const {
  const auto batch = static_cast<double>(formulation_.batch_cost());
  const double rounded = std::ceil(formulation_.estimate() / batch - 1e-4) * batch;
  const Cost most = may_reach(formulation_, stakes_.best - 1) ? stakes_.best - 1 : stakes_.best;
  return std::min(most, formulation_.base_cost() + static_cast<Cost>(std::min(rounded, 0x1p61)));
}

std::vector<MasterColumn> Dive::choices(std::span<const std::uint64_t> barred) {
  // Tight columns go first, so that the waste gathers in the last few batches.
  const double waste_weight = formulation_.master().is_exact() ? 0.5 : 0;
  std::vector<std::pair<double, const MasterColumn*>> ranked;
  for (const MasterColumn& column : formulation_.master().columns()) {
    if (column.amount > kAmountTolerance && std::ranges::count(barred, column.key) == 0) {
      ranked.emplace_back(waste_weight * formulation_.waste(column) - column.amount -
                              style_.noise * random_.fraction(),
                          &column);
    }
  }
  std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
  std::vector<MasterColumn> columns;
  columns.reserve(ranked.size());
  for (const auto& [rank, column] : ranked) {
    columns.push_back(*column);
  }
  stakes_.budget->spend(200 + 30 * std::ssize(columns));
  return columns;
}

bool Dive::round_down(std::span<const MasterColumn> columns) {
  const std::size_t before = formulation_.fixed_count();
  for (const MasterColumn& column : columns) {
    const BatchCount copies =
        static_cast<BatchCount>(std::min(column.amount + kAmountTolerance, 1e18)) -
        (before == 0 ? style_.held_back : 0);
    if (copies > 0) {
      formulation_.fix(column, copies);
    }
  }
  return formulation_.fixed_count() > before;
}

/// Each further choice at a step is a discrepancy, and bars the ones before it.
Resumable Dive::descend(Cost goal, int discrepancies, std::vector<std::uint64_t> barred) {
  // Without discrepancies to spend, a step rounds up one column for so many that are in use.
  constexpr std::size_t kColumnsPerRounding = 100;
  const std::size_t depth = formulation_.fixed_count();
  Certificate unused;
  for (int tried = 0; tried <= discrepancies && stakes_.known < stakes_.best;) {
    co_await generate_columns(formulation_, stakes_, Purpose::dive, unused, goal);
    if (!may_reach(formulation_, stakes_.best - (style_.takes_ties ? 0 : 1))) {
      break;
    }
    goal = next_goal();
    discrepancies = ++steps_ < style_.most_steps ? discrepancies : tried;
    const std::vector<MasterColumn> columns = choices(barred);
    const std::size_t before = formulation_.fixed_count();
    if (round_down(columns)) {
      formulation_.keep_fixed(formulation_.fixed_count());
      continue;
    }
    const std::size_t wanted =
        1 + (tried < discrepancies ? 0 : columns.size() / kColumnsPerRounding);
    std::uint64_t last = 0;
    for (const MasterColumn& column : columns) {
      if (formulation_.fixed_count() < before + wanted && formulation_.fix(column, 1)) {
        last = column.key;
      }
    }
    if (formulation_.fixed_count() == before) {
      receiver_(formulation_.fixed_plan());
      break;
    }
    formulation_.keep_fixed(formulation_.fixed_count());
    // With no choice to make, the dive goes on here, which keeps its stack shallow.
    if (tried < discrepancies) {
      co_await descend(goal, discrepancies - tried, barred);
      if (steps_ >= style_.most_steps) {
        break;
      }
      formulation_.keep_fixed(before);
      barred.push_back(last);
      ++tried;
    }
  }
  formulation_.keep_fixed(depth);
}

}  // namespace lotpack
