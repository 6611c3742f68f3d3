// The pieces that an order can have in one batch, and the rows that they must fill.
//
// Amount: the pieces add up to the quantity.
// Count: an order that needs n batches alone has n major pieces, each at least its remainder, or
//   has more than n pieces. So its pieces count up to n, if a major one counts 1 and a minor one
//   n / (n + 1). That is how the program learns that a cut takes a place.
// Large: an order in at most m batches has m - 1 pieces that are at least half of what m - 2 full
//   ones leave. An order of 134 in two batches has a piece of 67 or more.
// Most: it has no more than those m pieces. Otherwise an order of ten batches could lend a little
//   of its room to each of twenty others.
//
// Leaving an order fills its rows too. A piece that is a little short of the remainder then counts
// as a major one, and leaving more than that little makes up for what a minor piece lacks.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "colgen/core/type_index.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// A piece may have any amount from `least` to `most`; none if they cross.
struct PieceRange {
  Quantity least = 1;
  Quantity most = 0;

  [[nodiscard]] bool exists() const { return least <= most; }
};

/// What one order, or all of a type, need in each row.
struct PieceNeeds {
  Wide amount = 0;
  BatchCount count = 0;
  BatchCount large = 0;
  /// What leaving all of it gives to the row of counts.
  BatchCount count_if_left = 0;
  /// 0 for no limit.
  BatchCount most = 0;
};

/// Orders that share their rows: one alone, twins, or in a coarse model orders of about one size.
struct PieceType {
  /// The bits of an option's place in `options`.
  static constexpr std::size_t kMinor = 1;
  static constexpr std::size_t kLarge = 2;

  std::array<PieceRange, 4> options;
  /// Amounts are the least of an option and multiples of this; 0 if they may be any between.
  Quantity unit = 0;
  /// The largest piece.
  Quantity full = 1;
  /// The n of the row of counts.
  BatchCount alone = 1;
  PieceNeeds needs;
  /// How many orders it has, and the first of them.
  OrderIndex orders = 1;
  OrderIndex sample = 0;

  [[nodiscard]] bool is_whole() const { return needs.amount == 0; }
};

enum class Detail : std::uint8_t {
  /// Only whole orders that could change places in any plan are one type.
  exact,
  /// Orders of about one size are one type, and only sizes and places keep them apart.
  coarse,
};

class PieceTypes {
 public:
  /// `instance` must outlive the types.
  PieceTypes(const Instance& instance, Detail detail);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] Detail detail() const { return detail_; }
  [[nodiscard]] TypeIndex size() const { return static_cast<TypeIndex>(types_.size()); }
  [[nodiscard]] const PieceType& operator[](TypeIndex type) const { return types_[type]; }
  [[nodiscard]] TypeIndex type_of(OrderIndex order) const { return type_of_[order]; }
  [[nodiscard]] std::span<const OrderIndex> orders(TypeIndex type) const {
    return std::span(orders_).subspan(starts_[type], types_[type].orders);
  }
  [[nodiscard]] const PieceNeeds& needs_of(OrderIndex order) const { return needs_[order]; }
  /// What that amount of any of the type's orders takes at least. The quantity is dimension 0.
  [[nodiscard]] Wide least_share(TypeIndex type, std::size_t dimension, Quantity amount) const {
    return instance_.loads.least_share(dimension, lightest_[type * dimensions_ + dimension],
                                       amount);
  }
  /// Whether a batch can have too many orders.
  [[nodiscard]] bool lacks_places() const { return instance_.orders_per_batch < instance_.size(); }

 private:
  [[nodiscard]] PieceType type_for(OrderIndex order, Quantity hold) const;
  /// Equal for the orders of one type.
  [[nodiscard]] std::vector<std::int64_t> key_of(OrderIndex order, const PieceType& own) const;
  void join(OrderIndex order, const PieceType& own);

  const Instance& instance_;
  Detail detail_;
  std::size_t dimensions_;
  bool has_few_places_ = false;
  /// Whether the amounts are a flow, of which some optimal one is whole.
  bool is_flow_ = false;
  std::vector<PieceType> types_;
  std::vector<TypeIndex> type_of_;
  std::vector<PieceNeeds> needs_;
  /// By type.
  std::vector<OrderIndex> orders_;
  std::vector<std::uint32_t> starts_;
  /// For each type and dimension, the order with the lowest rate.
  std::vector<OrderIndex> lightest_;
};

}  // namespace lotpack
