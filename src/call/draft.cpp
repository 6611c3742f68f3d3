#include "call/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "call/tables.hpp"
#include "io/write/json_text.hpp"
#include "lotpack/io.hpp"
#include "model/numbering.hpp"
#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack::calls {
namespace {

std::optional<Quantity> in_units(const Problem& problem, const Rational& amount) {
  const std::optional<Multiple> units =
      amount > 0 ? multiple_of(amount, problem.data().scale) : std::nullopt;
  return units && units->rest == 0 && units->whole < kQuantityLimit
             ? std::optional(static_cast<Quantity>(units->whole))
             : std::nullopt;
}

/// The rows of `standing`, if there is one, and then those of `draft`.
std::optional<Source> joined_plans(const std::optional<Source>& standing, const Draft& draft,
                                   const std::string& name, const ReadSettings& hints) {
  if (draft.batches.empty()) {
    return standing;
  }
  std::vector<WrittenPlan::Row> rows = draft.written().rows;
  if (standing) {
    std::ranges::move(read_plan(*standing, hints).rows, std::back_inserter(rows));
  }
  Table::Texts batches;
  Table::Texts orders;
  Table::Numbers quantities;
  Table::Integers repeats;
  Table::Texts vessels;
  for (const WrittenPlan::Row& row : rows) {
    batches.push_back(row.batch);
    orders.push_back(row.order);
    quantities.cells.push_back(row.quantity.to_string());
    repeats.push_back(row.repeat);
    vessels.push_back(row.vessel);
  }
  return Source::table(name, {{{"batch", batches},
                               {"order", orders},
                               {"quantity", quantities},
                               {"repeat", repeats},
                               {"vessel", vessels}}});
}

std::vector<Draft::Rows> rows_by_label(const WrittenPlan& plan) {
  std::vector<Draft::Rows> groups;
  std::unordered_map<std::string_view, std::size_t> places;
  for (const WrittenPlan::Row& row : plan.rows) {
    const auto [place, is_new] = places.try_emplace(row.batch, groups.size());
    (is_new ? groups.emplace_back() : groups[place->second]).push_back(row);
  }
  return groups;
}

}  // namespace

Draft::Draft(const WrittenPlan& plan) {
  Wide row_count = 0;
  for (const WrittenPlan::Row& row : plan.rows) {
    row_count += row.repeat;
  }
  const auto put = [&](BatchCount number, Rows rows) {
    const BatchCount repeat = rows.front().repeat;
    if (repeat >= kQuantityLimit - number) {
      throw InputError("the plan has more batches than the limit of 2^62; check its repeat column");
    }
    const BatchCount copies = row_count <= kMostDraftRows ? repeat : 1;
    const auto named =
        std::ranges::find_if(rows, [](const WrittenPlan::Row& row) { return !row.vessel.empty(); });
    const std::string vessel = named == rows.end() ? "" : named->vessel;
    for (BatchCount copy = 0; copy < copies; ++copy) {
      for (WrittenPlan::Row& row : rows) {
        row.batch = std::to_string(number + copy);
        row.repeat = repeat / copies;
        row.vessel = row.vessel.empty() ? vessel : row.vessel;
      }
      batches[number + copy] = rows;
    }
  };
  std::vector<Rows> groups = rows_by_label(plan);
  const auto number_of = [](const Rows& rows) { return number_in_label(rows.front().batch); };
  std::ranges::stable_sort(groups, {}, number_of);
  std::vector<Rows> unnumbered;
  for (Rows& rows : groups) {
    if (const BatchCount number = number_of(rows); number >= next_number()) {
      put(number, std::move(rows));
    } else {
      unnumbered.push_back(std::move(rows));
    }
  }
  for (Rows& rows : unnumbered) {
    put(next_number(), std::move(rows));
  }
}

WrittenPlan Draft::written() const {
  WrittenPlan plan;
  for (const auto& [number, rows] : batches) {
    for (const WrittenPlan::Row& row : rows) {
      plan.rows.emplace_back(row).line = static_cast<std::uint64_t>(number);
    }
  }
  return plan;
}

Draft Draft::only(const std::set<BatchCount>& numbers) const {
  Draft part;
  for (const BatchCount number : numbers) {
    if (const auto found = batches.find(number); found != batches.end()) {
      part.batches.insert(*found);
    }
  }
  return part;
}

BatchCount Draft::next_number() const {
  return batches.empty() ? 1 : batches.rbegin()->first + batches.rbegin()->second.front().repeat;
}

std::string Draft::json() const {
  std::string text = "[";
  for (const auto& [number, rows] : batches) {
    for (const WrittenPlan::Row& row : rows) {
      text.append(text.size() > 1 ? "," : "")
          .append(R"({"batch":")")
          .append(row.batch)
          .append(R"(","order":)");
      io::append_json_string(text, row.order);
      text.append(R"(,"quantity":")").append(row.quantity.to_string()).append("\"");
      if (row.repeat != 1) {
        text += fmt::format(R"(,"repeat":"{}")", row.repeat);
      }
      if (!row.vessel.empty()) {
        io::append_json_string(text.append(R"(,"vessel":)"), row.vessel);
      }
      text += '}';
    }
  }
  return text + ']';
}

Plan Draft::drawable(const Problem& problem) const {
  Plan plan;
  std::vector<Piece> pieces;
  Wide total = 0;
  for (const auto& [number, rows] : batches) {
    pieces.clear();
    for (const WrittenPlan::Row& row : rows) {
      const std::optional<OrderIndex> order = problem.find(row.order);
      const std::optional<Quantity> units = in_units(problem, row.quantity);
      // No sum over a plan that is drawn may overflow, however wrong it is.
      if (order && units && total + Wide{*units} * row.repeat < kQuantityLimit) {
        total += Wide{*units} * row.repeat;
        pieces.push_back({*order, *units});
      }
    }
    if (!pieces.empty() && problem.data().made.first_among(number, 1) == 0) {
      std::ranges::sort(pieces, {}, &Piece::order);
      plan.add_batch({pieces, rows.front().repeat, number,
                      problem.data().loads.find_vessel(rows.front().vessel).value_or(0)});
    }
  }
  return plan;
}

WrittenPlan plan_of(const Request& request) {
  const std::optional<JsonSpan> plan = request.find("plan");
  if (!plan) {
    return {};
  }
  return read_plan(table_from(*plan, "plan"),
                   plan->is_array() ? ReadSettings() : request.settings().read);
}

Problem problem_of(const Request& request, const Draft& draft, Locks locks, bool fits) {
  ProblemSettings settings = request.settings();
  settings.made = joined_plans(settings.made, draft.only(request.marks.gone), "the made batches",
                               settings.read);
  if (locks == Locks::kept) {
    std::set<BatchCount> held = request.marks.locked;
    held.insert(request.marks.made.begin(), request.marks.made.end());
    std::erase_if(held, [&](BatchCount number) { return request.marks.gone.contains(number); });
    settings.lock =
        joined_plans(settings.lock, draft.only(held), "the locked batches", settings.read);
  }
  Problem problem = read_problem(request.orders(), settings);
  const auto is_too_fine = [&](const auto& batch) {
    return std::ranges::any_of(batch.second, [&](const WrittenPlan::Row& row) {
      return row.quantity > 0 && !in_units(problem, row.quantity) && problem.find(row.order);
    });
  };
  // A hand may cut between the digits of the order book.
  if (fits && std::ranges::any_of(draft.batches, is_too_fine)) {
    settings.fit_unit_to = joined_plans({}, draft, "the plan", {});
    problem = read_problem(request.orders(), settings);
  }
  return problem;
}

}  // namespace lotpack::calls
