#include "io/summary/summary_json.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/messages.hpp"
#include "io/summary/row_account.hpp"
#include "io/summary/wording.hpp"
#include "io/write/plan_file.hpp"
#include "problem/problem_data.hpp"

namespace lotpack {

namespace {

void add_loads(io::JsonObject& object, const Problem& problem, const Summary& summary) {
  using io::JsonObject, io::json_array, io::json_number;
  std::size_t at = 0;
  if (!problem.vessels().empty()) {
    object.json("vessels", json_array(problem.vessels(), [&](const Vessel& vessel) {
                  const BatchCount batches = summary.vessel_batches[at];
                  return JsonObject()
                      .text("vessel", vessel.name)
                      .count("batches", batches)
                      .json("cost", io::json_cost(summary.vessel_costs[at++], summary.costs))
                      .str();
                }));
  }
  at = 0;
  if (!problem.limit_names().empty()) {
    object.json("limits", json_array(problem.limit_names(), [&](const std::string& name) {
                  return JsonObject()
                      .text("column", name)
                      .json("fill", fmt::to_string(summary.limit_fills[at++]))
                      .str();
                }));
  }
}

void add_open(io::JsonObject& object, const Problem& problem, const Result& result,
              const Summary& summary) {
  using io::JsonObject, io::json_array, io::json_number;
  std::size_t at = 0;
  object.json("open", json_number(problem.format(summary.open)))
      .json("open_orders", json_array(summary.open_orders, [&](const Piece& open) {
              JsonObject own;
              own.text("order", problem.id(open.order))
                  .json("open", json_number(problem.format(open.quantity)));
              if (problem.leaves_orders()) {
                own.text("reason", to_string(summary.open_reasons[at++]));
              }
              return own.str();
            }));
  if (problem.leaves_orders()) {
    std::vector<Rational> by_rank(summary.left_by_rank.size());
    std::ranges::transform(summary.left_by_rank, by_rank.begin(),
                           [&](Wide left) { return problem.value(left); });
    io::add_left(object, problem.value(summary.left), by_rank);
  }
  if (!problem.rank_names().empty()) {
    object.json("ranks", json_array(problem.rank_names(), json_string));
  }
  if (result.open_bound) {
    object.json("open_bound", json_number(result.open_bound->to_string()))
        .count("open_rank", result.open_rank);
  }
}

void add_made(io::JsonObject& object, const MadeBatches& made) {
  using io::JsonObject;
  const auto piece_json = [](const std::pair<std::string, Rational>& piece) {
    return JsonObject()
        .text("order", piece.first)
        .json("quantity", io::json_number(piece.second.to_string()))
        .str();
  };
  object.count("made", made.count)
      .json("made_batches", io::json_array(made.runs, [&](const auto& entry) {
              const MadeBatches::Run& run = entry.second;
              JsonObject batch;
              batch.count("batch", run.number).count("repeat", run.repeat);
              if (!run.vessel.empty()) {
                batch.text("vessel", run.vessel);
              }
              return batch.json("pieces", io::json_array(run.pieces, piece_json)).str();
            }));
}

std::string bound_reason_json(const Problem& problem, const BoundReason& reason,
                              std::span<const CostPart> parts) {
  constexpr std::size_t kMostIds = 1000;
  const auto id = [&](OrderIndex order) { return json_string(problem.id(order)); };
  io::JsonObject object;
  object.text("cause", to_string(reason.cause))
      .text("text", reason.text)
      .count("batches", reason.batches);
  if (reason.cost) {
    object.json("cost", io::json_cost(*reason.cost, parts));
  }
  const auto first = std::span(reason.orders).first(std::min(kMostIds, reason.orders.size()));
  return object.count("orders", reason.orders.size())
      .json("first_ids", io::json_array(first, id))
      .json("dearest", io::json_array(reason.dearest, id))
      .str();
}

}  // namespace

std::string io::json_cost(const Rational& cost, std::span<const CostPart> parts) {
  return parts.size() == 1 ? json_number(cost.to_string()) : cost_to_string(cost);
}

void io::add_costs(JsonObject& object, const std::optional<Rational>& cost,
                   const std::optional<Rational>& bound, std::span<const CostPart> parts) {
  if (cost) {
    object.json("cost", json_cost(*cost, parts));
  }
  if (cost && bound) {
    object.json("cost_bound", json_cost(*bound, parts));
  }
  if (!parts.empty()) {
    std::vector<std::string> members;
    for (const CostPart& part : parts) {
      members.push_back(json_string(part.name()) + ": " + json_cost(part.amount, parts));
    }
    object.json("costs", '{' + joined(members, ", ") + '}');
  }
}

void io::add_left(JsonObject& object, const Rational& left, std::span<const Rational> by_rank) {
  const auto number = [](const Rational& amount) { return json_number(amount.to_string()); };
  object.json("left", number(left));
  if (!by_rank.empty()) {
    object.json("left_by_rank", json_array(by_rank, number));
  }
}

void io::add_summary(JsonObject& object, const Problem& problem, const Result& result) {
  const Summary summary = summarise(problem, result);
  const Origin& origin = problem.origin();
  const auto amount = [&](Wide quantity) { return json_number(problem.format(quantity)); };
  const auto text_or_null = [](const std::string& text) {
    return text.empty() ? "null" : json_string(text);
  };

  object.count("format", kJsonFormat)
      .count("batches", summary.batches)
      .count("lower_bound", summary.lower_bound)
      .text("status", to_string(result.status()))
      .text("stopped_by", to_string(result.stopped_by))
      .text("method", to_string(result.method));
  add_costs(object, result.cost, result.cost_bound, summary.costs);
  if (result.certified_bound) {
    object.json("certified_bound", json_cost(*result.certified_bound, summary.costs));
  }
  if (result.saved_without_order_limit) {
    object.count("saved_without_order_limit", *result.saved_without_order_limit);
  }
  if (result.constructed) {
    object.count("constructed", *result.constructed);
  }
  if (result.changed) {
    object.count("changed", *result.changed);
  }
  object.json("pieces", fmt::to_string(summary.pieces))
      .json("pieces_bound", fmt::to_string(summary.pieces_bound));
  if (summary.mixes) {
    object.json("mixes", fmt::to_string(*summary.mixes));
  }
  if (summary.made > 0) {
    add_made(object, problem.data().made);
  }
  object.count("orders", problem.order_count())
      .count("unconsolidated", summary.unconsolidated)
      .count("shared", summary.shared)
      .count("locked", summary.locked)
      .json("fill", fmt::to_string(summary.fill))
      .json("capacity", amount(problem.capacity()))
      .json("orders_per_batch", problem.orders_per_batch() == kUnlimited
                                    ? json_string("unlimited")
                                    : fmt::to_string(problem.orders_per_batch()))
      .json("planned", amount(summary.planned))
      .json("excess", amount(summary.excess))
      .json("surplus", amount(summary.surplus))
      .json("unit", text_or_null(origin.unit))
      .json("sheet", text_or_null(origin.sheet))
      .json("id_columns", json_array(origin.id_columns, json_string))
      .json("quantity_column", text_or_null(origin.quantity_column))
      .json("rules", json_array(problem.rules(), json_string));

  add_loads(object, problem, summary);
  if (problem.has_tolerance() || problem.leaves_orders()) {
    add_open(object, problem, result, summary);
  }
  const auto light_batch = [&](const Summary::LightBatch& batch) {
    return JsonObject().count("batch", batch.number).json("load", amount(batch.load)).str();
  };
  const auto rounded_order = [&](OrderIndex order) {
    return JsonObject()
        .text("order", problem.id(order))
        .json("excess", amount(problem.excess(order)))
        .str();
  };
  const auto id = [&](OrderIndex order) { return json_string(problem.id(order)); };
  const auto reason = [&](const BoundReason& own) {
    return bound_reason_json(problem, own, summary.costs);
  };
  object.json("why_not_fewer", json_array(result.why_not_fewer, reason))
      .json("worst_filled", json_array(summary.worst_filled, light_batch))
      .json("rounded_up", json_array(summary.rounded_up, rounded_order))
      .json("lone", json_array(summary.lone, id))
      .json("rows", rows_json(origin, problem.order_count()))
      .json("skipped", skipped_json(origin))
      .json("warnings", json_array(problem.warnings(), json_string));
}

std::string summary_json(const Problem& problem, const Result& result, const Timings& seconds) {
  io::JsonObject object;
  io::add_summary(object, problem, result);
  const auto moment = [](const Progress& at) {
    const std::string costs = at.cost ? fmt::format(R"(, "cost": {}, "cost_bound": {})", *at.cost,
                                                    at.cost_bound.value_or(0))
                                      : "";
    return fmt::format(R"({{"seconds": {:.6f}, "batches": {}, "lower_bound": {}{}}})", at.seconds,
                       at.batches, at.lower_bound, costs);
  };
  const auto component = [](const OpenComponent& open) {
    io::JsonObject own;
    io::add_costs(own, open.cost, open.cost_bound);
    return own.count("orders", open.orders)
        .json("first_ids", io::json_array(open.first_ids, io::json_string))
        .count("batches", open.batches)
        .count("lower_bound", open.lower_bound)
        .text("plan_by", open.plan_by)
        .text("bound_by", open.bound_by)
        .json("declined", io::json_array(open.declined, io::json_string))
        .str();
  };
  object.json("open_components", io::json_array(result.open_components, component))
      .count("declined_components", result.declined_components)
      .count("work", result.work)
      .json("history", io::json_array(result.history, moment))
      .json("seconds", fmt::format(R"({{"read": {:.6f}, "solve": {:.6f}, "write": {:.6f}}})",
                                   seconds.read, seconds.solve, seconds.write));
  return object.str() + '\n';
}

}  // namespace lotpack
