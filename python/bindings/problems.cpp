#include "bindings.hpp"
#include "lotpack/check.hpp"
#include "lotpack/explain.hpp"
#include "lotpack/inspect.hpp"
#include "lotpack/io.hpp"
#include "lotpack/solve.hpp"

namespace lotpack::python {
namespace {

/// `fetch` gives the source behind each file name in `flags`.
Problem problem_from(const Source& orders, const Flags& flags, const nb::callable& fetch) {
  const ProblemSettings settings = problem_settings_with(
      flags, [&](const std::string& name) { return nb::cast<Source>(fetch(name)); });
  return without_gil([&] { return read_problem(orders, settings); });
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

nb::tuple check_plan(const Problem& problem, const WrittenPlan& plan) {
  const CheckReport report = without_gil([&] { return check(problem, plan); });
  std::optional<BatchCount> bound;
  if (report.valid()) {
    bound = without_gil([&] { return lower_bound(problem); });
  }
  nb::list faults;
  for (const Fault& fault : report.faults) {
    faults.append(nb::make_tuple(to_string(fault.cause), fault.line, to_str(fault.message)));
  }
  return nb::make_tuple(faults, report.batches, bound, to_str(check_text(report, bound)));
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
           [](Problem* self, const Source& orders, const Flags& flags, const nb::callable& fetch) {
             new (self) Problem(problem_from(orders, flags, fetch));
           })
      .def("order_count", &Problem::order_count)
      .def("capacity", [](const Problem& self) { return self.format(self.capacity()); })
      .def("unit", [](const Problem& self) { return self.format(1); })
      .def("rules", [](const Problem& self) { return to_strs(self.rules()); })
      .def("warnings", [](const Problem& self) { return to_strs(self.warnings()); })
      .def("skipped", skipped_rows)
      .def("check", check_plan)
      .def("explain", [](const Problem& self, std::string_view first, std::string_view second) {
        return to_strs(explain(self, first, second));
      });
}

}  // namespace lotpack::python
