#include "solve/portfolio/annealing.hpp"

#include <array>
#include <cmath>

#include "model/compatibility/density.hpp"
#include "model/part.hpp"
#include "model/size_limits.hpp"
#include "search/batches/batch_annealer.hpp"
#include "search/forest/forest_annealer.hpp"
#include "search/regions/regions.hpp"

namespace lotpack {
namespace {

/// With d partners to choose from, the best fit leaves less waste, and so the structure of a plan
/// melts at a lower temperature: about this many batches of waste, over the root of d.
constexpr double kMeltingScale = 0.2;
/// The orders that are left widen the choice further.
constexpr double kMeltingWithLeaving = 0.05;
/// Shares of the melting temperature. Below the first, the groups are set. Each still holds about a
/// temperature of waste, which the end of a cycle draws out.
constexpr double kSet = 0.237;
constexpr double kFrozen = 0.016;
constexpr double kFreezingShare = 0.3;
/// Enough to mend another technique's plan without losing it.
constexpr double kWarm = 0.66;
/// The estimate knows nothing of the sizes, nor of the steps between vessels. So a cycle that gains
/// nothing tries the next of these factors on the temperature, and on the relief of the landscape.
constexpr std::array<std::pair<double, double>, 6> kCorrections{
    {{1, 1}, {2, 0.25}, {0.5, 1}, {1, 0.25}, {2, 1}, {0.5, 0.25}}};

/// Each kind of annealer is of no use above its `hottest`, however few the partners are.
template <typename Search>
class Annealing : public Technique {
 public:
  Annealing(const Instance& instance, std::uint64_t seed, double hottest)
      : instance_(instance),
        random_(seed),
        hottest_(hottest),
        melting_((instance.loads.leaving.is_used() ? kMeltingWithLeaving : kMeltingScale) /
                 std::sqrt(1 + mean_partners(instance))) {}

  std::size_t begin(const Turn& turn) override {
    take_worths(turn);
    if (cycle_left_ == 0) {
      start_cycle(turn);
    }
    const double start = temperature();
    cycle_left_ = 2 * cycle_left_ < 3 * turn.work ? 0 : cycle_left_ - turn.work;
    cooling_ = {start, temperature(), scale_ * kSet, kCorrections[correction_].second};
    regions_.clear();
    if (const std::size_t count = region_count(instance_); count > 1) {
      // An order that waits belongs to no region.
      if (ledger_.emplace(instance_, current_).is_complete()) {
        regions_ =
            cut_into_regions(instance_, current_, ledger_->unfinished_orders(), count, random_);
        annealer_.reset();
      }
    }
    results_.assign(std::max<std::size_t>(regions_.size(), 1), std::nullopt);
    turn_seed_ = random_.next();
    return results_.size();
  }

  void run(const Turn& turn, std::size_t task, Budget& budget) override {
    Random random(Random(turn_seed_ + task).next());
    if (!regions_.empty()) {
      run_region(task, random, budget);
      return;
    }
    if (!annealer_) {
      annealer_ = std::make_unique<Search>(searched(), current_, random, budget,
                                           turn.keeps_memory ? kEndlessWork : turn.work);
      annealer_->set_tolls(tolls_);
    }
    annealer_->run(cooling_, std::max(turn.bound, turn.enough), budget);
    results_[task] = {annealer_->last_plan(), annealer_->best_plan(), annealer_->tolls()};
    budget.spend(Work{instance_.size()} * 20);
  }

  Finding end() override {
    Plan last;
    Plan best;
    for (std::size_t task = 0; task < results_.size(); ++task) {
      if (const std::optional<Reached>& result = results_[task]) {
        append(last, result->last);
        append(best, result->best);
      } else if (!regions_.empty()) {
        for (const std::uint32_t entry : regions_[task]) {
          if (entry < current_.entry_count()) {
            last.add_batch(current_[entry]);
            best.add_batch(current_[entry]);
          }
        }
      } else {
        return {};
      }
    }
    share_tolls();
    results_.clear();
    ledger_.reset();
    current_ = std::move(last);
    gained_ = gained_ || instance_.cost_of(best) < own_record_;
    own_record_ = std::min(own_record_, instance_.cost_of(best));
    return {std::move(best)};
  }

  bool shrink() override {
    annealer_.reset();
    guided_.reset();
    return true;
  }

 private:
  struct Reached {
    Plan last;
    Plan best;
    std::vector<double> tolls;
  };

