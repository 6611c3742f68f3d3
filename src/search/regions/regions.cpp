#include "search/regions/regions.hpp"

#include <algorithm>
#include <tuple>

#include "model/crossover.hpp"
#include "model/part.hpp"
#include "model/size_limits.hpp"

namespace lotpack {
namespace {

class RegionCutter {
 public:
  RegionCutter(const Instance& instance, const Plan& plan, std::span<const OrderIndex> left,
               Random& random)
      : rules_(instance.compatibility), plan_(plan), random_(random) {
    DisjointSets groups(instance.size());
    join_batch_mates(plan, groups);
    const std::uint64_t salt = random.next();
    const std::vector<DistinctRule>& distinct = instance.loads.distinct;
    const auto add = [&](std::uint32_t entry, OrderIndex order) {
      // Where no range says who is near, batches with one value or of one group stay together.
      const std::uint32_t family =
          distinct.empty() ? groups.find(order) : distinct.front().values[order];
      spots_.push_back({rules_.classes.empty() ? 0 : rules_.classes[order], 0,
                        Random(salt + family).next(), entry, order});
    };
    for (std::uint32_t entry = 0; entry < plan.entry_count(); ++entry) {
      const std::span<const Piece> pieces = plan[entry].pieces;
      add(entry, pieces[random.below(pieces.size())].order);
    }
    for (const OrderIndex order : left) {
      add(entry_of_left(plan, order), order);
    }
  }

  std::vector<std::vector<std::uint32_t>> run(std::size_t count) && {
    cut(spots_, count);
    return std::move(regions_);
  }

 private:
  /// Where a batch lies: where one of its orders does.
  struct Spot {
    std::uint32_t order_class = 0;
    std::int64_t position = 0;
    std::uint64_t family = 0;
    std::uint32_t entry = 0;
    OrderIndex order = 0;
  };

  [[nodiscard]] std::size_t pieces_at(const Spot& spot) const {
    return spot.entry < plan_.entry_count() ? plan_[spot.entry].pieces.size() : 1;
  }

  /// The rule under which the fewest of some random pairs of the spots meet.
  const std::vector<Range>* longest_axis(std::span<const Spot> spots) {
    const std::vector<Range>* best = nullptr;
    int fewest = 0;
    for (const std::vector<Range>& ranges : rules_.range_rules) {
      int meetings = 0;
      for (int draw = 0; draw < 200; ++draw) {
        const Range& one = ranges[spots[random_.below(spots.size())].order];
        meetings += one.meets(ranges[spots[random_.below(spots.size())].order]) ? 1 : 0;
      }
      if (best == nullptr || meetings < fewest) {
        best = &ranges;
        fewest = meetings;
      }
    }
    return best;
  }

  void cut(std::span<Spot> spots, std::size_t count) {
    if (count == 1 || spots.size() < 2) {
      std::vector<std::uint32_t>& region = regions_.emplace_back();
      std::ranges::transform(spots, std::back_inserter(region), &Spot::entry);
      return;
    }
    const std::vector<Range>* axis = longest_axis(spots);
    std::size_t pieces = 0;
    for (Spot& spot : spots) {
      spot.position = axis == nullptr ? 0 : (*axis)[spot.order].high;
      pieces += pieces_at(spot);
    }
    std::ranges::sort(spots, {}, [](const Spot& spot) {
      return std::tuple(spot.order_class, spot.position, spot.family, spot.entry);
    });
    const std::size_t first_count = count < 3 ? 1 : count / 3 + random_.below(count / 3 + 1);
    if (count == 2 || regions_.empty()) {
      std::ranges::rotate(spots, spots.begin() + random_.below(spots.size()));
    }
    std::size_t border = 0;
    for (std::size_t held = 0; border + 1 < spots.size() && held * count < pieces * first_count;) {
      held += pieces_at(spots[border++]);
    }
    cut(spots.first(border), first_count);
    cut(spots.subspan(border), count - first_count);
  }

  const Compatibility& rules_;
  const Plan& plan_;
  Random& random_;
  std::vector<Spot> spots_;
  std::vector<std::vector<std::uint32_t>> regions_;
};

}  // namespace

std::size_t region_count(const Instance& instance) {
  constexpr OrderIndex kManyRegions = 32;
  const SizeLimits& limits = size_limits();
  if (instance.compatibility.pairs) {
    return instance.size() < limits.fewest_orders_to_halve_pair_lists ? 1 : 2;
  }
  const OrderIndex each = std::clamp(instance.size() / kManyRegions, limits.orders_in_region,
                                     6 * limits.orders_in_region);
  return std::max<std::size_t>(1, std::size_t{instance.size() / each} / 2 * 2);
}

std::vector<std::vector<std::uint32_t>> cut_into_regions(const Instance& instance, const Plan& plan,
                                                         std::span<const OrderIndex> left,
                                                         std::size_t count, Random& random) {
  return RegionCutter(instance, plan, left, random).run(count);
}

}  // namespace lotpack
