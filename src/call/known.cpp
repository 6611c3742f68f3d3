#include "call/known.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

#include "io/text/characters.hpp"
#include "io/write/json_text.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack::calls {
namespace {

/// FNV-1a. It tells a change, and is no guard against forgery.
class Fingerprint {
 public:
  Fingerprint& add(std::string_view text) {
    for (const char letter : text) {
      hash_ = (hash_ ^ static_cast<unsigned char>(letter)) * kPrime;
    }
    hash_ = (hash_ ^ (256 + text.size())) * kPrime;
    return *this;
  }
  [[nodiscard]] std::string str() const { return fmt::format("{:016x}", hash_); }

 private:
  static constexpr std::uint64_t kPrime = 0x100000001b3;
  std::uint64_t hash_ = 0xcbf29ce484222325;
};

std::string fingerprint_of(const Draft& draft) { return Fingerprint().add(draft.json()).str(); }

std::string problem_fingerprint(const Request& request, const Draft& draft) {
  Flags stated;
  Fingerprint print;
  for (const FlagSpec& spec : known_flags()) {
    const auto found = request.flags.find(spec.name);
    if (found != request.flags.end() &&
        (spec.topic == FlagSpec::Topic::problem || spec.topic == FlagSpec::Topic::reading)) {
      stated.insert(*found);
    }
  }
  for (const auto& [name, values] : stated) {
    print.add(name).add(io::json_array(values, json_string));
  }
  for (const std::string& name : named_tables(stated)) {
    const Source table = request.list(name);
    print.add(table.content() ? *table.content() : name);
  }
  for (const OrderEdit& edit : request.edits) {
    print.add(edit.order).add(edit.cancels ? "cancels" : "sets");
    for (const auto& [column, cell] : edit.cells) {
      print.add(column).add(cell);
    }
  }
  return print.add(*request.orders().content()).add(draft.only(request.marks.gone).json()).str();
}

std::set<std::string> lock_fingerprints(const Marks& marks, const Draft& draft) {
  std::set<std::string> prints;
  for (const std::set<BatchCount>* numbers : {&marks.locked, &marks.made}) {
    for (const BatchCount number : *numbers) {
      prints.insert(fingerprint_of(draft.only({number})));
    }
  }
  return prints;
}

std::optional<BatchCount> known_count(const JsonSpan& known, std::string_view key) {
  const std::optional<std::uint64_t> count = io::parse_count(known.text_of(key));
  return count && *count < kQuantityLimit ? std::optional(static_cast<BatchCount>(*count))
                                          : std::nullopt;
}

std::optional<Rational> known_number(const JsonSpan& known, std::string_view key) {
  const std::optional<Rational> number = Rational::parse(known.text_of(key));
  return number >= Rational() ? number : std::nullopt;
}

std::string known_reason_json(const BoundReason& reason) {
  return io::JsonObject()
      .count("cause", static_cast<int>(reason.cause))
      .text("text", reason.text)
      .text("orders", fmt::to_string(fmt::join(reason.orders, " ")))
      .text("batches", std::to_string(reason.batches))
      .text("cost", reason.cost ? reason.cost->to_string() : "")
      .text("dearest", fmt::to_string(fmt::join(reason.dearest, " ")))
      .str();
}

/// Up to the first that is none of the problem's.
std::vector<OrderIndex> known_orders(const Problem& problem, const std::string& places) {
  std::vector<OrderIndex> orders;
  std::istringstream words(places);
  for (OrderIndex order = 0; words >> order && order < problem.order_count();) {
    orders.push_back(order);
  }
  return orders;
}

std::vector<BoundReason> known_reasons(const JsonSpan& known, const Problem& problem) {
  std::vector<BoundReason> reasons;
  const std::optional<JsonSpan> list = known.find("why_not_fewer");
  for (const JsonSpan& reason : list ? list->items() : std::vector<JsonSpan>()) {
    const BatchCount cause = std::min(known_count(reason, "cause").value_or(0),
                                      static_cast<BatchCount>(BoundReason::Cause::other));
    reasons.push_back({static_cast<BoundReason::Cause>(cause), reason.text_of("text"),
                       known_orders(problem, reason.text_of("orders")),
                       known_count(reason, "batches").value_or(0), known_number(reason, "cost"),
                       known_orders(problem, reason.text_of("dearest"))});
  }
  return reasons;
}

void take_the_run(const JsonSpan& known, Result& result) {
  const auto within = [&](std::string_view key, auto last) {
    const BatchCount place =
        std::min<BatchCount>(known_count(known, key).value_or(0), static_cast<BatchCount>(last));
    return static_cast<decltype(last)>(place);
  };
  result.method = within("method", Method::interval);
  result.stopped_by = within("stopped_by", StoppedBy::gap);
  result.changed = known_count(known, "changed");
  result.saved_without_order_limit = known_count(known, "saved_without_order_limit");
  result.pieces_bound = known_count(known, "pieces_bound").value_or(0);
  result.open_bound = known_number(known, "open_bound");
  result.open_rank = within("open_rank", kUnlimited);
  result.ranks_are_proven = known.text_of("ranks_are_proven") != "false";
  result.seconds = known_number(known, "seconds").value_or(0).to_double();
  const std::optional<JsonSpan> history = known.find("history");
  for (const JsonSpan& moment : history ? history->items() : std::vector<JsonSpan>()) {
    Progress& now = result.history.emplace_back(
        Progress{known_number(moment, "seconds").value_or(0).to_double(),
                 known_count(moment, "batches").value_or(0),
                 known_count(moment, "lower_bound").value_or(0)});
    if (const std::optional<Rational> cost = known_number(moment, "cost")) {
      now.cost = cost->to_double();
      now.cost_bound = known_number(moment, "cost_bound").value_or(0).to_double();
    }
  }
}

}  // namespace

