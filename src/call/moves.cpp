#include "call/moves.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/messages.hpp"
#include "io/summary/wording.hpp"
#include "io/text/characters.hpp"
#include "io/write/json_text.hpp"
#include "model/numbering.hpp"
#include "problem/check/batch_faults.hpp"
#include "problem/check/piece_allowance.hpp"
#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::calls {
namespace {

Rational summed(const std::optional<Rational>& sum) {
  if (!sum) {
    throw InputError("the amount has too many digits to add up exactly; write it with fewer");
  }
  return lowest_terms(*sum);
}

Rational amount_in(const Draft::Rows& rows, std::string_view id) {
  Rational sum;
  for (const WrittenPlan::Row& row : rows) {
    if (id.empty() || row.order == id) {
      sum = summed(exact_sum(sum, row.quantity));
    }
  }
  return sum;
}

/// Why the batch may not be changed; empty if it may.
std::string_view held_as(const Problem& problem, const Marks& marks, BatchCount number,
                         const Draft::Rows& rows) {
  if (marks.made.contains(number) || problem.data().made.first_among(number, 1) > 0) {
    return "is made";
  }
  return marks.locked.contains(number) ? "is locked"
         : rows.front().repeat > 1     ? "is one of too many identical batches"
                                       : "";
}

/// A piece that was picked up.
class Hand {
 public:
  Hand(const Problem& problem, const Draft& draft, const JsonSpan& piece)
      : id(piece.text_of("order")),
        from(number_in_label(piece.text_of("from"))),
        problem_(problem),
        draft_(draft) {
    const std::optional<OrderIndex> known = problem.find(id);
    if (!known) {
      throw InputError(fmt::format("there is no order {}", quote_text(id)));
    }
    order = *known;
    const auto source = draft.batches.find(from);
    all = from == 0                       ? not_planned()
          : source == draft.batches.end() ? Rational()
                                          : amount_in(source->second, id);
    const std::string typed = piece.text_of("quantity");
    amount = typed.empty() ? all : Rational::parse(trim_text(typed)).value_or(0);
    if (amount <= 0 || amount > all) {
      throw InputError(
          all <= 0 ? fmt::format("there is no piece of {} to move from there", quote_text(id))
                   : fmt::format("the amount must be a number above 0, and at most {}",
                                 all.to_string()));
    }
  }

  /// The rows with that much more of the order, or less.
  [[nodiscard]] Draft::Rows changed(Draft::Rows rows, bool adds) const {
    WrittenPlan::Row own = rows.front();
    const Rational before = amount_in(rows, id);
    own.order = id;
    own.quantity = summed(adds ? exact_sum(before, amount) : exact_difference(before, amount));
    std::erase_if(rows, [&](const WrittenPlan::Row& row) { return row.order == id; });
    if (own.quantity > 0) {
      rows.push_back(own);
    }
    return rows;
  }

  [[nodiscard]] Draft::Rows alone_in(const std::string& vessel) const {
    BatchCount number = draft_.next_number();
    if (const MadeBatches& made = problem_.data().made; !made.runs.empty()) {
      number = std::max(number, made.runs.rbegin()->first);
    }
    return {{.batch = std::to_string(number), .order = id, .quantity = amount, .vessel = vessel}};
  }

  [[nodiscard]] std::string reason_against(const Draft::Rows& rows) const {
    for (const WrittenPlan::Row& row : rows) {
      const std::optional<OrderIndex> other = problem_.find(row.order);
      if (other && *other != order && !problem_.compatible(order, *other)) {
        return io::joined(reasons_apart(problem_.data(), order, *other), "; ");
      }
    }
    const std::vector<Fault> faults = faults_of(changed(rows, true));
    const auto worst = std::ranges::max_element(faults, {}, [](const Fault& fault) {
      return fault.cause != Fault::Cause::over_capacity && fault.cause != Fault::Cause::over_limit;
    });
    if (worst == faults.end()) {
      return "";
    }
    if (worst->cause != Fault::Cause::over_capacity) {
      return as_a_prospect(*worst);
    }
    const VesselIndex vessel = problem_.data().loads.find_vessel(rows.front().vessel).value_or(0);
    const Rational room = summed(exact_difference(
        problem_.value(problem_.capacity_of({.vessel = vessel})), amount_in(rows, "")));
    return room > 0 ? "has room for only " + with_thousands(room.to_string()) : "is full";
  }

  /// Those that could be a batch of this piece alone and are not used up, the cheapest first.
  [[nodiscard]] std::vector<std::string> free_vessels() const {
    const StatedLoads& loads = problem_.data().loads;
    std::vector<Wide> used(loads.vessels.size());
    for (const auto& [number, rows] : draft_.batches) {
      const std::optional<VesselIndex> vessel = loads.find_vessel(rows.front().vessel);
      const bool empties = number == from && rows.size() == 1 && amount == all;
      if (vessel && !used.empty() && !empties && problem_.data().made.first_among(number, 1) == 0) {
        used[*vessel] += rows.front().repeat;
      }
    }
    const Multiple units = multiple_of(amount, problem_.data().scale).value_or(Multiple());
    const Piece piece{order,
                      static_cast<Quantity>(std::min<Wide>(units.whole, problem_.capacity()))};
    std::vector<std::pair<Rational, std::string>> free;
    for (VesselIndex at = 0; at < used.size(); ++at) {
      const Vessel& vessel = loads.vessels[at];
      if ((!vessel.count || used[at] + problem_.data().made.uses_of(at) < *vessel.count) &&
          faults_of(alone_in(vessel.name)).empty()) {
        free.emplace_back(problem_.cost_of({.pieces = {&piece, 1}, .vessel = at}), vessel.name);
      }
    }
    std::ranges::stable_sort(free, {}, &std::pair<Rational, std::string>::first);
    std::vector<std::string> names;
    names.reserve(free.size());
    for (auto& [cost, name] : free) {
      names.push_back(std::move(name));
    }
    return names;
  }

