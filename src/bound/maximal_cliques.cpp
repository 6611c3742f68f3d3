#include "bound/maximal_cliques.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "model/compatibility/density.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/size_limits.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

class BoxSweep {
 public:
  BoxSweep(const Instance& instance, std::size_t most_members, Budget& budget)
      : rules_(instance.compatibility.range_rules),
        classes_(instance.compatibility.classes),
        count_(instance.size()),
        most_members_(most_members),
        budget_(budget),
        step_starts_(rules_.size()) {}

  std::optional<std::vector<OrderSet>> list() {
    if (!sweep_each_class()) {
      return std::nullopt;
    }
    std::ranges::stable_sort(found_, std::greater{}, &OrderSet::size);
    // Two cliques whose common boxes meet are one clique together, so the smaller is not maximal.
    std::vector<OrderSet> kept;
    std::vector<std::vector<Range>> boxes;
    std::vector<std::vector<std::uint32_t>> kept_at(count_);
    std::size_t members = 0;
    for (OrderSet& clique : found_) {
      std::vector<Range> box = common_box(clique);
      const std::vector<std::uint32_t>& others = kept_at[clique.front()];
      budget_.spend(10 + std::ssize(clique) + std::ssize(others) / 2);
      if (std::ranges::any_of(others, [&](std::uint32_t other) {
            return std::ranges::equal(box, boxes[other], &Range::meets);
          })) {
        continue;
      }
      members += clique.size();
      if (members > most_members_ || budget_.halted()) {
        return std::nullopt;
      }
      for (const OrderIndex order : clique) {
        kept_at[order].push_back(static_cast<std::uint32_t>(kept.size()));
      }
      std::ranges::sort(clique);
      kept.push_back(std::move(clique));
      boxes.push_back(std::move(box));
    }
    return kept;
  }

 private:
  /// A component has several classes where they compete for a scarce vessel.
  bool sweep_each_class() {
    OrderSet orders = all_orders(count_);
    if (classes_.empty()) {
      return sweep(std::move(orders), 0);
    }
    std::ranges::stable_sort(orders, {}, [&](OrderIndex order) { return classes_[order]; });
    for (auto first = orders.begin(); first != orders.end();) {
      const auto last = std::find_if(first + 1, orders.end(), [&](OrderIndex order) {
        return classes_[order] != classes_[*first] || classes_[order] == Compatibility::kAlone;
      });
      if (!sweep(OrderSet(std::exchange(first, last), last), 0)) {
        return false;
      }
    }
    return true;
  }

  /// Goes on to the next rule at each point where a range ends just after another has begun.
  bool sweep(OrderSet orders, std::size_t rule) {
    // With no order that joined at an earlier rule's last step, the step before had them all.
    for (std::size_t earlier = 0; earlier + 1 < rule; ++earlier) {
      if (std::ranges::none_of(orders, [&](OrderIndex order) {
            return rules_[earlier][order].low >= step_starts_[earlier];
          })) {
        return true;
      }
    }
    if (rule == rules_.size()) {
      members_ += orders.size();
      found_.push_back(std::move(orders));
      return members_ <= 4 * most_members_ && !budget_.halted();
    }
    const std::vector<Range>& ranges = rules_[rule];
    std::ranges::stable_sort(orders, {}, [&](OrderIndex order) { return ranges[order].low; });
    budget_.spend(10 + 4 * std::ssize(orders));
    OrderSet active;
    for (std::size_t next = 0; next < orders.size();) {
      std::erase_if(active,
                    [&](OrderIndex o) { return ranges[o].high < ranges[orders[next]].low; });
      step_starts_[rule] = ranges[orders[next]].low;
      std::int64_t end = ranges[orders[next]].high;
      for (const OrderIndex order : active) {
        end = std::min(end, ranges[order].high);
      }
      for (; next < orders.size() && ranges[orders[next]].low <= end; ++next) {
        active.push_back(orders[next]);
        end = std::min(end, ranges[orders[next]].high);
      }
      budget_.spend(5 + std::ssize(active) / 2);
      if (!sweep(active, rule + 1)) {
        return false;
      }
    }
    return true;
  }

  [[nodiscard]] std::vector<Range> common_box(const OrderSet& clique) const {
    std::vector<Range> box;
    for (const std::vector<Range>& ranges : rules_) {
      Range& side = box.emplace_back(ranges[clique.front()]);
      for (const OrderIndex order : clique) {
        side = {std::max(side.low, ranges[order].low), std::min(side.high, ranges[order].high)};
      }
    }
    return box;
  }

  const std::vector<std::vector<Range>>& rules_;
  const std::vector<std::uint32_t>& classes_;
  OrderIndex count_;
  std::size_t most_members_;
  Budget& budget_;
  /// For each rule, the lowest start of a range that joined at its last step.
  std::vector<std::int64_t> step_starts_;
  std::vector<OrderSet> found_;
  std::size_t members_ = 0;
};

