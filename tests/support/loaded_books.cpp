#include "support/loaded_books.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "lotpack/error.hpp"

namespace lotpack::test {
namespace {

constexpr int kWidthLimit = 2;
/// A multiple of every size that the brute force meets.
constexpr std::int64_t kShareScale = 720'720;

class LoadedBruteForce {
 public:
  explicit LoadedBruteForce(const LoadedBook& book) : book_(book), count_(book.orders.size()) {
    for (const LoadedBook::Order& order : book.orders) {
      int alone = 1000;
      for (const LoadedBook::Truck& truck : book.trucks) {
        int hold = 0;
        for (int amount = step(order); amount <= truck.capacity; amount += step(order)) {
          hold = takes(truck, order) && share(order, amount) <= truck.volume * kShareScale ? amount
                                                                                           : hold;
        }
        alone = hold > 0 ? std::min(alone, (least(order) + hold - 1) / hold) : alone;
      }
      allowed_.push_back(std::max(book.most_pieces, alone));
    }
  }

  /// `state` has what is made of each order, then their pieces, and then the trucks in use.
  std::optional<int> least_cost(const std::vector<int>& state) {
    std::size_t first = 0;
    while (first < count_ && state[first] >= least(book_.orders[first])) {
      ++first;
    }
    if (first == count_) {
      return 0;
    }
    if (const auto known = known_.find(state); known != known_.end()) {
      return known->second;
    }
    std::optional<int> best;
    for (std::size_t at = 0; at < book_.trucks.size(); ++at) {
      const LoadedBook::Truck& truck = book_.trucks[at];
      std::vector<int> next = state;
      if (!truck.count || ++next[2 * count_ + at] <= *truck.count) {
        std::vector<std::size_t> members;
        load({truck, first, best}, 0, truck.capacity, truck.volume * kShareScale, members, next);
      }
    }
    return known_[state] = best;
  }

 private:
  struct Trip {
    const LoadedBook::Truck& truck;
    std::size_t needed;
    std::optional<int>& best;
  };

  [[nodiscard]] int step(const LoadedBook::Order& order) const {
    return book_.has_units ? order.size : 1;
  }
  [[nodiscard]] static int total(const LoadedBook::Order& order) {
    return order.size * order.units;
  }
  [[nodiscard]] int least(const LoadedBook::Order& order) const {
    return book_.has_least ? order.least : total(order);
  }
  [[nodiscard]] std::int64_t share(const LoadedBook::Order& order, int amount) const {
    return book_.has_limit ? kShareScale * amount * order.volume / order.size : 0;
  }
  static bool takes(const LoadedBook::Truck& truck, const LoadedBook::Order& order) {
    return truck.depot.value_or(order.depot) == order.depot;
  }

  [[nodiscard]] bool may_join(std::size_t at, const std::vector<std::size_t>& members) const {
    std::set<int> colours{book_.orders[at].colour};
    for (const std::size_t member : members) {
      colours.insert(book_.orders[member].colour);
      if (std::abs(book_.orders[member].width - book_.orders[at].width) > kWidthLimit) {
        return false;
      }
    }
    return members.size() < book_.orders_per_batch &&
           (book_.colours == 0 || std::ssize(colours) <= book_.colours);
  }

  void load(const Trip& trip, std::size_t at, int room, std::int64_t volume,
            std::vector<std::size_t>& members, std::vector<int>& state) {
    if (at == count_) {
      const std::optional<int> rest = least_cost(state);
      if (rest && (!trip.best || *rest + trip.truck.cost < *trip.best)) {
        trip.best = *rest + trip.truck.cost;
      }
      return;
    }
    if (at != trip.needed) {
      load(trip, at + 1, room, volume, members, state);
    }
    const LoadedBook::Order& order = book_.orders[at];
    const int piece = book_.most_pieces > 0 ? 1 : 0;
    if (!takes(trip.truck, order) || !may_join(at, members) ||
        state[count_ + at] + piece > allowed_[at] * piece) {
      return;
    }
    members.push_back(at);
    state[count_ + at] += piece;
    for (int amount = step(order); amount <= std::min(room, total(order) - state[at]);
         amount += step(order)) {
      if (share(order, amount) <= volume &&
          (amount == total(order) || (!order.whole && amount >= book_.min_piece))) {
        state[at] += amount;
        load(trip, at + 1, room - amount, volume - share(order, amount), members, state);
        state[at] -= amount;
      }
    }
    state[count_ + at] -= piece;
    members.pop_back();
  }

