#include "solve/portfolio/forest_annealing.hpp"

#include <cmath>

#include "model/size_limits.hpp"
#include "search/forest/forest_annealer.hpp"
#include "search/lns/neighbourhood.hpp"

namespace lotpack {
namespace {

/// A part of this many orders stays in the processor's cache.
constexpr OrderIndex kPartSize = 8192;
/// In batches of waste. Above this range all structure melts, and below it the trees are set.
constexpr double kHot = 0.038;
constexpr double kCold = 0.009;
/// Each tree still holds about a temperature of waste, which the end of a cycle draws out.
constexpr double kFrozen = 0.0006;
constexpr double kFreezingShare = 0.3;
/// Enough to mend another technique's plan without losing it.
constexpr double kWarm = 0.025;

class ForestAnnealing : public Technique {
 public:
  ForestAnnealing(const Instance& instance, std::uint64_t seed)
      : instance_(instance), random_(seed) {}

  std::size_t begin(const Turn& turn) override {
    if (cycle_left_ == 0) {
      start_cycle(turn);
    }
    const double start = temperature();
    cycle_left_ = 2 * cycle_left_ < 3 * turn.work ? 0 : cycle_left_ - turn.work;
    cooling_ = {start, temperature()};
    keeps_memory_ = turn.keeps_memory;
    sets_.clear();
    if (instance_.size() >= size_limits().fewest_orders_to_split_annealing) {
      groups_.emplace(instance_, current_);
      sets_ = split_groups(instance_, *groups_, part_count(), random_);
    }
    results_.assign(std::max<std::size_t>(sets_.size(), 1), std::nullopt);
    turn_seed_ = random_.next();
    return results_.size();
  }

  void run(const Turn& turn, std::size_t task, Budget& budget) override {
    Random random(Random(turn_seed_ + task).next());
    if (!sets_.empty()) {
      run_part(task, random, budget);
      return;
    }
    if (!annealer_) {
      annealer_ = std::make_unique<ForestAnnealer>(instance_, current_, random, budget);
    }
    annealer_->run(cooling_, turn.bound, budget);
    results_[task] = {annealer_->last_plan(), annealer_->best_plan()};
    budget.spend(Work{instance_.size()} * 20);
    if (!keeps_memory_) {
      annealer_.reset();
    }
  }

  Finding end() override {
    Plan last;
    Plan best;
    for (std::size_t task = 0; task < results_.size(); ++task) {
      if (const std::optional<Reached>& result = results_[task]) {
        append(last, result->last);
        append(best, result->best);
      } else if (groups_) {
        for (const GroupIndex group : sets_[task]) {
          groups_->add_batches(group, last);
          groups_->add_batches(group, best);
        }
      } else {
        return {};
      }
    }
    results_.clear();
    groups_.reset();
    current_ = std::move(last);
    own_record_ = std::min(own_record_, best.batch_count());
    return {std::move(best)};
  }

 private:
  struct Reached {
    Plan last;
    Plan best;
  };

  void run_part(std::size_t task, Random& random, Budget& budget) {
    const Part part = groups_->part(sets_[task]);
    budget.spend(Work{part.instance.size()} * 80);
    ForestAnnealer annealer(part.instance, part.plan, random, budget);
    annealer.run(cooling_, 0, budget);
    Reached& reached = results_[task].emplace();
    add_renumbered(reached.last, annealer.last_plan(), part.orders);
    add_renumbered(reached.best, annealer.best_plan(), part.orders);
  }

  static void append(Plan& plan, const Plan& more) {
    for (const Batch batch : more) {
      plan.add(batch.pieces, batch.repeat);
    }
  }

  /// Parts of a pair list keep few of their pairs, so it is only halved.
  [[nodiscard]] std::size_t part_count() const {
    return instance_.compatibility.pairs ? 2
                                         : 2 + 2 * std::size_t{instance_.size() / (2 * kPartSize)};
  }

  void start_cycle(const Turn& turn) {
    // A plan of its own has gathered its waste, which is worth more than an equal count.
    const bool adopts = turn.best.batch_count() < own_record_;
    if (adopts) {
      current_ = turn.best;
      own_record_ = turn.best.batch_count();
      annealer_.reset();
    }
    reheat_ = adopts && cycle_length_ > 0 ? kWarm : kHot;
    cycle_length_ = std::max(turn.work, cycle_length_ + cycle_length_ * 3 / 4);
    cycle_left_ = cycle_length_;
  }

  [[nodiscard]] double temperature() const {
    const double left = static_cast<double>(cycle_left_) / static_cast<double>(cycle_length_);
    return left < kFreezingShare
               ? kFrozen * std::pow(kCold / kFrozen, left / kFreezingShare)
               : kCold * std::pow(reheat_ / kCold, (left - kFreezingShare) / (1 - kFreezingShare));
  }

  const Instance& instance_;
  Random random_;
  Plan current_;
  BatchCount own_record_ = std::numeric_limits<BatchCount>::max();
  Work cycle_length_ = 0;
  Work cycle_left_ = 0;
  double reheat_ = 0;
  /// Kept from turn to turn, where there is one task and memory to spare.
  std::unique_ptr<ForestAnnealer> annealer_;
  bool keeps_memory_ = false;

  Cooling cooling_;
  std::uint64_t turn_seed_ = 0;
  std::optional<PlanGroups> groups_;
  std::vector<std::vector<GroupIndex>> sets_;
  std::vector<std::optional<Reached>> results_;
};

}  // namespace

std::unique_ptr<Technique> make_forest_annealing(const Instance& instance, std::uint64_t seed) {
  return std::make_unique<ForestAnnealing>(instance, seed);
}

}  // namespace lotpack
