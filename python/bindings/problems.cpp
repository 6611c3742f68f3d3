#include "bindings.hpp"
#include "lotpack/check.hpp"
#include "lotpack/explain.hpp"
#include "lotpack/inspect.hpp"
#include "lotpack/io.hpp"
#include "lotpack/solve.hpp"

namespace lotpack::python {
namespace {

/// `fetch` gives the source behind each file name in `flags`.
Problem problem_from(const Source& orders, const Flags& flags, const nb::callable& fetch,
                     bool needs_capacity) {
  const SourceFinder find = [&](const std::string& name) { return nb::cast<Source>(fetch(name)); };
  const ProblemSettings settings = problem_settings_with(flags, find);
  return without_gil(
      [&] { return (needs_capacity ? read_problem : read_rules)(orders, settings); });
}

nb::tuple inspect_orders(const Source& orders, const Flags& flags) {
  const Inspection seen = without_gil([&] { return inspect(orders, problem_settings(flags)); });
  return nb::make_tuple(to_str(inspection_json(seen)), to_str(inspection_text(seen)));
}

nb::list skipped_rows(const Problem& problem) {
  nb::list rows;
  for (const Origin::SkippedRow& row : problem.origin().skipped) {
    rows.append(nb::make_tuple(row.line, to_str(row.id), to_str(row.reason)));
  }
  return rows;
}

nb::tuple check_plan(const Problem& problem, const WrittenPlan& plan,
                     const std::optional<Source>& file) {
  const CheckReport report = without_gil([&] { return check(problem, plan); });
  std::optional<BatchCount> bound;
  std::optional<Rational> cost_bound;
  const ProofReport proof = without_gil(
      [&] { return file ? check_proof(problem, report, read_proof(*file)) : ProofReport(); });
  if (report.valid() && proof.fault.empty()) {
    const Bounds bounds = without_gil([&] { return lower_bounds(problem, plan, proof.bound); });
    bound = bounds.batches;
    cost_bound = bounds.cost;
  }
  nb::list faults;
  for (const Fault& fault : report.faults) {
    faults.append(nb::make_tuple(to_string(fault.cause), fault.line, to_str(fault.message)));
  }
  std::string text = check_text(report, bound, cost_bound);
  if (!proof.fault.empty()) {
    faults.append(nb::make_tuple("proof", 0, to_str(proof.fault)));
    text += "The proof proves nothing here: " + proof.fault + "\n";
  }
  return nb::make_tuple(faults, report.batches, bound, to_str(text), to_exact(report.cost),
                        to_exact(cost_bound), to_exact(report.left));
}

nb::list rows_left_out(const Problem& problem) {
  nb::list ranges;
  for (const Origin::RowRange& range : problem.origin().left_out) {
    ranges.append(nb::make_tuple(range.first, range.last));
  }
  return ranges;
}

/// The columns that the plan has beside batch, order and quantity, each with its cell for every
/// order.
nb::dict shown_cells(const Problem& problem) {
  nb::dict columns;
  for (const std::size_t place : problem.shown_columns()) {
    nb::dict cells;
    for (OrderIndex order = 0; order < problem.order_count(); ++order) {
      cells[to_str(problem.id(order))] = to_str(problem.columns()[place].label(order));
    }
    columns[to_str(problem.columns()[place].name)] = cells;
  }
  return columns;
}

}  // namespace

void bind_problems(nb::module_& module) {
  module.def("inspect", inspect_orders);

  nb::class_<WrittenPlan>(module, "WrittenPlan")
      .def("__init__", [](WrittenPlan* self, const Source& plan, const Flags& flags) {
        new (self)
            WrittenPlan(without_gil([&] { return read_plan(plan, problem_settings(flags).read); }));
      });

  nb::class_<Problem>(module, "Problem")
      .def("__init__",
           [](Problem* self, const Source& orders, const Flags& flags, const nb::callable& fetch,
              bool needs_capacity) {
             new (self) Problem(problem_from(orders, flags, fetch, needs_capacity));
           })
      .def("order_count", &Problem::order_count)
      .def("capacity", [](const Problem& self) { return self.format(self.capacity()); })
      .def("unit", [](const Problem& self) { return self.format(1); })
      .def("rules", [](const Problem& self) { return to_strs(self.rules()); })
      .def("warnings", [](const Problem& self) { return to_strs(self.warnings()); })
      .def("skipped", skipped_rows)
      .def("shown", shown_cells)
      .def("left_out", rows_left_out)
      .def("ids",
           [](const Problem& self) {
             nb::list ids;
             for (OrderIndex order = 0; order < self.order_count(); ++order) {
               ids.append(to_str(self.id(order)));
             }
             return ids;
           })
      .def("id_columns", [](const Problem& self) { return to_strs(self.origin().id_columns); })
      .def("check", check_plan, nb::arg("plan"), nb::arg("proof").none())
      .def("explain", [](const Problem& self, std::string_view first, std::string_view second) {
        return to_strs(explain(self, first, second));
      });
}

}  // namespace lotpack::python
