#include <exception>

#include "bindings.hpp"
#include "lotpack/error.hpp"
#include "lotpack/version.hpp"

namespace lotpack::python {
namespace {

template <typename... Place>
void raise_as(const char* kind, const Error& error, const Place&... place) {
  const nb::object type = nb::module_::import_("lotpack._errors").attr(kind);
  const nb::object raised = type(to_str(error.what()), place...);
  if (const Shortage* shortage = error.shortage()) {
    nb::dict lacks;
    for (const auto& [vessel, more] : shortage->vessels) {
      lacks[vessel.empty() ? nb::none() : nb::object(to_str(vessel))] = more;
    }
    raised.attr("short") = lacks;
  }
  PyErr_SetObject(type.ptr(), raised.ptr());
}

void translate_error(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const InputError::Place place = error.place();
    raise_as("InputError", error, to_str(place.flag), to_str(place.file), place.row,
             to_str(place.column));
  } catch (const InfeasibleError& error) {
    raise_as("InfeasibleError", error);
  } catch (const Error& error) {
    raise_as("SystemFailure", error);
  }
}

}  // namespace
}  // namespace lotpack::python

NB_MODULE(_core, module) {  // NOLINT: the macro's own code
  namespace python = lotpack::python;
  // A thread that outlives the interpreter, as a worker's may, is no leak worth a warning.
  nanobind::set_leak_warnings(false);
  nanobind::register_exception_translator(python::translate_error);
  module.attr("version") = lotpack::version();
  python::bind_sources(module);
  python::bind_problems(module);
  python::bind_results(module);
  python::bind_solving(module);
}
