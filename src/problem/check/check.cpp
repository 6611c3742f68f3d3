// The checker reads the problem as the user stated it, not the residual instance that the methods
// plan. A written plan is judged in exact fractions. A plan in memory first gets one pass in whole
// units, and is written out only if that finds a fault to put into words.
#include "lotpack/check.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/numbering.hpp"
#include "problem/check/batch_faults.hpp"
#include "problem/check/bill.hpp"
#include "problem/check/company_counts.hpp"
#include "problem/check/distances.hpp"
#include "problem/check/load_faults.hpp"
#include "problem/problem_data.hpp"
#include "problem/rounding.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

bool is_legal_piece(const ProblemData& data, const Piece& piece) {
  if (piece.order >= data.quantities.size() || piece.quantity <= 0) {
    return false;
  }
  const bool must_be_all =
      piece.quantity < data.min_piece || (!data.whole.empty() && data.whole[piece.order]);
  return (!must_be_all || piece.quantity == data.quantities[piece.order]) &&
         (data.step == 0 || piece.quantity % data.step == 0);
}

bool may_share_batch(const ProblemData& data, std::span<const Piece> pieces,
                     std::vector<OrderIndex>& orders) {
  if (pieces.size() == 1) {
    return true;
  }
  orders.clear();
  for (const Piece& piece : pieces) {
    orders.push_back(piece.order);
  }
  std::sort(orders.begin(), orders.end());
  return !orders.empty() && orders.size() <= data.residual.orders_per_batch &&
         std::adjacent_find(orders.begin(), orders.end()) == orders.end() &&
         stated_clashes(data, orders).empty();
}

bool keeps_load_rules(const ProblemData& data, const Batch& batch,
                      std::vector<SizedOrder>& pieces) {
  pieces.clear();
  for (const Piece& piece : batch.pieces) {
    pieces.push_back({piece.order, Rational(piece.quantity, data.scale)});
  }
  return load_faults(data, batch.vessel, pieces).empty();
}

/// Whether the plan keeps every rule but the locks and the groups.
bool is_sound(const ProblemData& data, const Plan& plan) {
  std::vector<Quantity> unmade = data.quantities;
  std::vector<OrderIndex> orders;
  std::vector<SizedOrder> sized;
  UseCounts uses(data);
  const bool has_load_rules = has_batch_load_rules(data);
  for (const Batch batch : plan) {
    Wide load = 0;
    for (const Piece& piece : batch.pieces) {
      const Wide made = Wide{piece.quantity} * batch.repeat;
      if (!is_legal_piece(data, piece) || made <= 0 || made > unmade[piece.order]) {
        return false;
      }
      unmade[piece.order] -= static_cast<Quantity>(made);
      load += piece.quantity;
      uses.add_pieces(piece.order, batch.repeat);
    }
    if (batch.vessel >= data.loads.containers.size() ||
        data.made.first_among(batch.number, batch.repeat) > 0 ||
        load > data.loads.containers[batch.vessel].capacity ||
        load < data.loads.containers[batch.vessel].min_load ||
        !may_share_batch(data, batch.pieces, orders) ||
        (has_load_rules && !keeps_load_rules(data, batch, sized))) {
      return false;
    }
    uses.add_batches(batch.vessel, batch.repeat);
  }
  for (OrderIndex order = 0; order < unmade.size(); ++order) {
    if (data.quantities[order] - unmade[order] < least_amount_of(data, order) &&
        !may_be_left(data, order)) {
      return false;
    }
  }
  return uses.faults().empty();
}

/// The first number of the run `lock` at which `plan`, in rising numbers, does not hold it.
std::optional<BatchCount> first_broken_number(const Batch& lock, const Plan& plan) {
  std::vector<Piece> pieces;
  for (BatchCount number = lock.number; number - lock.number < lock.repeat;) {
    const std::optional<std::size_t> entry = find_numbered(plan, number);
    if (!entry) {
      return number;
    }
    const Batch found = plan[*entry];
    pieces.assign(found.pieces.begin(), found.pieces.end());
    std::ranges::sort(pieces, {}, &Piece::order);
    if (!std::ranges::equal(pieces, lock.pieces) || found.vessel != lock.vessel) {
      return number;
    }
    number = found.number + found.repeat;
  }
  return std::nullopt;
}

