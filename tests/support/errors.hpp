#pragma once

#include <string>

#include "lotpack/error.hpp"

namespace lotpack::test {

/// The message of the `Thrown` that `action` throws, or "no error".
template <typename Thrown = InputError, typename Action>
std::string message_from(Action action) {
  try {
    static_cast<void>(action());
  } catch (const Thrown& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace lotpack::test
