#include "support/mixed_books.hpp"

#include <array>

#include "lotpack/error.hpp"

namespace lotpack::test {
namespace {

using MixedOrder = MixedBook::Order;

template <typename Cell>
Column mixed_column(const MixedBook& book, std::string name, Cell MixedOrder::*member) {
  std::vector<std::optional<Rational>> cells;
  for (const MixedOrder& order : book.orders) {
    const std::optional<int> cell = order.*member;
    cells.push_back(cell ? std::optional<Rational>(*cell) : std::nullopt);
  }
  return Column::of_numbers(std::move(name), cells);
}

class BookDrawer {
 public:
  BookDrawer(Random& random, int scale) : random_(random), scale_(scale) {}

  MixedBook draw(int orders, bool is_plain) && {
    constexpr std::array kOrderLimits{1U, 2U, 2U, 2U, 3U, 3U, kUnlimited, kUnlimited, kUnlimited};
    book_.orders_per_batch = kOrderLimits.at(random_.below(kOrderLimits.size()));
    book_.vessels.push_back({.capacity = from(scale_ * 3 / 4, scale_)});
    const bool all_whole = one_in(3);
    const bool has_units = !is_plain && !all_whole && one_in(5);
    for (int at = 0; at < orders; ++at) {
      draw_order(all_whole || one_in(10), has_units);
    }
    draw_pair_rules();
    maybe(6, [size = from(2, 3)](auto&, auto& builder) { builder.min_piece(size); });
    if (!is_plain) {
      maybe(has_units ? 1 : 0, [](auto& book, auto& builder) {
        builder.units(mixed_column(book, "units", &MixedOrder::units));
      });
      draw_load_rules();
      draw_vessels();
      draw_leaving();
    }
    return std::move(book_);
  }

 private:
  int from(int low, int high) { return low + static_cast<int>(random_.below(high - low + 1)); }
  bool one_in(std::size_t count) { return count > 0 && random_.below(count) == 0; }
  bool maybe(std::size_t count, MixedBook::Rule rule) {
    const bool is_used = one_in(count);
    if (is_used) {
      book_.rules.push_back(std::move(rule));
    }
    return is_used;
  }

  void draw_order(bool whole, bool has_units) {
    MixedOrder order{.id = "o" + std::to_string(book_.orders.size()), .whole = whole};
    order.size = from(1, has_units ? scale_ / 2 : whole ? scale_ * 3 / 4 : scale_ * 5 / 4);
    order.units = has_units && !whole ? from(1, 3) : 1;
    order.volume = from(0, whole || has_units ? scale_ * 2 / 3 : scale_);
    order.grade = from(0, 1);
    order.colour = from(0, 3);
    order.width = from(0, 6);
    order.depot = from(0, 1);
    order.least = one_in(5) ? 0 : from(order.size * order.units / 2, order.size * order.units);
    order.km = from(0, 3);
    order.rank = from(0, 1);
    order.price = one_in(3) ? std::nullopt : std::optional(from(0, 12));
    order.group = one_in(2) ? std::nullopt : std::optional(from(0, 1));
    book_.orders.push_back(std::move(order));
  }

