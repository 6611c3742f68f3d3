#pragma once

#include <stdexcept>

namespace lotpack {

/// The base of every error that lotpack reports. The message is written for a planner.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bad input or usage (exit 2). The message gives the place, the value and what would work.
class InputError : public Error {
 public:
  using Error::Error;
};

/// No plan can exist (exit 3). The message names the order.
class InfeasibleError : public Error {
 public:
  using Error::Error;
};

/// Any other failure, such as a full disk (exit 4).
class SystemError : public Error {
 public:
  using Error::Error;
};

}  // namespace lotpack