/// `lines` pairs the plan's batch numbers with their first rows, in rising numbers.
void add_lock_faults(const Problem& problem, const Plan& plan,
                     std::span<const std::pair<BatchCount, std::uint64_t>> lines,
                     std::vector<Fault>& faults) {
  const Plan sorted = sorted_by_number(plan);
  for (const Batch lock : problem.locked()) {
    const std::optional<BatchCount> number = first_broken_number(lock, sorted);
    if (!number) {
      continue;
    }
    std::vector<std::string> contents;
    for (const Piece& piece : lock.pieces) {
      contents.push_back(problem.format(piece.quantity) + " of " +
                         quote_text(problem.id(piece.order)));
    }
    const auto row =
        std::lower_bound(lines.begin(), lines.end(), std::pair(*number, std::uint64_t{0}));
    const bool written = row != lines.end() && row->first == *number;
    faults.push_back(
        {Fault::Cause::changed_lock, written ? row->second : 0,
         fmt::format("batch {} is locked as {}, but the plan {} it", *number,
                     fmt::join(contents, " and "),
                     written || find_numbered(sorted, *number) ? "changes" : "lacks")});
  }
}

/// Returns what is made of each order.
std::vector<Rational> add_total_faults(const Problem& problem, const WrittenBatches& batches,
                                       std::vector<Fault>& faults) {
  std::vector<Rational> made(problem.order_count());
  std::vector<std::uint64_t> last_line(problem.order_count());
  for (const WrittenBatch batch : batches) {
    for (const auto [row, order] : batch) {
      if (order != kNoOrder && row->quantity > 0 && row->repeat > 0) {
        made[order] = plus_row(made[order], *row, row->repeat);
        last_line[order] = std::max(last_line[order], row->line);
      }
    }
  }
  for (const OrderIndex order : problem.data().by_id) {
    const Quantity wanted = problem.quantity(order);
    const Quantity least = may_be_left(problem.data(), order) ? 0 : problem.least(order);
    if (made[order] < problem.value(least) && least < wanted) {
      faults.push_back(
          {Fault::Cause::wrong_total, last_line[order],
           fmt::format("order {}: planned {}, needs at least {}", quote_text(problem.id(order)),
                       made[order].to_string(), problem.format(least))});
    } else if (made[order] < problem.value(least) || made[order] > problem.value(wanted)) {
      faults.push_back(
          {Fault::Cause::wrong_total, last_line[order],
           fmt::format("order {}: planned {}, ordered {}{}", quote_text(problem.id(order)),
                       made[order].to_string(), problem.format(wanted),
                       problem.excess(order) > 0 ? " once rounded up to a step" : "")});
    }
  }
  return made;
}

std::vector<Rational> amounts_made(const Problem& problem, const Plan& plan) {
  std::vector<Rational> made(problem.order_count());
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces) {
      Rational& sum = made[piece.order];
      sum = problem.value(sum.numerator() + Wide{piece.quantity} * batch.repeat);
    }
  }
  return made;
}

/// A group of which something is made must be complete.
void add_faults_of_left_groups(const Problem& problem, std::span<const Rational> made,
                               std::vector<Fault>& faults) {
  const ProblemData& data = problem.data();
  for (const std::vector<OrderIndex>& members : data.groups.bound) {
    const auto lacking = std::ranges::find_if(members, [&](OrderIndex member) {
      return may_be_left(data, member) && made[member] < problem.value(problem.least(member));
    });
    if (lacking != members.end() &&
        std::ranges::any_of(members, [&](OrderIndex member) { return made[member] > 0; })) {
      faults.push_back(
          {Fault::Cause::parted_group, 0,
           fmt::format("{} is planned without {}{}, but must lie uncut in one batch or all be left",
                       group_in_words(data, *lacking), made[*lacking] > 0 ? "a part of " : "",
                       quote_text(problem.id(*lacking)))});
    }
  }
}

/// Sets what a valid plan leaves.
void measure_left(const Problem& problem, std::span<const Rational> made, CheckReport& report) {
  report.left_by_rank.resize(problem.rank_names().size());
  report.left = 0;
  for (const OrderIndex order : problem.data().by_id) {
    const Rational left =
        money_excess(problem.value(problem.least(order)), made[order], Side::above);
    report.left = money_sum(*report.left, left, Side::above);
    report.left_orders += left > 0 ? 1 : 0;
    if (!report.left_by_rank.empty()) {
      Rational& sum = report.left_by_rank[problem.rank(order)];
      sum = money_sum(sum, left, Side::above);
    }
  }
}

/// For a plan with no fault.
Bill bill_of_written(const Problem& problem, const WrittenBatches& batches,
                     std::span<const Rational> made) {
  Bill bill(problem.data());
  std::vector<SizedOrder> pieces;
  for (const WrittenBatch batch : batches) {
    pieces.clear();
    for (const auto [row, order] : batch) {
      pieces.push_back({order, row->quantity});
    }
    bill.add_batches(vessel_of(problem, batch).value_or(0), pieces, batch.front().row->repeat);
  }
  for (const OrderIndex order : problem.data().by_id) {
    bill.add_order(order, made[order]);
  }
  return bill;
}

void set_costs(const Bill& bill, CheckReport& report) {
  report.cost = bill.total();
  report.costs = bill.parts();
}

