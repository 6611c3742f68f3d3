// Every batch lies in one of some sets of orders, so a plan has a count of batches for each set.
// The sets that meet some orders have batches enough for their volume, which is Hall's condition. A
// tree of cases on the counts, closed by multipliers on such rows, shows that the counts pass a
// target.
#include <bit>

#include "partners.hpp"
#include "steps.hpp"

namespace lotpack::verify {
namespace {

constexpr Index kMostHallOrders = 4096;
constexpr std::size_t kMostHallSets = 65536;
constexpr std::size_t kMostHallEntries = 50'000'000;

/// A set of orders, as bits.
using Bits = std::vector<std::uint64_t>;

bool has_bit(const Bits& bits, Index at) { return (bits[at / 64] >> at % 64 & 1U) != 0; }
void flip_bit(Bits& bits, Index at) { bits[at / 64] ^= std::uint64_t{1} << at % 64; }

class CountProgram {
 public:
  CountProgram(const Problem& problem, Context& context)
      : problem_(problem),
        context_(context),
        capacity_(
            std::max<Small>(1, std::ranges::max(*problem.vessels, {}, &Vessel::capacity).capacity)),
        nothing_(problem.size() / 64 + 1),
        sets_of_(problem.size()) {
    while (std::optional<Line> line = context.accept("set")) {
      require(sets_.size() < kMostHallSets, "there are more than 65,536 sets");
      const std::vector<Index> orders = line->indices(problem.size());
      // Batches of one set that are more than its volume needs could be poured together.
      ranges_.push_back({0, volume_of(orders)});
      Bits& set = sets_.emplace_back(nothing_);
      for (const Index order : orders) {
        flip_bit(set, order);
        sets_of_[order].push_back(static_cast<Index>(sets_.size() - 1));
      }
    }
    require_all_batches();
    for (std::size_t entries = 0; std::optional<Line> line = context.accept("row");) {
      const std::vector<Index> orders = line->indices(problem.size());
      Row& row = rows_.emplace_back(Row{volume_of(orders), {}});
      std::vector<bool> is_met(sets_.size());
      for (const Index order : orders) {
        context.spend(sets_of_[order].size());
        for (const Index set : sets_of_[order]) {
          row.sets.resize(row.sets.size() + (is_met[set] ? 0 : 1), set);
          is_met[set] = true;
        }
      }
      context.spend(20 + sets_.size() / 64);
      require((entries += row.sets.size()) <= kMostHallEntries, "the rows are too long");
    }
  }

  /// Reads a tree of cases, in which no counts may add up to `target` or less.
  void refute(Small target, Small unit) {
    struct Case {
      std::size_t trail_size;
      Index set;
      Small most;
    };
    std::vector<Case> waiting;
    for (;;) {
      Line line = context_.next();
      if (line.word() == "count-cases") {
        const Case own{trail_.size(), line.index(sets_.size()), line.number(0, kMost - 1)};
        line.end();
        waiting.push_back(own);
        narrow(own.set, own.most + 1, kMost);
        continue;
      }
      require(line.word() == "narrow" || line.word() == "close",
              "a line `count-cases`, `narrow` or `close` must come here");
      const bool is_refuted = apply(line, Int(target) * unit, unit);
      if (line.word() == "close") {
        if (!is_refuted) {
          throw Failure("line " + std::to_string(context_.line_number()) +
                        " does not close its case");
        }
        if (waiting.empty()) {
          return;
        }
        for (; trail_.size() > waiting.back().trail_size; trail_.pop_back()) {
          ranges_[trail_.back().first] = trail_.back().second;
        }
        narrow(waiting.back().set, 0, waiting.back().most);
        waiting.pop_back();
      }
    }
  }

 private:
  struct Range {
    Small least = 0;
    Small most = 0;
  };
  struct Row {
    Small need = 0;
    std::vector<Index> sets;
  };

  /// In batches, rounded up.
  [[nodiscard]] Small volume_of(std::span<const Index> orders) const {
    require(std::ranges::adjacent_find(orders, std::greater_equal{}) == orders.end(),
            "the orders of a set or a row must rise");
    Int volume = 0;
    for (const Index order : orders) {
      require(!problem_.order(order).may_leave, "it lists an order that may be left");
      volume += problem_.order(order).quantity;
    }
    return divide_up(volume, capacity_).small();
  }