std::string known_json(const Request& request, const Draft& draft, const Result& result,
                       Locks locks) {
  const auto moment = [](const Progress& now) {
    const std::string costs = now.cost ? fmt::format(R"(,"cost":"{:.12g}","cost_bound":"{:.12g}")",
                                                     *now.cost, now.cost_bound.value_or(0))
                                       : "";
    return fmt::format(R"({{"seconds":"{:.4f}","batches":"{}","lower_bound":"{}"{}}})", now.seconds,
                       now.batches, now.lower_bound, costs);
  };
  io::JsonObject known;
  known.text("problem", problem_fingerprint(request, draft))
      .text("plan", fingerprint_of(draft))
      .json("locks", locks == Locks::kept
                         ? io::json_array(lock_fingerprints(request.marks, draft), json_string)
                         : "[]")
      .count("method", static_cast<int>(result.method))
      .count("stopped_by", static_cast<int>(result.stopped_by))
      .count("open_rank", result.open_rank)
      .json("ranks_are_proven", result.ranks_are_proven ? "true" : "false")
      .text("seconds", fmt::format("{:.4f}", result.seconds))
      .json("history", io::json_array(result.history, moment))
      .json("why_not_fewer", io::json_array(result.why_not_fewer, known_reason_json));
  const auto add = [&](std::string_view key, const auto& value) {
    if (value) {
      known.text(key, Rational(*value).to_string());
    }
  };
  add("lower_bound", std::optional(result.lower_bound));
  add("pieces_bound", std::optional(result.pieces_bound));
  add("cost_bound", result.cost_bound);
  add("open_bound", result.open_bound);
  add("changed", result.changed);
  add("saved_without_order_limit", result.saved_without_order_limit);
  return known.str();
}

std::optional<Known> known_of(const Request& request, const Problem& problem, const Draft& draft) {
  const std::optional<JsonSpan> known = request.find("known");
  const std::optional<JsonSpan> locks = known ? known->find("locks") : std::nullopt;
  if (!locks || known->text_of("problem") != problem_fingerprint(request, draft)) {
    return std::nullopt;
  }
  const std::set<std::string> held = lock_fingerprints(request.marks, draft);
  if (!std::ranges::all_of(locks->texts(),
                           [&](const std::string& lock) { return held.contains(lock); })) {
    return std::nullopt;
  }
  Result result;
  result.lower_bound = known_count(*known, "lower_bound").value_or(0);
  result.cost_bound = known_number(*known, "cost_bound");
  result.why_not_fewer = known_reasons(*known, problem);
  if (known->text_of("plan") == fingerprint_of(draft)) {
    take_the_run(*known, result);
  } else if (known->find("open_bound")) {
    // Under ranks, the bounds hold only for plans that leave as little as the search's own.
    return std::nullopt;
  }
  std::string json(known->written());
  std::erase_if(json, [](char letter) { return letter == '\n' || letter == '\r'; });
  return Known{std::move(result), std::move(json)};
}

}  // namespace lotpack::calls