/// Lists the cliques of each order with its later partners, on rows of bits for its partners alone.
class BronKerbosch {
 public:
  BronKerbosch(const Graph& graph, std::size_t most_members, Budget& budget)
      : graph_(graph), members_left_(static_cast<std::int64_t>(most_members)), budget_(budget) {}

  std::optional<std::vector<OrderSet>> list() {
    std::vector<std::uint32_t> place(graph_.vertex_count(), kNoOrder);
    for (OrderIndex order = 0; order < graph_.vertex_count(); ++order) {
      partners_ = graph_.neighbours(order);
      const Bits none((partners_.size() + 63) / 64);
      Bits later = none;
      Bits earlier = none;
      for (std::uint32_t at = 0; at < partners_.size(); ++at) {
        place[partners_[at]] = at;
        flip(partners_[at] > order ? later : earlier, at);
      }
      rows_.assign(partners_.size(), none);
      for (std::uint32_t at = 0; at < partners_.size(); ++at) {
        for (const OrderIndex other : graph_.neighbours(partners_[at])) {
          if (place[other] != kNoOrder) {
            flip(rows_[at], place[other]);
          }
        }
        work_ += 4 + std::ssize(graph_.neighbours(partners_[at])) / 4;
      }
      for (const OrderIndex partner : partners_) {
        place[partner] = kNoOrder;
      }
      clique_.assign(1, order);
      if (!extend(later, earlier)) {
        return std::nullopt;
      }
    }
    return std::move(found_);
  }

 private:
  using Bits = std::vector<std::uint64_t>;

  static void flip(Bits& bits, std::uint32_t at) { bits[at / 64] ^= std::uint64_t{1} << (at % 64); }

  static std::vector<std::uint32_t> places_in(const Bits& bits) {
    std::vector<std::uint32_t> places;
    for (std::uint32_t word = 0; word < bits.size(); ++word) {
      for (std::uint64_t left = bits[word]; left != 0; left &= left - 1) {
        places.push_back(64 * word + std::countr_zero(left));
      }
    }
    return places;
  }

  static Bits common(Bits bits, const Bits& other) {
    std::ranges::transform(bits, other, bits.begin(), std::bit_and{});
    return bits;
  }

  /// The candidate or excluded order with most partners among the candidates, if there is any.
  std::uint32_t choose_pivot(const Bits& candidates, const Bits& excluded) {
    std::pair<int, std::uint32_t> best{-1, kNoOrder};
    for (const Bits* bits : {&excluded, &candidates}) {
      for (const std::uint32_t at : places_in(*bits)) {
        int count = 0;
        for (std::size_t word = 0; word < candidates.size(); ++word) {
          count += std::popcount(candidates[word] & rows_[at][word]);
        }
        best = count > best.first ? std::pair(count, at) : best;
        work_ += 1 + std::ssize(candidates) / 2;
      }
    }
    return best.second;
  }

  bool extend(Bits candidates, Bits excluded) {
    const std::uint32_t pivot = choose_pivot(candidates, excluded);
    if (pivot == kNoOrder) {
      std::ranges::sort(found_.emplace_back(clique_));
      members_left_ -= std::ssize(clique_);
    }
    // The listing cannot pause, so its work is limited as its result is.
    members_left_ -= work_ / kWorkPerMember;
    budget_.spend(work_ - work_ % kWorkPerMember);
    work_ = work_ % kWorkPerMember + 25;
    if (members_left_ < 0 || budget_.halted()) {
      return false;
    }
    for (const std::uint32_t at : places_in(candidates)) {
      if ((rows_[pivot][at / 64] >> (at % 64) & 1U) == 0) {
        clique_.push_back(partners_[at]);
        if (!extend(common(candidates, rows_[at]), common(excluded, rows_[at]))) {
          return false;
        }
        clique_.pop_back();
        flip(candidates, at);
        flip(excluded, at);
      }
    }
    return true;
  }

  static constexpr Work kWorkPerMember = 32;

  const Graph& graph_;
  std::int64_t members_left_;
  Budget& budget_;
  Work work_ = 0;
  std::span<const OrderIndex> partners_;
  std::vector<Bits> rows_;
  OrderSet clique_;
  std::vector<OrderSet> found_;
};

/// Ranges that meet still do. A cell is so many sixteenths of the median range.
std::vector<Range> on_grid(std::vector<Range> ranges, std::int64_t sixteenths) {
  std::vector<Wide> widths;
  widths.reserve(ranges.size());
  for (const Range& range : ranges) {
    widths.push_back(Wide{range.high} - range.low);
  }
  const auto middle = widths.begin() + std::ssize(widths) / 2;
  std::ranges::nth_element(widths, middle);
  const auto cell =
      static_cast<std::int64_t>(std::clamp<Wide>(*middle * sixteenths / 16, 1, 1LL << 62));
  for (Range& range : ranges) {
    range = {range.low / cell, range.high / cell};
  }
  return ranges;
}

}  // namespace