  void draw_pair_rules() {
    maybe(4, [](auto& book, auto& builder) {
      builder.same(mixed_column(book, "grade", &MixedOrder::grade));
    });
    maybe(3, [](auto& book, auto& builder) {
      builder.within(mixed_column(book, "width", &MixedOrder::width), 2);
    });
    maybe(10, [](auto& book, auto& builder) {
      builder.allow(mixed_column(book, "colour", &MixedOrder::colour),
                    {{"0", "1"}, {"1", "2"}, {"2", "3"}, {"3", "0"}});
    });
    maybe(12, [](auto& book, auto& builder) {
      builder.near(mixed_column(book, "km", &MixedOrder::km),
                   mixed_column(book, "colour", &MixedOrder::colour), 240'000);
    });
    std::vector<std::pair<std::string, std::string>> listed;
    for (std::size_t first = 0; first < book_.orders.size(); ++first) {
      for (std::size_t second = 0; second < first; ++second) {
        if (one_in(2)) {
          listed.emplace_back(book_.orders[first].id, book_.orders[second].id);
        }
      }
    }
    maybe(3, [listed, are_barred = one_in(2)](auto&, ProblemBuilder& builder) {
      std::vector<OrderPair> pairs;
      for (const auto& [first, second] : listed) {
        if (builder.find(first) && builder.find(second)) {
          pairs.push_back({*builder.find(first), *builder.find(second)});
        }
      }
      are_barred ? builder.conflicts(pairs) : builder.pairs(pairs);
    });
  }

  void draw_load_rules() {
    const int room = from(scale_ * 2 / 3, scale_);
    if (maybe(3, [room](auto& book, auto& builder) {
          builder.limit(mixed_column(book, "volume", &MixedOrder::volume), room);
        })) {
      maybe(2, [](auto&, auto& builder) { builder.step(1); });
    }
    maybe(4, [](auto& book, auto& builder) {
      builder.distinct(mixed_column(book, "colour", &MixedOrder::colour), 2);
    });
    maybe(6, [most = from(1, 2)](auto&, auto& builder) { builder.most_pieces(most); });
    maybe(6, [](auto& book, auto& builder) {
      builder.at_least(mixed_column(book, "least", &MixedOrder::least));
    });
    maybe(7, [](auto& book, auto& builder) {
      builder.together(mixed_column(book, "group", &MixedOrder::group));
    });
    maybe(6, [price = from(1, 3)](auto& book, auto& builder) {
      builder.cost_per(mixed_column(book, "colour", &MixedOrder::colour), price);
    });
  }

  void draw_vessels() {
    if (one_in(3)) {
      maybe(2, [cost = from(2, 9)](auto&, auto& builder) { builder.batch_cost(cost); });
      maybe(4, [most = from(2, 5)](auto&, auto& builder) { builder.most_batches(most); });
      return;
    }
    for (int more = from(0, 2); more > 0; --more) {
      book_.vessels.push_back({.capacity = from(scale_ / 3, scale_)});
    }
    const bool has_costs = !one_in(8);
    const bool by_load = has_costs && one_in(4);
    const bool by_distance = has_costs && maybe(5, [](auto& book, auto& builder) {
                               builder.farthest(mixed_column(book, "km", &MixedOrder::km));
                             });
    const bool by_depot = maybe(3, [](auto& book, auto& builder) {
      builder.vessel_for(mixed_column(book, "depot", &MixedOrder::depot));
    });
    for (int at = 0; Vessel & vessel : book_.vessels) {
      vessel.name = "t" + std::to_string(at++);
      vessel.cost = has_costs ? std::optional<Rational>(from(one_in(12) ? 0 : 2, 9)) : std::nullopt;
      vessel.count = one_in(3) ? std::optional(from(1, 3)) : std::nullopt;
      if (by_load) {
        vessel.cost_per_quantity = Rational(from(0, 3), 2);
        vessel.minimum_cost = from(0, 9);
        vessel.min_fill = from(0, scale_ / 3);
      }
      if (by_distance) {
        vessel.cost_per_distance = from(0, 2);
      }
      if (by_depot && (at > 1 || one_in(3))) {
        vessel.only_for["depot"] = std::to_string(from(0, 1));
      }
    }
  }

  void draw_leaving() {
    const bool leaves = maybe(5,
                              [](auto& book, auto& builder) {
                                builder.leave_cost(mixed_column(book, "price", &MixedOrder::price));
                              }) ||
                        maybe(6, [](auto& book, auto& builder) {
                          builder.priority(mixed_column(book, "rank", &MixedOrder::rank));
                        });
    maybe(leaves ? 3 : 15,
          [load = from(2, scale_ / 2)](auto&, auto& builder) { builder.min_load(load); });
  }

  Random& random_;
  int scale_;
  MixedBook book_;
};

}  // namespace

std::optional<Problem> MixedBook::problem() const {
  try {
    ProblemBuilder builder = vessels.front().name.empty() ? ProblemBuilder(vessels.front().capacity)
                                                          : ProblemBuilder::with_vessels(vessels);
    for (const Order& order : orders) {
      if (const OrderIndex at = builder.add_order(order.id, order.size); order.whole) {
        builder.whole(at);
      }
    }
    builder.orders_per_batch(orders_per_batch);
    for (const Rule& rule : rules) {
      rule(*this, builder);
    }
    if (!locked.rows.empty()) {
      builder.lock(locked);
    }
    return builder.build();
  } catch (const Error&) {
    return std::nullopt;
  }
}

MixedBook random_mixed_book(Random& random, int orders, int scale, bool is_plain) {
  return BookDrawer(random, scale).draw(orders, is_plain);
}

}  // namespace lotpack::test