  void require_all_batches() {
    const Partners partners(problem_, context_);
    for (Index order = 0; order < problem_.size(); ++order) {
      Bits& later = partners_.emplace_back(nothing_);
      partners.for_each(order, [&](Index other) { flip_bit(later, other); });
    }
    Bits rest(nothing_.size(), ~std::uint64_t{0});
    for (Index order = 0; order < problem_.size(); ++order) {
      flip_bit(rest, order);
      require_batches_with(order, rest, sets_of_[order]);
    }
  }

  /// Some orders that may share, the last of which is `order`, lie in `sets`. Shows that they lie
  /// in one together with any of the candidates that may share with them and each other. Those
  /// inside the set that has most of them do, so it only remains to try each candidate outside it.
  void require_batches_with(Index order, Bits candidates, std::span<const Index> sets) {
    if (sets.empty()) {
      throw Failure("a batch with order " + std::to_string(order) + " lies in none of the sets");
    }
    context_.spend(20 + (2 + sets.size()) * nothing_.size());
    std::ranges::transform(candidates, partners_[order], candidates.begin(), std::bit_and{});
    const Bits& best = sets_[std::ranges::max(sets, {}, [&](Index set) {
      int common = 0;
      for (std::size_t word = 0; word < candidates.size(); ++word) {
        common += candidates[word] == 0 ? 0 : std::popcount(candidates[word] & sets_[set][word]);
      }
      return common;
    })];
    require(++depth_ <= 1000, "a batch may have more than 1,000 orders");
    for (std::size_t word = 0; word < candidates.size(); ++word) {
      while (const std::uint64_t outside = candidates[word] & ~best[word]) {
        const auto next =
            static_cast<Index>(64 * word + static_cast<std::size_t>(std::countr_zero(outside)));
        flip_bit(candidates, next);
        context_.spend(sets.size());
        std::vector<Index> with;
        std::ranges::copy_if(sets, std::back_inserter(with),
                             [&](Index set) { return has_bit(sets_[set], next); });
        require_batches_with(next, candidates, with);
      }
    }
    --depth_;
  }

  void narrow(Index set, Small least, Small most) {
    require(trail_.size() < kMostHallEntries / 8, "the cases are nested too deep");
    trail_.emplace_back(set, ranges_[set]);
    ranges_[set] = {std::max(least, ranges_[set].least), std::min(most, ranges_[set].most)};
  }

  /// `unit` times all counts is at least the needs of the rows, and each count at its reduced cost.
  /// Returns whether that passes `enough`. If not, the counts can rise only by what is to spare.
  bool apply(Line& line, Int enough, Small unit) {
    context_.spend(6 * sets_.size());
    std::vector<Int> costs(sets_.size(), unit);
    Int spare = enough;
    while (line.has_more()) {
      const Row& row = rows_[line.index(rows_.size())];
      const Small multiplier = line.number();
      context_.spend(row.sets.size());
      spare -= Int(multiplier) * row.need;
      for (const Index set : row.sets) {
        costs[set] -= multiplier;
      }
    }
    for (Index set = 0; set < sets_.size(); ++set) {
      if (ranges_[set].least > ranges_[set].most) {
        return true;
      }
      if (const Small count = costs[set] > 0 ? ranges_[set].least : ranges_[set].most; count > 0) {
        spare -= costs[set] * count;
      }
    }
    for (Index set = 0; set < sets_.size() && line.word() == "narrow"; ++set) {
      if (const auto [least, most] = ranges_[set];
          costs[set] > 0 && least < most && costs[set] * (most - least) > spare) {
        narrow(set, least, least + greater(spare / costs[set], -1).small());
      }
    }
    return spare < 0;
  }

  const Problem& problem_;
  Context& context_;
  Small capacity_;
  Bits nothing_;
  std::vector<Bits> partners_;
  std::vector<Bits> sets_;
  std::vector<std::vector<Index>> sets_of_;
  std::vector<Row> rows_;
  /// Of the counts in the case in hand, and those that were narrowed, as they were before.
  std::vector<Range> ranges_;
  std::vector<std::pair<Index, Range>> trail_;
  int depth_ = 0;
};

}  // namespace

Int check_hall(const Problem& problem, Line& line, Context& context) {
  const Small target = line.number();
  const Small unit = line.number(1);
  line.end();
  require(problem.size() <= kMostHallOrders, "it takes at most 4,096 orders");
  CountProgram(problem, context).refute(target, unit);
  return (Int(target) + 1) * problem.least_cost();
}

}  // namespace lotpack::verify
