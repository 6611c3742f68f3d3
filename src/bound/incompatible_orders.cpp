// Orders that can share no batch with each other need the sum of their own batches. Finding the
// best such set is a clique problem, so two greedy rules stand in. One is a single pass, for any
// size. The other restarts from each order on a matrix of bits, and is for instances in which a
// clique is likely to be the best bound: small ones with conflicts, a dense list or whole orders.
#include <algorithm>
#include <bit>
#include <numeric>
#include <ranges>
#include <utility>

#include "bound/cheap_bounds.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/size_limits.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// The restarts end after this many operations on words, for each order.
constexpr std::int64_t kWordsPerOrder = 20'000;
/// A pass asks the orders that it has chosen one by one, until it has this many.
constexpr std::size_t kMostChosenToAsk = 96;

BatchCount own_batches(const Instance& instance, OrderIndex order) {
  const Quantity quantity = instance.quantities[order];
  return quantity <= instance.capacity ? std::min<Quantity>(quantity, 1)
                                       : batches_for(quantity, instance.capacity);
}

/// Orders that bring many batches and shut out few others come first. A counting sort.
std::vector<OrderIndex> by_promise(const Instance& instance) {
  constexpr std::size_t kLastKey = 255;
  const Compatibility& rules = instance.compatibility;
  std::vector<std::uint8_t> keys(instance.size());
  std::vector<std::uint32_t> starts(kLastKey + 2);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    std::size_t cost = kLastKey;
    if (rules.pairs) {
      cost = 8 * (rules.pairs->neighbours(order).size() + 1);
    } else if (rules.conflicts) {
      cost -= std::min(cost - 1, rules.conflicts->neighbours(order).size());
    }
    const BatchCount batches = own_batches(instance, order);
    keys[order] = static_cast<std::uint8_t>(
        std::min<std::uint64_t>(kLastKey, batches > 1 ? cost / batches : cost));
    ++starts[keys[order] + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<OrderIndex> orders(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    orders[starts[keys[order]]++] = order;
  }
  return orders;
}

/// An order whose ranges end first shuts out the fewest of those that are still to come.
std::vector<OrderIndex> by_range_ends(const Instance& instance) {
  std::vector<OrderIndex> orders = all_orders(instance.size());
  for (const std::vector<Range>& ranges : std::views::reverse(instance.compatibility.range_rules)) {
    std::ranges::stable_sort(orders, {}, [&](OrderIndex order) { return ranges[order].high; });
  }
  return orders;
}

BatchCount total_batches(const Instance& instance, std::span<const OrderIndex> orders) {
  BatchCount sum = 0;
  for (const OrderIndex order : orders) {
    sum += own_batches(instance, order);
  }
  return sum;
}

std::vector<OrderIndex> choose_in_one_pass(const Instance& instance,
                                           const std::vector<OrderIndex>& orders) {
  std::vector<OrderIndex> chosen;
  auto next = orders.begin();
  const std::size_t most_to_ask = instance.compatibility.pairs ? 0 : kMostChosenToAsk;
  for (; next != orders.end() && chosen.size() < most_to_ask; ++next) {
    if (std::ranges::none_of(chosen,
                             [&](OrderIndex other) { return instance.compatible(other, *next); })) {
      chosen.push_back(*next);
    }
  }
  if (next == orders.end()) {
    return chosen;
  }
  std::vector<PartnerIndex::Entry> entries;
  entries.reserve(orders.end() - next);
  for (auto order = next; order != orders.end(); ++order) {
    entries.push_back({*order, 0});
  }
  PartnerIndex free(instance.compatibility, instance.size(), entries);
  const auto shut_out_partners = [&](OrderIndex order) {
    free.for_each(order, PartnerIndex::kAnySize, [&](OrderIndex other) {
      free.erase(other);
      return true;
    });
  };
  std::ranges::for_each(chosen, shut_out_partners);
  for (; next != orders.end(); ++next) {
    if (free.contains(*next)) {
      free.erase(*next);
      chosen.push_back(*next);
      shut_out_partners(*next);
    }
  }
  return chosen;
}

/// For each order, the orders that it can share no batch with.
class ApartMatrix {
 public:
  explicit ApartMatrix(const Instance& instance)
      : instance_(instance),
        words_((instance.size() + 63) / 64),
        bits_(words_ * instance.size()),
        work_left_(kWordsPerOrder * instance.size()) {
    const auto least = [&](OrderIndex order) {
      return instance.is_whole(order) ? instance.quantities[order] : instance.smallest_piece(order);
    };
    for (OrderIndex a = 0; a < instance.size(); ++a) {
      for (OrderIndex b = 0; b < a; ++b) {
        if (least(a) + least(b) > instance.capacity || !instance.compatible(a, b)) {
          bits_[a * words_ + b / 64] |= std::uint64_t{1} << (b % 64);
          bits_[b * words_ + a / 64] |= std::uint64_t{1} << (a % 64);
        }
      }
    }
  }

  /// Replaces `best` with any heavier set that it finds.
  void improve(std::vector<OrderIndex>& best) {
    const std::vector<std::uint64_t> everyone(words_, ~std::uint64_t{0});
    std::vector<std::pair<std::int64_t, OrderIndex>> firsts;
    for (OrderIndex order = 0; order < instance_.size(); ++order) {
      firsts.emplace_back(-count_apart(order, everyone), order);
    }
    std::ranges::sort(firsts);
    for (auto first = firsts.begin(); first != firsts.end() && work_left_ > 0; ++first) {
      if (std::vector<OrderIndex> found = grow(first->second, everyone);
          total_batches(instance_, found) > total_batches(instance_, best)) {
        best = std::move(found);
      }
    }
  }

 private:
  std::int64_t count_apart(OrderIndex order, std::span<const std::uint64_t> among) {
    std::int64_t count = 0;
    for (std::size_t word = 0; word < words_; ++word) {
      count += std::popcount(bits_[order * words_ + word] & among[word]);
    }
    work_left_ -= std::ssize(among) + 2;
    return count;
  }

  /// Always adds the candidate that keeps the most others.
  std::vector<OrderIndex> grow(OrderIndex first, std::vector<std::uint64_t> candidates) {
    std::vector<OrderIndex> chosen;
    for (OrderIndex next = first; next != kNoOrder;) {
      chosen.push_back(next);
      for (std::size_t word = 0; word < words_; ++word) {
        candidates[word] &= bits_[next * words_ + word];
      }
      next = kNoOrder;
      std::int64_t most = -1;
      for (std::size_t word = 0; word < words_; ++word) {
        for (std::uint64_t rest = candidates[word]; rest != 0; rest &= rest - 1) {
          const auto order = static_cast<OrderIndex>(64 * word + std::countr_zero(rest));
          const std::int64_t merit = own_batches(instance_, order) + count_apart(order, candidates);
          if (merit > most) {
            most = merit;
            next = order;
          }
        }
      }
    }
    return chosen;
  }

  const Instance& instance_;
  std::size_t words_;
  std::vector<std::uint64_t> bits_;
  std::int64_t work_left_;
};

bool is_worth_a_matrix(const Instance& instance) {
  const Compatibility& rules = instance.compatibility;
  const std::size_t size = instance.size();
  if (size > size_limits().most_orders_for_matrix) {
    return false;
  }
  // The matrix is quadratic, so it must be small or about as large as the input.
  const std::size_t listed = (rules.pairs ? rules.pairs->edge_count() : 0) +
                             (rules.conflicts ? rules.conflicts->edge_count() : 0);
  return (rules.conflicts && (size <= 512 || 100 * listed >= size * size)) ||
         (rules.pairs && size > 8 && 8 * listed >= size * size) ||
         (!instance.cuts_freely() && size <= 64);
}

}  // namespace

std::vector<OrderIndex> incompatible_orders(const Instance& instance) {
  std::vector<OrderIndex> chosen = choose_in_one_pass(instance, by_promise(instance));
  if (!instance.compatibility.range_rules.empty()) {
    std::vector<OrderIndex> swept = choose_in_one_pass(instance, by_range_ends(instance));
    if (total_batches(instance, swept) > total_batches(instance, chosen)) {
      chosen = std::move(swept);
    }
  }
  if (is_worth_a_matrix(instance)) {
    ApartMatrix(instance).improve(chosen);
  }
  return chosen;
}

}  // namespace lotpack
