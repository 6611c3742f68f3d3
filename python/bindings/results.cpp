#include <sstream>

#include "bindings.hpp"
#include "lotpack/io.hpp"

namespace lotpack::python {
namespace {

/// Each entry as its number, its repeat, its count of pieces, and each piece's order and quantity.
nb::bytes plan_state(const Plan& plan) {
  std::vector<std::int64_t> words;
  for (const Batch batch : plan) {
    words.insert(words.end(), {batch.number, batch.repeat, std::ssize(batch.pieces)});
    for (const Piece& piece : batch.pieces) {
      words.insert(words.end(), {piece.order, piece.quantity});
    }
  }
  return to_bytes(words);
}

Plan plan_from(nb::handle state) {
  const auto words = from_bytes<std::int64_t>(state);
  Plan plan;
  std::vector<Piece> pieces;
  for (std::size_t at = 0; at < words.size();) {
    const BatchCount number = words.at(at++);
    const BatchCount repeat = words.at(at++);
    pieces.resize(words.at(at++));
    for (Piece& piece : pieces) {
      piece.order = static_cast<OrderIndex>(words.at(at++));
      piece.quantity = words.at(at++);
    }
    plan.add(pieces, repeat, number);
  }
  return plan;
}

/// Apart from the plan's state, which version 0.1 pickled without them.
Plan with_vessels(const Plan& plan, nb::handle state) {
  const auto vessels = from_bytes<VesselIndex>(state);
  Plan placed;
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    Batch batch = plan[entry];
    batch.vessel = vessels.at(entry);
    placed.add_batch(batch);
  }
  return placed;
}

std::optional<Rational> exact_from(nb::handle text) {
  return text.is_none() ? std::nullopt : Rational::parse(nb::cast<std::string>(text));
}

nb::tuple component_state(const OpenComponent& open) {
  return nb::make_tuple(open.orders, open.first_ids, open.batches, open.lower_bound, open.plan_by,
                        open.bound_by, open.declined, to_exact(open.cost),
                        to_exact(open.cost_bound));
}

OpenComponent component_from(nb::handle state) {
  using Texts = std::vector<std::string>;
  return {nb::cast<OrderIndex>(state[0]),
          nb::cast<Texts>(state[1]),
          nb::cast<BatchCount>(state[2]),
          nb::cast<BatchCount>(state[3]),
          nb::cast<std::string>(state[4]),
          nb::cast<std::string>(state[5]),
          nb::cast<Texts>(state[6]),
          exact_from(state[7]),
          exact_from(state[8])};
}

nb::tuple reason_state(const BoundReason& reason) {
  return nb::make_tuple(static_cast<int>(reason.cause), to_str(reason.text),
                        to_bytes(reason.orders), reason.batches, to_exact(reason.cost),
                        to_bytes(reason.dearest));
}

BoundReason reason_from(nb::handle state) {
  return {static_cast<BoundReason::Cause>(nb::cast<int>(state[0])),
          nb::cast<std::string>(state[1]),
          from_bytes<OrderIndex>(state[2]),
          nb::cast<BatchCount>(state[3]),
          exact_from(state[4]),
          from_bytes<OrderIndex>(state[5])};
}

nb::dict figures_of(const Result& result) {
  nb::list history;
  for (const Progress& moment : result.history) {
    history.append(nb::make_tuple(moment.seconds, moment.batches, moment.lower_bound, moment.cost,
                                  moment.cost_bound));
  }
  nb::list open_components;
  for (const OpenComponent& open : result.open_components) {
    open_components.append(component_state(open));
  }
  nb::dict figures;
  figures["batches"] = result.plan.batch_count();
  figures["lower_bound"] = result.lower_bound;
  figures["unconsolidated"] = result.unconsolidated;
  figures["status"] = to_string(result.status());
  figures["method"] = to_string(result.method);
  figures["stopped_by"] = to_string(result.stopped_by);
  figures["constructed"] = nb::cast(result.constructed);
  figures["changed"] = nb::cast(result.changed);
  figures["history"] = history;
  figures["work"] = result.work;
  figures["seconds"] = result.seconds;
  figures["open_components"] = open_components;
  figures["declined_components"] = result.declined_components;
  figures["cost"] = to_exact(result.cost);
  figures["cost_bound"] = to_exact(result.cost_bound);
  figures["saved_without_order_limit"] = nb::cast(result.saved_without_order_limit);
  figures["open_bound"] = to_exact(result.open_bound);
  figures["open_rank"] = result.open_rank;
  figures["certified_bound"] = to_exact(result.certified_bound);
  return figures;
}

nb::tuple result_state(const Result& result) {
  std::vector<VesselIndex> vessels;
  for (const Batch batch : result.plan) {
    vessels.push_back(batch.vessel);
  }
  nb::list reasons;
  for (const BoundReason& reason : result.why_not_fewer) {
    reasons.append(reason_state(reason));
  }
  return nb::make_tuple(plan_state(result.plan), static_cast<int>(result.stopped_by),
                        figures_of(result), to_bytes(vessels), result.pieces_bound,
                        result.ranks_are_proven, reasons);
}

Result result_from(const nb::tuple& state) {
  const nb::object figures = state[2];
  Result result{
      .plan = plan_from(state[0]),
      .lower_bound = nb::cast<BatchCount>(figures["lower_bound"]),
      .unconsolidated = nb::cast<BatchCount>(figures["unconsolidated"]),
      .method = parse_method(nb::cast<std::string>(figures["method"])),
      .stopped_by = static_cast<StoppedBy>(nb::cast<int>(state[1])),
      .constructed = nb::cast<std::optional<BatchCount>>(figures["constructed"]),
      .changed = nb::cast<std::optional<BatchCount>>(figures["changed"]),
      .work = nb::cast<std::int64_t>(figures["work"]),
      .seconds = nb::cast<double>(figures["seconds"]),
  };
  const nb::object history = figures["history"];
  for (const nb::handle moment : history) {
    result.history.push_back({nb::cast<double>(moment[0]), nb::cast<BatchCount>(moment[1]),
                              nb::cast<BatchCount>(moment[2])});
    if (nb::len(moment) > 3) {
      result.history.back().cost = nb::cast<std::optional<double>>(moment[3]);
      result.history.back().cost_bound = nb::cast<std::optional<double>>(moment[4]);
    }
  }
  // Version 0.1 pickled no more.
  if (state.size() > 3) {
    result.plan = with_vessels(result.plan, state[3]);
    const nb::object open_components = figures["open_components"];
    for (const nb::handle open : open_components) {
      result.open_components.push_back(component_from(open));
    }
    result.declined_components = nb::cast<OrderIndex>(figures["declined_components"]);
    result.saved_without_order_limit =
        nb::cast<std::optional<BatchCount>>(figures["saved_without_order_limit"]);
    result.cost = exact_from(figures["cost"]);
    result.cost_bound = exact_from(figures["cost_bound"]);
  }
  result.pieces_bound = state.size() > 4 ? nb::cast<BatchCount>(state[4]) : 0;
  if (state.size() > 5) {
    result.ranks_are_proven = nb::cast<bool>(state[5]);
    result.open_bound = exact_from(figures["open_bound"]);
    result.open_rank = nb::cast<std::uint32_t>(figures["open_rank"]);
  }
  if (nb::cast<nb::dict>(figures).contains("certified_bound")) {
    result.certified_bound = exact_from(figures["certified_bound"]);
  }
  if (state.size() > 6) {
    const nb::object reasons = state[6];
    for (const nb::handle reason : reasons) {
      result.why_not_fewer.push_back(reason_from(reason));
    }
  }
  return result;
}

nb::tuple entry_of(const Result& result, const Problem& problem, std::size_t entry) {
  if (entry >= result.plan.entry_count()) {
    throw nb::index_error();
  }
  const Batch batch = result.plan[entry];
  nb::list pieces;
  for (const Piece& piece : batch.pieces) {
    pieces.append(nb::make_tuple(to_str(problem.id(piece.order)), problem.format(piece.quantity)));
  }
  nb::dict units;
  for (const Piece& piece : batch.pieces.first(problem.has_units() ? batch.pieces.size() : 0)) {
    units[to_str(problem.id(piece.order))] = piece.quantity / problem.unit_size(piece.order);
  }
  nb::dict limits;
  for (std::size_t limit = 0; limit < problem.limit_names().size(); ++limit) {
    double load = 0;
    for (const Piece& piece : batch.pieces) {
      load += problem.share(limit, piece);
    }
    limits[to_str(problem.limit_names()[limit])] = load;
  }
  const nb::object vessel = problem.vessels().empty()
                                ? nb::none()
                                : nb::object(to_str(problem.vessels()[batch.vessel].name));
  return nb::make_tuple(
      batch.number, batch.repeat, pieces, problem.format(batch.load()),
      problem.format(problem.surplus(batch)), problem.is_locked(batch), vessel,
      fullest_share(problem, batch), units, limits,
      to_exact(problem.has_costs() ? std::optional(problem.cost_of(batch)) : std::nullopt));
}

nb::tuple fill_and_open(const Result& result, const Problem& problem) {
  const Summary summary = without_gil([&] { return summarise(problem, result); });
  nb::list open;
  for (std::size_t at = 0; at < summary.open_orders.size(); ++at) {
    const auto [order, amount] = summary.open_orders[at];
    open.append(nb::make_tuple(to_str(problem.id(order)), problem.format(amount),
                               to_string(summary.open_reasons[at])));
  }
  nb::list left_by_rank;
  for (std::size_t rank = 0; rank < summary.left_by_rank.size(); ++rank) {
    left_by_rank.append(nb::make_tuple(to_str(problem.rank_names()[rank]),
                                       problem.format(summary.left_by_rank[rank])));
  }
  return nb::make_tuple(summary.fill, open, problem.format(summary.left), left_by_rank);
}

nb::dict costs_of(const Result& result, const Problem& problem) {
  nb::dict costs;
  if (result.cost) {
    for (const CostPart& part : without_gil([&] { return problem.costs(result.plan); })) {
      costs[to_str(part.name())] = part.amount.to_string();
    }
  }
  return costs;
}

nb::list reasons_of(const Result& result, const Problem& problem) {
  const auto ids = [&](const std::vector<OrderIndex>& orders) {
    nb::list list;
    for (const OrderIndex order : orders) {
      list.append(to_str(problem.id(order)));
    }
    return list;
  };
  nb::list reasons;
  for (const BoundReason& reason : result.why_not_fewer) {
    reasons.append(nb::make_tuple(to_string(reason.cause), to_str(reason.text), ids(reason.orders),
                                  reason.batches, to_exact(reason.cost), ids(reason.dearest)));
  }
  return reasons;
}

/// As digits, since these counts may need more than 64 bits.
nb::tuple pieces_and_mixes(const Result& result, const Problem& problem) {
  const Summary summary = without_gil([&] { return summarise(problem, result); });
  return nb::make_tuple(Rational(summary.pieces, 1).to_string(),
                        Rational(summary.pieces_bound, 1).to_string(),
                        summary.mixes ? Rational(*summary.mixes, 1).to_string() : std::string());
}

std::vector<BatchCount> repeats_of(const Result& result) {
  std::vector<BatchCount> repeats;
  for (const Batch batch : result.plan) {
    repeats.push_back(batch.repeat);
  }
  return repeats;
}

/// As the file `name` would hold it.
nb::bytes plan_bytes(const Result& result, const Problem& problem, const std::string& name,
                     bool compact) {
  std::ostringstream out;
  without_gil([&] { write_plan(out, plan_format(name), problem, result, {.compact = compact}); });
  return nb::bytes(out.view().data(), out.view().size());
}

nb::str plan_table(const Result& result, const Problem& problem, std::size_t most_rows) {
  std::ostringstream out;
  write_table(out, problem, result.plan, {.compact = true}, most_rows);
  return to_str(out.view());
}

nb::list lines_of(const Result& result, const Problem& problem) {
  nb::list lines;
  for (const SummaryLine& line :
       without_gil([&] { return summary_lines(problem, result, summarise(problem, result)); })) {
    lines.append(nb::make_tuple(to_str(line.label), to_str(line.text)));
  }
  return lines;
}

void check_output(const std::filesystem::path& path, const std::vector<Source>& inputs) {
  plan_format(path);
  check_writable(path, inputs);
}

}  // namespace