UseCounts uses_of(const Problem& problem, const WrittenBatches& batches) {
  UseCounts uses(problem.data());
  for (const WrittenBatch batch : batches) {
    const BatchCount repeat = std::max<BatchCount>(0, batch.front().row->repeat);
    if (const std::optional<VesselIndex> vessel = vessel_of(problem, batch)) {
      uses.add_batches(*vessel, repeat);
    }
    for (const auto [row, order] : batch) {
      if (order != kNoOrder) {
        uses.add_pieces(order, repeat);
      }
    }
  }
  return uses;
}

CompanyCounts company_in(const Problem& problem, const WrittenBatches& batches) {
  CompanyCounts company(problem.data());
  std::vector<OrderIndex> orders;
  for (const WrittenBatch batch : batches) {
    orders.clear();
    for (const auto [row, order] : batch) {
      if (order != kNoOrder) {
        orders.push_back(order);
      }
    }
    const WrittenPlan::Row& first = *batch.front().row;
    company.add_batches(orders, std::max<BatchCount>(0, first.repeat), first.line);
  }
  return company;
}

/// For a plan with no other fault.
void add_rounding_fault(const Problem& problem, const Plan& plan, std::vector<Fault>& faults) {
  if (const std::optional<OrderIndex> order = order_without_room(problem, plan)) {
    faults.push_back(
        {Fault::Cause::over_capacity, 0,
         fmt::format("order {} is for a little more than the {} that is planned, and "
                     "its batches have no room for those last digits",
                     quote_text(problem.id(*order)), problem.format(problem.quantity(*order)))});
  }
}

void sort_faults(std::vector<Fault>& faults) {
  std::stable_sort(faults.begin(), faults.end(), [](const Fault& a, const Fault& b) {
    return std::pair(a.cause, a.line) < std::pair(b.cause, b.line);
  });
}

}  // namespace

CheckReport check(const Problem& problem, const Plan& plan) {
  if (is_sound(problem.data(), plan)) {
    CheckReport report{.batches = plan.batch_count(),
                       .cost_is_capacity = problem.data().cost_is_capacity()};
    if (problem.locked().entry_count() > 0) {
      add_lock_faults(problem, plan, {}, report.faults);
    }
    const CompanyCounts company = company_of(problem.data(), plan);
    company.add_faults(report.faults);
    if (problem.leaves_orders()) {
      const std::vector<Rational> made = amounts_made(problem, plan);
      add_faults_of_left_groups(problem, made, report.faults);
      if (report.valid()) {
        measure_left(problem, made, report);
      }
    }
    if (report.valid() && is_rounded(problem)) {
      add_rounding_fault(problem, plan, report.faults);
    }
    if (report.valid()) {
      company.measure(report);
      if (problem.has_costs()) {
        set_costs(bill_of(problem.data(), plan), report);
      }
    }
    return report;
  }
  CheckReport report = check(problem, to_written(problem, plan));
  for (const Batch batch : plan) {
    if (batch.pieces.empty()) {
      report.faults.push_back({Fault::Cause::empty_piece, 0, "a batch holds no order"});
    }
  }
  sort_faults(report.faults);
  report.batches = plan.batch_count();
  return report;
}

CheckReport check(const Problem& problem, const WrittenPlan& plan) {
  const WrittenBatches batches(problem, plan);
  CheckReport report{.batches = batches.batch_count(),
                     .cost_is_capacity = problem.data().cost_is_capacity()};
  for (const WrittenBatch batch : batches) {
    add_batch_faults(problem, batch, report.faults);
  }
  const std::vector<Rational> made = add_total_faults(problem, batches, report.faults);
  add_faults_of_left_groups(problem, made, report.faults);
  const UseCounts uses = uses_of(problem, batches);
  std::ranges::move(uses.faults(), std::back_inserter(report.faults));
  const CompanyCounts company = company_in(problem, batches);
  company.add_faults(report.faults);
  if (problem.locked().entry_count() > 0) {
    std::vector<std::pair<BatchCount, std::uint64_t>> lines;
    for (const WrittenBatch batch : batches) {
      lines.emplace_back(number_in_label(batch.front().row->batch), batch.front().row->line);
    }
    std::sort(lines.begin(), lines.end());
    add_lock_faults(problem, batches_in_units(problem, batches), lines, report.faults);
  }
  if (report.valid() && is_rounded(problem)) {
    // Pieces that are finer than the unit are beyond this test.
    if (const Plan in_units = batches_in_units(problem, batches);
        in_units.batch_count() == report.batches) {
      add_rounding_fault(problem, in_units, report.faults);
    }
  }
  if (report.valid()) {
    company.measure(report);
    if (problem.has_costs()) {
      set_costs(bill_of_written(problem, batches, made), report);
    }
    if (problem.leaves_orders()) {
      measure_left(problem, made, report);
    }
  }
  sort_faults(report.faults);
  return report;
}

}  // namespace lotpack
