// Whole numbers that cannot overflow: an operation that would, fails the step.
#pragma once

#include <compare>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace lotpack::verify {

/// Why a file proves nothing.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) {
    throw Failure(otherwise);
  }
}

__extension__ using Raw = __int128;
/// Amounts, costs and counts. A file states none beyond kMost, so two of them can be added.
using Small = std::int64_t;
/// The number of an order, a vessel or a cut.
using Index = std::uint32_t;
inline constexpr Small kMost = (Small{1} << 62) - 1;

class Int {
 public:
  constexpr Int(Raw value = 0) : value_(value) {}  // NOLINT(google-explicit-constructor)

  friend Int operator+(Int a, Int b) {
    return checked(__builtin_add_overflow(a.value_, b.value_, &a.value_), a);
  }
  friend Int operator-(Int a, Int b) {
    return checked(__builtin_sub_overflow(a.value_, b.value_, &a.value_), a);
  }
  friend Int operator*(Int a, Int b) {
    return checked(__builtin_mul_overflow(a.value_, b.value_, &a.value_), a);
  }
  /// Rounded down. The divisor must be positive.
  friend Int operator/(Int a, Int b) {
    require(b.value_ > 0, "a divisor is not positive");
    const Raw quotient = a.value_ / b.value_;
    return a.value_ < 0 && a.value_ % b.value_ != 0 ? quotient - 1 : quotient;
  }
  friend Int operator%(Int a, Int b) { return a - a / b * b; }
  Int& operator+=(Int other) { return *this = *this + other; }
  Int& operator-=(Int other) { return *this = *this - other; }
  friend std::strong_ordering operator<=>(Int a, Int b) = default;

  [[nodiscard]] Raw raw() const { return value_; }
  [[nodiscard]] Small small() const {
    require(value_ >= -kMost && value_ <= kMost, "a number is beyond 2^62");
    return static_cast<Small>(value_);
  }
  [[nodiscard]] std::string text() const {
    if (value_ < 0) {
      return (0 - *this).text().insert(0, 1, '-');
    }
    return (value_ < 10 ? "" : (*this / 10).text()) + static_cast<char>('0' + value_ % 10);
  }

 private:
  static Int checked(bool overflowed, const Int& result) {
    require(!overflowed, "a number is beyond 2^127");
    return result;
  }

  Raw value_;
};

inline Int divide_up(Int a, Int b) { return 0 - (0 - a) / b; }
inline Int lesser(Int a, Int b) { return a < b ? a : b; }
inline Int greater(Int a, Int b) { return a < b ? b : a; }

/// So much for each unit of an amount. It is never negative.
struct Rate {
  Small share = 0;
  Small per = 1;

  /// Rounded down.
  [[nodiscard]] Int of(Int amount) const { return amount * share / per; }
  [[nodiscard]] bool is_whole_for(Int amount) const { return amount * share % per == 0; }
  friend bool operator<=(Rate a, Rate b) { return Int(a.share) * b.per <= Int(b.share) * a.per; }
  friend bool operator==(Rate a, Rate b) { return a <= b && b <= a; }
};

}  // namespace lotpack::verify