  [[nodiscard]] const Instance& searched() const { return guided_ ? *guided_ : instance_; }

  /// Pools of freely cut orders do better by their room, and a tariff is not in a worth.
  void take_worths(const Turn& turn) {
    if (std::is_same_v<Search, BatchAnnealer> && !guided_ && turn.worths != nullptr &&
        !turn.worths->empty() && instance_.loads.has_flat_costs() &&
        (!instance_.is_plain() || instance_.all_whole())) {
      guided_.emplace(instance_).worths = *turn.worths;
      annealer_.reset();
    }
  }

  void run_region(std::size_t task, Random& random, Budget& budget) {
    Part part = part_of(searched(), current_, *ledger_, regions_[task]);
    if (part.orders.empty()) {
      return;
    }
    deal_idle_vessels(*ledger_, task + turn_seed_ % regions_.size(), regions_.size(), part);
    budget.spend(Work{part.instance.size()} * 80);
    Search annealer(part.instance, part.plan, random, budget, budget.left());
    annealer.set_tolls(tolls_);
    annealer.run(cooling_, 0, budget);
    Reached& reached = results_[task].emplace();
    add_renumbered(reached.last, annealer.last_plan(), part.orders);
    add_renumbered(reached.best, annealer.best_plan(), part.orders);
    reached.tolls = annealer.tolls();
  }

  /// The next searches all start from the mean of the prices that these have found.
  void share_tolls() {
    double count = 0;
    for (const std::optional<Reached>& result : results_) {
      if (result && !result->tolls.empty()) {
        tolls_.resize(result->tolls.size());
        ++count;
        for (std::size_t vessel = 0; vessel < tolls_.size(); ++vessel) {
          tolls_[vessel] += (result->tolls[vessel] - tolls_[vessel]) / count;
        }
      }
    }
  }

  static void append(Plan& plan, const Plan& more) {
    for (const Batch batch : more) {
      plan.add_batch(batch);
    }
  }

  void start_cycle(const Turn& turn) {
    // A plan of its own has gathered its waste, which is worth more than an equal count.
    const bool adopts = instance_.cost_of(turn.best) < own_record_;
    if (adopts) {
      current_ = turn.best;
      own_record_ = instance_.cost_of(turn.best);
      annealer_.reset();
    }
    correction_ = (correction_ + (std::exchange(gained_, false) ? 0 : 1)) % kCorrections.size();
    scale_ = std::min(hottest_, melting_ * kCorrections[correction_].first);
    reheat_ = adopts && cycle_length_ > 0 ? kWarm : 1;
    cycle_length_ = std::max(turn.work, cycle_length_ + cycle_length_ * 3 / 4);
    cycle_left_ = cycle_length_;
  }

  [[nodiscard]] double temperature() const {
    const double left = static_cast<double>(cycle_left_) / static_cast<double>(cycle_length_);
    return scale_ * (left < kFreezingShare ? Cooling{kSet, kFrozen}.at(left / kFreezingShare)
                                           : Cooling{reheat_, kSet}.at((left - kFreezingShare) /
                                                                       (1 - kFreezingShare)));
  }

  const Instance& instance_;
  /// The same with worths, once there are any.
  std::optional<Instance> guided_;
  Random random_;
  double hottest_;
  double melting_;
  Plan current_;
  std::vector<double> tolls_;
  Cost own_record_ = std::numeric_limits<Cost>::max();
  Work cycle_length_ = 0;
  Work cycle_left_ = 0;
  /// Of the cycle in hand.
  std::size_t correction_ = 0;
  bool gained_ = true;
  double scale_ = 0;
  double reheat_ = 0;
  /// Kept from turn to turn, where there is one task and memory to spare.
  std::unique_ptr<Search> annealer_;

  Cooling cooling_;
  std::uint64_t turn_seed_ = 0;
  std::optional<Ledger> ledger_;
  std::vector<std::vector<std::uint32_t>> regions_;
  std::vector<std::optional<Reached>> results_;
};

}  // namespace

std::unique_ptr<Technique> make_batch_annealing(const Instance& instance, std::uint64_t seed) {
  return std::make_unique<Annealing<BatchAnnealer>>(instance, seed, 0.08);
}

std::unique_ptr<Technique> make_forest_annealing(const Instance& instance, std::uint64_t seed) {
  if (instance.orders_per_batch != 2) {
    return nullptr;
  }
  return std::make_unique<Annealing<ForestAnnealer>>(instance, seed, 0.038);
}

}  // namespace lotpack