std::optional<Cliques> maximal_cliques(const Instance& instance, std::size_t most_members,
                                       Budget& budget) {
  const bool only_boxes = instance.compatibility.has_only_boxes();
  // The cliques of a dense graph have many more members than it has pairs.
  const double pairs_at_least = only_boxes || instance.compatibility.pairs ||
                                        instance.size() <= size_limits().most_orders_always_listed
                                    ? 0
                                    : mean_partners(instance) * instance.size() / 2;
  if (!only_boxes && 8 * pairs_at_least <= static_cast<double>(most_members)) {
    const std::optional<Graph> graph =
        list_pairs(instance.compatibility, instance.size(), most_members / 2);
    budget.spend(40 * Work{instance.size()} +
                 8 * static_cast<Work>(graph ? graph->edge_count() : most_members / 2));
    if (auto sets = graph ? BronKerbosch(*graph, most_members, budget).list() : std::nullopt) {
      return Cliques{std::move(*sets)};
    }
  }
  auto sets = BoxSweep(instance, most_members, budget).list();
  return sets ? std::optional(Cliques{std::move(*sets), only_boxes}) : std::nullopt;
}

std::optional<Cliques> covering_cliques(const Instance& instance, std::size_t most_members,
                                        Budget& budget) {
  std::optional<Cliques> cliques = maximal_cliques(instance, most_members, budget);
  Instance coarse{.quantities = cliques ? std::vector<Quantity>() : instance.quantities};
  coarse.compatibility.classes = instance.compatibility.classes;
  // A cell is this many sixteenths of the usual range.
  for (std::int64_t sixteenths = 1; !cliques && !budget.halted(); sixteenths *= 2) {
    constexpr std::int64_t kCoarsest = 64;
    coarse.compatibility.range_rules.clear();
    for (const std::vector<Range>& ranges : instance.compatibility.range_rules) {
      if (sixteenths <= kCoarsest) {
        coarse.compatibility.range_rules.push_back(on_grid(ranges, sixteenths));
      }
    }
    if (auto sets =
            BoxSweep(coarse, std::max<std::size_t>(most_members, coarse.size()), budget).list()) {
      cliques = {std::move(*sets), false};
    }
  }
  return cliques;
}

std::vector<std::vector<std::uint16_t>> novelty_bits(std::span<const OrderSet> cliques,
                                                     OrderIndex order_count, Budget& budget) {
  constexpr std::size_t kMostAsked = 96;
  constexpr std::size_t kBits = 12;
  std::vector<std::vector<std::uint16_t>> bits;
  std::vector<std::vector<std::uint32_t>> earlier(order_count);
  std::vector<std::uint64_t> shared(cliques.size(), 0);
  std::vector<std::uint64_t> overlaps;
  std::vector<std::uint32_t> met;
  for (const OrderSet& clique : cliques) {
    // An overlap that is found only in part rules out fewer sets, so any limit here is safe.
    for (std::size_t at = 0; at < clique.size() && clique.size() <= 64 && !budget.halted(); ++at) {
      std::vector<std::uint32_t>& others = earlier[clique[at]];
      const auto asked = std::span(others).last(std::min(others.size(), kMostAsked));
      for (const std::uint32_t other : asked) {
        if (std::exchange(shared[other], shared[other] | std::uint64_t{1} << at) == 0) {
          met.push_back(other);
        }
      }
      budget.spend(3 + std::ssize(asked) / 3);
      others.push_back(static_cast<std::uint32_t>(bits.size()));
    }
    overlaps.clear();
    for (; !met.empty(); met.pop_back()) {
      overlaps.push_back(std::exchange(shared[met.back()], 0));
    }
    std::vector<std::uint16_t>& own = bits.emplace_back(clique.size());
    for (std::size_t bit = 0; bit < kBits && !overlaps.empty(); ++bit) {
      budget.spend(std::ssize(overlaps) / 2);
      const std::uint64_t largest =
          std::ranges::max(overlaps, {}, [](std::uint64_t set) { return std::popcount(set); });
      std::erase_if(overlaps, [&](std::uint64_t set) { return (set & ~largest) == 0; });
      for (std::size_t at = 0; at < clique.size(); ++at) {
        own[at] |= static_cast<std::uint16_t>((~largest >> at & 1U) << bit);
      }
    }
  }
  return bits;
}

std::vector<std::vector<std::uint32_t>> sets_by_order(std::span<const OrderSet> sets,
                                                      OrderIndex order_count) {
  std::vector<std::vector<std::uint32_t>> places(order_count);
  for (std::uint32_t at = 0; at < sets.size(); ++at) {
    for (const OrderIndex order : sets[at]) {
      places[order].push_back(at);
    }
  }
  return places;
}

}  // namespace lotpack