void bind_results(nb::module_& module) {
  nb::class_<Result>(module, "Result")
      .def("__getstate__", result_state)
      .def("__setstate__",
           [](Result* self, const nb::tuple& state) { new (self) Result(result_from(state)); })
      .def("figures", figures_of)
      .def("write_proof",
           [](const Result& self, const std::filesystem::path& path) {
             write_file(path, [&](std::ostream& out) { out << self.proof; });
           })
      .def("repeats", repeats_of)
      .def("entry", entry_of)
      .def("fill_and_open", fill_and_open)
      .def("costs", costs_of)
      .def("reasons", reasons_of)
      .def("pieces_and_mixes", pieces_and_mixes)
      .def("summary_lines", lines_of)
      .def("summary_text",
           [](const Result& self, const Problem& problem) {
             return to_str(without_gil([&] { return summary_text(problem, self); }));
           })
      .def("table", plan_table)
      .def("to_bytes", plan_bytes)
      .def("write", [](const Result& self, const Problem& problem,
                       const std::filesystem::path& path, bool compact) {
        without_gil([&] { write_plan(path, problem, self, {.compact = compact}); });
      });
  module.def("check_output", check_output);
  module.def("check_writable",
             [](const std::filesystem::path& path, const std::vector<Source>& inputs) {
               check_writable(path, inputs);
             });
}

}  // namespace lotpack::python
