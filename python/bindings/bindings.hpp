// The native half of the Python package. It carries values across, and decides nothing: the
// interface that users see is in python/lotpack, and _core.pyi states the types of this one.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/rational.hpp"

namespace lotpack::python {

namespace nb = nanobind;

void bind_sources(nb::module_& module);
void bind_problems(nb::module_& module);
void bind_results(nb::module_& module);
void bind_solving(nb::module_& module);

/// Unlike nanobind's own conversion, never fails on the broken UTF-8 that a message may quote.
inline nb::str to_str(std::string_view text) {
  PyObject* decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace");
  if (decoded == nullptr) {
    throw nb::python_error();
  }
  return nb::steal<nb::str>(decoded);
}

inline nb::list to_strs(std::span<const std::string> texts) {
  nb::list list;
  for (const std::string& text : texts) {
    list.append(to_str(text));
  }
  return list;
}

/// Exact text, or None.
inline nb::object to_exact(const std::optional<Rational>& value) {
  return value ? nb::object(to_str(value->to_string())) : nb::none();
}

template <typename Number>
nb::bytes to_bytes(const std::vector<Number>& numbers) {
  return nb::bytes(numbers.data(), numbers.size() * sizeof(Number));
}

/// The memory of bytes or of a contiguous array, without a copy.
class Buffer {
 public:
  explicit Buffer(nb::handle object) {
    if (PyObject_GetBuffer(object.ptr(), &buffer_, PyBUF_SIMPLE) != 0) {
      throw nb::python_error();
    }
  }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { PyBuffer_Release(&buffer_); }

  [[nodiscard]] std::string_view view() const {
    return {static_cast<const char*>(buffer_.buf), static_cast<std::size_t>(buffer_.len)};
  }

 private:
  Py_buffer buffer_{};
};

template <typename Number>
std::vector<Number> from_bytes(nb::handle object) {
  const Buffer buffer(object);
  const std::string_view bytes = buffer.view();
  std::vector<Number> numbers(bytes.size() / sizeof(Number));
  if (!numbers.empty()) {
    std::memcpy(numbers.data(), bytes.data(), numbers.size() * sizeof(Number));
  }
  return numbers;
}

/// Lets other Python threads run during `work`, which must touch no Python object.
template <typename Work>
auto without_gil(const Work& work) {
  const nb::gil_scoped_release released;
  return work();
}

}  // namespace lotpack::python
