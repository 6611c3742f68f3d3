#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace lotpack {

/// The numbers behind an error that says that the vessels are too few.
struct Shortage {
  struct Lack {
    /// Empty where there is one capacity.
    std::string vessel;
    /// How many more batches it would have to make.
    std::int64_t more = 0;
  };

  std::vector<Lack> vessels;
  /// What the best plan that was found leaves unplanned, as a number in the orders' unit, and of
  /// how many orders. Empty where only a bound showed the shortage.
  std::string open = {};
  std::uint64_t open_orders = 0;
};

/// The base of every error that lotpack reports. The message is written for a planner.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  Error(const std::string& message, Shortage shortage)
      : std::runtime_error(message),
        shortage_(std::make_shared<const Shortage>(std::move(shortage))) {}

  /// Null unless the vessels are too few.
  [[nodiscard]] const Shortage* shortage() const { return shortage_.get(); }

 private:
  std::shared_ptr<const Shortage> shortage_;
};

/// Bad input or usage (exit 2). The message gives the place, the value and what would work.
class InputError : public Error {
 public:
  /// The cause as fields, for a form that shows the message beside it. Any may be empty.
  struct Place {
    /// The flag that is wrong or that would settle the matter, without its dashes.
    std::string flag;
    std::string file;
    std::uint64_t row = 0;
    std::string column;
  };

  using Error::Error;
  InputError(const std::string& message, Place place)
      : Error(message), place_(std::make_shared<const Place>(std::move(place))) {}

  [[nodiscard]] Place place() const { return place_ ? *place_ : Place{}; }

 private:
  std::shared_ptr<const Place> place_;  // Shared, since copying an exception must not throw.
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