  const LoadedBook& book_;
  std::size_t count_;
  std::vector<int> allowed_;
  std::map<std::vector<int>, std::optional<int>> known_;
};

std::vector<Vessel> vessels_of(const LoadedBook& book) {
  std::vector<Vessel> vessels;
  for (const LoadedBook::Truck& truck : book.trucks) {
    Vessel& vessel = vessels.emplace_back(
        Vessel{"t" + std::to_string(vessels.size()), truck.capacity, truck.cost, truck.count});
    if (book.has_limit) {
      vessel.limits["volume"] = truck.volume;
    }
    if (truck.depot) {
      vessel.only_for["depot"] = std::to_string(*truck.depot);
    }
  }
  return vessels;
}

}  // namespace

ProblemBuilder LoadedBook::builder(bool reversed) const {
  ProblemBuilder builder = has_vessels ? ProblemBuilder::with_vessels(vessels_of(*this))
                                       : ProblemBuilder(trucks.front().capacity);
  const auto place = [&](std::size_t row) { return reversed ? orders.size() - 1 - row : row; };
  const auto column = [&](std::string name, int Order::*member) {
    std::vector<std::optional<Rational>> cells;
    for (std::size_t row = 0; row < orders.size(); ++row) {
      cells.emplace_back(orders[place(row)].*member);
    }
    return Column::of_numbers(std::move(name), cells);
  };
  for (std::size_t row = 0; row < orders.size(); ++row) {
    const OrderIndex order =
        builder.add_order("o" + std::to_string(place(row)), orders[place(row)].size);
    if (orders[place(row)].whole) {
      builder.whole(order);
    }
  }
  builder.orders_per_batch(orders_per_batch)
      .within(column("width", &Order::width), kWidthLimit)
      .min_piece(min_piece)
      .min_fill(min_fill);
  if (has_vessels) {
    builder.vessel_for(column("depot", &Order::depot));
  }
  if (has_limit) {
    builder.limit(column("volume", &Order::volume), trucks.front().volume);
  }
  if (has_units) {
    builder.units(column("units", &Order::units));
  }
  if (has_least) {
    builder.at_least(column("least", &Order::least));
  }
  if (colours > 0) {
    builder.distinct(column("colour", &Order::colour), colours);
  }
  if (most_pieces > 0) {
    builder.most_pieces(most_pieces);
  }
  if (has_limit && whole_numbers) {
    builder.step(1);
  }
  return builder;
}

std::optional<Problem> LoadedBook::problem(bool reversed) const {
  try {
    return builder(reversed).build();
  } catch (const InfeasibleError&) {
    return std::nullopt;
  }
}

std::optional<int> LoadedBook::least_cost() const {
  return LoadedBruteForce(*this).least_cost(std::vector<int>(2 * orders.size() + trucks.size()));
}

LoadedBook random_loaded_book(Random& random, int orders, int scale) {
  const auto from = [&](int low, int high) {
    return low + static_cast<int>(random.below(high - low + 1));
  };
  const auto one_in = [&](std::size_t count) { return random.below(count) == 0; };
  constexpr std::array kOrderLimits{1U, 2U, 2U, 3U, 3U, kUnlimited, kUnlimited};
  LoadedBook book{.has_vessels = one_in(2),
                  .has_limit = one_in(2),
                  .has_units = one_in(3),
                  .has_least = one_in(4),
                  .orders_per_batch = kOrderLimits.at(random.below(kOrderLimits.size())),
                  .colours = one_in(3) ? from(1, 2) : 0,
                  .most_pieces = one_in(3) ? from(1, 2) : 0,
                  .min_piece = one_in(4) ? from(2, std::max(2, scale / 5)) : 0,
                  .min_fill = one_in(5) ? scale / 3 : 0};
  book.trucks.push_back({from(scale * 2 / 3, scale), from(scale * 2 / 3, scale)});
  if (book.has_vessels) {
    for (int more = from(0, 2); more > 0; --more) {
      book.trucks.push_back({from(scale / 3, scale), from(scale / 3, scale)});
      book.trucks.back().depot = one_in(4) ? std::optional(from(0, 1)) : std::nullopt;
    }
    for (LoadedBook::Truck& truck : book.trucks) {
      truck.cost = from(one_in(10) ? 0 : 1, 7);
      truck.count = one_in(3) ? std::optional(from(orders / 8, orders)) : std::nullopt;
    }
  }
  const bool all_whole = one_in(4);
  for (int at = 0; at < orders; ++at) {
    LoadedBook::Order& order = book.orders.emplace_back();
    order.whole = all_whole || one_in(8);
    order.size = from(1, order.whole || book.has_units ? scale / 2 : scale * 4 / 3);
    order.units = book.has_units && !order.whole ? from(1, 3) : 1;
    order.volume = from(
        0, std::min(2 * order.size, order.whole || book.has_units ? scale * 2 / 3 : 2 * scale));
    order.colour = from(0, 2 + orders / 10);
    order.width = from(0, 3 + orders / 20);
    order.depot = from(0, 1);
    order.least = one_in(5) ? 0 : from(order.size * order.units / 2, order.size * order.units);
  }
  return book;
}

}  // namespace lotpack::test
