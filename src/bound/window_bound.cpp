// The best disjoint windows, by a sweep over the ends of the ranges. A window that starts at s is
// worth, in quantity, the capacity times the best bound before s plus all that has ended inside it;
// the best bound so far is the greatest worth over the capacity, rounded up.
//
// A range that ends adds to every start up to its own. So a start that an earlier one has caught up
// with never leads again, and is dropped. The starts that remain rise in worth, only their
// differences are stored, and union-find leads to the last of them before any place.
#include "bound/window_bound.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "model/compatibility/classed_ranges.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

class WindowSweep {
 public:
  WindowSweep(const Instance& instance, std::span<const ClassedRange> ranges)
      : instance_(instance), ranges_(ranges) {}

  void add_windows(WindowProof& proof) {
    std::vector<std::pair<std::int64_t, std::uint32_t>> ends;
    ends.reserve(ranges_.size());
    for (std::uint32_t place = 0; place < ranges_.size(); ++place) {
      ends.emplace_back(ranges_[place].range.high, place);
    }
    std::ranges::sort(ends);
    starts_.reserve(ranges_.size());
    for (const auto& [high, place] : ends) {
      while (starts_.size() < ranges_.size() && ranges_[starts_.size()].range.low <= high) {
        open_start();
      }
      close_range(place, high);
    }
    const auto first = std::ssize(proof.windows);
    for (Record record = best_; record.bound > 0; record = starts_[record.start].before) {
      proof.windows.push_back({ranges_.front().order_class,
                               {ranges_[record.start].range.low, record.high},
                               record.bound - starts_[record.start].before.bound});
    }
    std::reverse(proof.windows.begin() + first, proof.windows.end());
    proof.bound += best_.bound;
  }

 private:
  static constexpr std::uint32_t kNoStart = std::numeric_limits<std::uint32_t>::max();

  /// A bound, and the last of the windows that give it.
  struct Record {
    BatchCount bound = 0;
    std::int64_t high = 0;
    std::uint32_t start = kNoStart;
  };

  /// One for each range.
  struct Start {
    /// Itself, or an earlier start if it is dropped.
    std::uint32_t parent = 0;
    std::uint32_t next = kNoStart;
    /// How much more the next start is worth.
    Quantity gap = 0;
    Record before;
  };

  void open_start() {
    const auto place = static_cast<std::uint32_t>(starts_.size());
    starts_.push_back({place, kNoStart, 0, best_});
    if (place > 0 && slack_ == 0) {
      starts_.back().parent = leader_;
      return;
    }
    if (place > 0) {
      starts_[leader_].next = place;
      starts_[leader_].gap = std::exchange(slack_, 0);
    }
    leader_ = place;
  }

  void close_range(std::uint32_t place, std::int64_t high) {
    Quantity amount = instance_.quantities[ranges_[place].order];
    while (starts_[place].parent != place) {
      place = starts_[place].parent = starts_[starts_[place].parent].parent;
    }
    Start& start = starts_[place];
    while (start.next != kNoStart && start.gap <= amount) {
      Start& dropped = starts_[start.next];
      amount -= start.gap;
      dropped.parent = place;
      start.gap = dropped.gap;
      start.next = dropped.next;
    }
    if (start.next != kNoStart) {
      start.gap -= amount;
      return;
    }
    leader_ = place;
    slack_ -= amount;
    if (slack_ < 0) {
      const BatchCount more = batches_for(-slack_, instance_.capacity);
      slack_ += more * instance_.capacity;
      best_ = {best_.bound + more, high, place};
    }
  }

  const Instance& instance_;
  std::span<const ClassedRange> ranges_;
  std::vector<Start> starts_;
  /// The last start that remains, and what its worth lacks of the best bound's.
  std::uint32_t leader_ = 0;
  Quantity slack_ = 0;
  Record best_;
};

}  // namespace

WindowProof best_windows(const Instance& instance, std::size_t rule) {
  WindowProof proof;
  for_each_class_of_ranges(instance, rule, [&](std::span<const ClassedRange> ranges) {
    if (ranges.front().order_class != Compatibility::kAlone) {
      WindowSweep(instance, ranges).add_windows(proof);
      return;
    }
    for (const ClassedRange& lone : ranges) {
      proof.bound += batches_for(instance.quantities[lone.order], instance.capacity);
    }
  });
  return proof;
}

Certificate window_bound(const Instance& instance) {
  const Compatibility& rules = instance.compatibility;
  Certificate::Volumes volumes{.cause = Certificate::Volumes::Cause::windows};
  WindowProof best = best_windows(instance);
  for (std::size_t rule = 1; rule < rules.range_rules.size(); ++rule) {
    if (WindowProof other = best_windows(instance, rule); other.bound > best.bound) {
      best = std::move(other);
      volumes.rule = rule;
    }
  }
  volumes.cost = best.bound;
  volumes.parts.reserve(instance.size());
  const auto start_of = [](const WindowProof::Window& window) {
    return std::pair(window.order_class, window.range.low);
  };
  auto next_lone = static_cast<std::uint32_t>(best.windows.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const WindowProof::Window own{
        rules.classes.empty() ? 0 : rules.classes[order],
        rules.range_rules.empty() ? Range{} : rules.range_rules[volumes.rule][order]};
    const auto after = std::ranges::upper_bound(best.windows, start_of(own), {}, start_of);
    const bool is_inside = after != best.windows.begin() &&
                           after[-1].order_class == own.order_class &&
                           own.range.high <= after[-1].range.high;
    volumes.parts.push_back(own.order_class == Compatibility::kAlone ? next_lone++
                            : is_inside
                                ? static_cast<std::uint32_t>(after - best.windows.begin() - 1)
                                : Certificate::Cover::kNoPart);
  }
  return Certificate(std::move(volumes));
}

}  // namespace lotpack