  /// A rule that the move would break wherever the piece goes.
  [[nodiscard]] std::string note() const {
    const ProblemData& data = problem_.data();
    if (from > 0 && data.groups.binds(order) &&
        data.groups.bound[data.groups.of(order)].size() > 1) {
      return fmt::format("The other orders of {} must follow it", group_in_words(data, order));
    }
    if (from > 0 && faults_of(draft_.batches.at(from)).empty()) {
      if (const std::vector<Fault> left = faults_of(changed(draft_.batches.at(from), false));
          !left.empty()) {
        return fmt::format("Batch {} {}", from, as_a_prospect(left.front()));
      }
    }
    Wide pieces = from == 0 || amount < all ? 1 : 0;
    for (const auto& [number, rows] : draft_.batches) {
      pieces += data.loads.most_pieces > 0 && amount_in(rows, id) > 0 ? rows.front().repeat : 0;
    }
    return data.loads.most_pieces == 0 || allows_pieces(data, order, pieces)
               ? ""
               : "One more piece would be more than this order may have";
  }

  std::string id;
  OrderIndex order = 0;
  /// 0 for what is not planned.
  BatchCount from = 0;
  Rational all;
  Rational amount;

 private:
  [[nodiscard]] Rational not_planned() const {
    Rational rest = problem_.value(problem_.quantity(order));
    for (const auto& [number, rows] : draft_.batches) {
      if (problem_.data().made.first_among(number, 1) == 0) {
        rest = summed(exact_difference(
            rest, summed(exact_product(amount_in(rows, id), rows.front().repeat))));
      }
    }
    return rest;
  }

  [[nodiscard]] std::vector<Fault> faults_of(const Draft::Rows& rows) const {
    std::vector<ResolvedRow> resolved;
    for (const WrittenPlan::Row& row : rows) {
      resolved.push_back({&row, problem_.find(row.order).value_or(kNoOrder)});
    }
    std::vector<Fault> faults;
    if (!rows.empty()) {
      add_batch_faults(problem_, resolved, faults);
    }
    return faults;
  }

  /// "batch 7 holds 3 orders" becomes "would hold 3 orders".
  static std::string as_a_prospect(const Fault& fault) {
    std::string_view words = fault.message;
    io::take(words, "batch ");
    words.remove_prefix(words.find(' ') + 1);
    return io::take(words, "holds ") ? fmt::format("would hold {}", words) : std::string(words);
  }

  const Problem& problem_;
  const Draft& draft_;
};

}  // namespace

std::string places_json(const Problem& problem, const Draft& draft, const Marks& marks,
                        const JsonSpan& piece) {
  const Hand hand(problem, draft, piece);
  std::string places;
  for (const auto& [number, rows] : draft.batches) {
    if (number != hand.from) {
      const std::string_view held = held_as(problem, marks, number, rows);
      places.append(places.empty() ? "\"" : ",\"").append(rows.front().batch).append("\":");
      io::append_json_string(places, held.empty() ? hand.reason_against(rows) : std::string(held));
    }
  }
  return io::JsonObject()
      .json("places", '{' + places + '}')
      .json("vessels", io::json_array(hand.free_vessels(), json_string))
      .text("note", hand.note())
      .members();
}

void apply_move(const Problem& problem, Draft& draft, const Marks& marks, const JsonSpan& move) {
  const auto open_batch = [&](const std::string& label) -> Draft::Rows& {
    const auto found = draft.batches.find(number_in_label(label));
    if (found == draft.batches.end()) {
      throw InputError(fmt::format("there is no batch {}", printable_text(label)));
    }
    if (const std::string_view held = held_as(problem, marks, found->first, found->second);
        !held.empty()) {
      throw InputError(fmt::format("batch {} {}, so it cannot be changed", found->first, held));
    }
    return found->second;
  };
  std::string vessel = move.text_of("vessel");
  if (!move.find("order")) {
    for (WrittenPlan::Row& row : open_batch(move.text_of("from"))) {
      row.vessel = vessel;
    }
    return;
  }
  const Hand hand(problem, draft, move);
  if (const std::string to = move.text_of("to"); to == "new") {
    if (vessel.empty() && !problem.vessels().empty()) {
      const std::vector<std::string> free = hand.free_vessels();
      vessel = free.empty()
                   ? std::ranges::max_element(problem.vessels(), {}, &Vessel::capacity)->name
                   : free.front();
    }
    Draft::Rows rows = hand.alone_in(vessel);
    const BatchCount number = number_in_label(rows.front().batch);
    draft.batches[number] = std::move(rows);
  } else if (to != "none") {
    Draft::Rows& target = open_batch(to);
    target = hand.changed(target, true);
  }
  if (hand.from > 0) {
    Draft::Rows& source = open_batch(std::to_string(hand.from));
    source = hand.changed(source, false);
    if (source.empty()) {
      draft.batches.erase(hand.from);
    }
  }
}

}  // namespace lotpack::calls
