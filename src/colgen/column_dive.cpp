#include "colgen/column_dive.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "colgen/column_neighbourhood.hpp"

namespace lotpack {
namespace {

/// Small patterns mean fewer pieces, and leave more ways to pack the rest.
const double kMemberCharge = 0.0003;
const std::size_t kSmallestDive = 24;

double dive_gain(const Pattern& pattern) {
  return static_cast<double>(pattern.saving) - kMemberCharge * (pattern.size() - 1);
}

}  // namespace

ColumnDive::ColumnDive(const OrderTypes& types, HeuristicPricer& heuristic, PatternPool& pool,
                       std::vector<double> duals, std::uint64_t seed)
    : types_(&types),
      heuristic_(&heuristic),
      pool_(&pool),
      random_(seed),
      slacks_(slack_duals(types)),
      root_duals_(std::move(duals)),
      work_by_size_(1, 0) {
  while ((kSmallestDive << (work_by_size_.size() - 1)) < types.instance().size()) {
    work_by_size_.push_back(0);
  }
}

void ColumnDive::step(Budget& budget) {
  const Work before = budget.spent();
  if (!master_) {
    begin_dive(budget);
  } else if (pricing_) {
    price_next_seed(budget);
  } else if (master_->solve(budget)) {
    after_solve(budget);
  }
  work_by_size_[size_class_] += budget.spent() - before;
}

std::size_t ColumnDive::next_size() {
  size_class_ = root_saving_ ? std::ranges::min_element(work_by_size_) - work_by_size_.begin()
                             : work_by_size_.size() - 1;
  return kSmallestDive << size_class_;
}

void ColumnDive::begin_dive(Budget& budget) {
  Neighbourhood freed =
      free_neighbourhood(*types_, pool_->best(), root_duals_, *heuristic_, next_size(), random_);
  budget.spend(12 * Work{types_->instance().size()});
  left_ = std::move(freed.demand);
  fixed_ = std::move(freed.kept);
  fixed_saving_ = total_saving(fixed_);
  remaining_types_.clear();
  for (TypeIndex type = 0; type < types_->size(); ++type) {
    if (left_[type] > 0) {
      remaining_types_.push_back(type);
    }
  }
  depth_ = 0;
  generation_ = {};
  centre_ = root_duals_;
  fill_master(freed.freed, budget);
}

void ColumnDive::fill_master(const std::vector<Pattern>& freed, Budget& budget) {
  master_.emplace(left_);
  std::vector<std::pair<double, std::size_t>> fitting;
  const std::vector<Pattern>& pooled = pool_->patterns();
  for (std::size_t at = 0; at < pooled.size(); ++at) {
    if (pooled[at].fits(left_)) {
      fitting.emplace_back(0.01 * random_.fraction() - pooled[at].reduced_cost(root_duals_), at);
    }
  }
  std::sort(fitting.begin(), fitting.end());
  fitting.resize(std::min(fitting.size(), 3 * remaining_types_.size()));
  for (const auto& [loss, at] : fitting) {
    master_->add(pooled[at], dive_gain(pooled[at]));
  }
  for (const Pattern& pattern : freed) {
    master_->add(pattern, dive_gain(pattern));
  }
  budget.spend(3000 + static_cast<Work>(pooled.size() + 30 * fitting.size()));
}

/// What the fixed patterns and the linear program save together.
double ColumnDive::reach() const {
  auto saving = static_cast<double>(fixed_saving_);
  for (const PatternMaster::Column& column : master_->columns()) {
    saving += column.amount * static_cast<double>(column.pattern.saving);
  }
  return saving;
}

void ColumnDive::after_solve(Budget& budget) {
  auto most = static_cast<double>(fixed_saving_);
  for (const TypeIndex type : remaining_types_) {
    most += slacks_[type] * left_[type];
  }
  const double now = reach();
  const double step = master_->gain() - generation_.best_gain;
  generation_.best_gain = std::max(generation_.best_gain, master_->gain());
  // Progress counts if, kept up for a while, it would add a batch.
  const double missing = std::floor(now + 1e-4) + 1 - now;
  const double needed = std::max(missing * 0.02, 1e-4);
  generation_.stalled_rounds = step > needed ? 0 : generation_.stalled_rounds + 1;
  const bool hopeful = depth_ > 0 && now >= goal_ - 1e-4;
  const bool enough =
      hopeful ? generation_.rounds >= 1 : generation_.stalled_rounds >= (root_saving_ ? 3 : 6);
  if (enough || now > most - 1e-4) {
    descend(budget);
  } else {
    begin_round(budget);
  }
}

void ColumnDive::begin_round(Budget& budget) {
  // The program's own duals swing widely from round to round.
  const double weight = generation_.smoothed ? 0.7 : 0;
  duals_ = master_->duals();
  for (const TypeIndex type : remaining_types_) {
    duals_[type] += weight * (centre_[type] - duals_[type]);
    if (generation_.smoothed) {
      centre_[type] = duals_[type];
    }
  }
  random_.shuffle(remaining_types_);
  heuristic_->prepare({duals_, &left_, remaining_types_, kMemberCharge, generation_.effort},
                      budget);
  pricing_ = true;
  next_seed_ = 0;
  wanted_ = 0;
}

void ColumnDive::price_next_seed(Budget& budget) {
  if (next_seed_ == remaining_types_.size()) {
    end_round(budget);
    return;
  }
  std::optional<Pattern> pattern = heuristic_->best_with(remaining_types_[next_seed_++], budget);
  budget.spend(10);
  if (!pattern) {
    return;
  }
  // Raising these duals until the pattern has no gain left sends the next seeds to other orders.
  const double gain = dive_gain(*pattern);
  const double reduced_cost =
      pattern->reduced_cost(duals_) + gain - static_cast<double>(pattern->saving);
  for (const Pattern::Member& member : pattern->members) {
    duals_[member.type] += std::max(0.0, reduced_cost) * 1 / pattern->size();
  }
  const bool wanted = master_->wants(*pattern, gain);
  wanted_ += master_->add(std::move(*pattern), gain) && wanted ? 1 : 0;
  budget.spend(40);
}

void ColumnDive::end_round(Budget& budget) {
  pricing_ = false;
  ++generation_.rounds;
  const int most_effort = !root_saving_ ? 2 : 1;
  const bool scarce = 12 * wanted_ < remaining_types_.size();
  if (scarce && !generation_.smoothed && generation_.effort < most_effort) {
    ++generation_.effort;
  } else if (wanted_ == 0 && !generation_.smoothed) {
    generation_.stalled_rounds = std::numeric_limits<int>::max() / 2;
    return;
  }
  generation_.smoothed = generation_.smoothed && !scarce;
  if (wanted_ == 0) {
    begin_round(budget);
  }
}

void ColumnDive::descend(Budget& budget) {
  const double now = reach();
  if (depth_ == 0) {
    for (const PatternMaster::Column& column : master_->columns()) {
      if (!root_saving_ || column.amount > 0) {
        pool_->add(column.pattern);
      }
    }
  }
  if (!root_saving_) {
    root_saving_ = now;
    root_duals_ = master_->duals();
  }
  goal_ = std::floor(now + 1e-4);
  if (now < static_cast<double>(pool_->best_saving()) - 0.05) {
    end_dive(false);
    return;
  }
  const std::size_t before = fixed_.size();
  fix_patterns();
  budget.spend(3 * static_cast<Work>(master_->columns().size()));
  if (fixed_.size() == before || remaining_types_.empty()) {
    end_dive(true);
    return;
  }
  ++depth_;
  generation_ = {};
}

void ColumnDive::fix_patterns() {
  const std::vector<PatternMaster::Column>& columns = master_->columns();
  std::vector<std::pair<double, std::uint32_t>> ranked;
  for (const std::uint32_t at : master_->support()) {
    const PatternMaster::Column& column = columns[at];
    const double noise = fruitless_dives_ == 0 ? 0 : 0.2 * random_.fraction();
    const double waste = -column.pattern.reduced_cost(slacks_);
    ranked.emplace_back(column.amount > 0.999 ? -2 : 0.5 * waste - column.amount - noise, at);
  }
  std::sort(ranked.begin(), ranked.end());
  std::size_t roundings = 1 + remaining_types_.size() / 60;
  for (const auto& [rank, at] : ranked) {
    const PatternMaster::Column& column = columns[at];
    const auto whole_copies = static_cast<std::int64_t>(column.amount + 0.001);
    if (whole_copies == 0 && roundings == 0) {
      break;
    }
    for (std::int64_t copy = 0; copy < std::max<std::int64_t>(whole_copies, 1); ++copy) {
      if (column.pattern.take_from(left_)) {
        fixed_.push_back(column.pattern);
        fixed_saving_ += column.pattern.saving;
        roundings -= whole_copies == 0 ? 1 : 0;
      }
    }
  }
  for (const TypeIndex type : remaining_types_) {
    master_->set_demand(type, left_[type]);
  }
  std::erase_if(remaining_types_, [&](TypeIndex type) { return left_[type] == 0; });
  master_->appraise([&](Pattern& pattern) {
    return pattern.fits(left_) ? std::optional(dive_gain(pattern)) : std::nullopt;
  });
}

void ColumnDive::end_dive(bool complete) {
  fruitless_dives_ = complete && fixed_saving_ > pool_->best_saving() ? 0 : fruitless_dives_ + 1;
  if (complete) {
    pool_->submit(std::move(fixed_));
  }
  master_.reset();
}

}  // namespace lotpack
