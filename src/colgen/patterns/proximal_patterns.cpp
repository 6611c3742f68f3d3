#include "colgen/patterns/proximal_patterns.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace lotpack {

void ProximalPatterns::add(Pattern pattern) {
  master_->add(column_of(pattern, static_cast<double>(pattern.saving)));
}

void ProximalPatterns::price_exactly(ExactPricer& pricer) {
  pricer_ = &pricer;
  rounds_ = idle_rounds_ = 0;
  has_stalled_ = false;
  mark_ = estimate();
}

bool ProximalPatterns::heuristic_has_stalled() {
  // Duals overshoot at first, so their sum means little before this many rounds.
  constexpr int kRoundsToSettle = 6;
  constexpr int kMostRounds = 30;
  const double change = std::abs(estimate() - std::exchange(mark_, estimate()));
  if (rounds_ < kRoundsToSettle) {
    return false;
  }
  idle_rounds_ = change < tolerance() ? idle_rounds_ + 1 : 0;
  return idle_rounds_ >= 2 || rounds_ >= kMostRounds || lead_over(stakes_.known) <= 0;
}

/// It goes on to a batch below the bound, since separators may make up for that much.
bool ProximalPatterns::pricer_has_stalled() {
  constexpr int kMostIdleRounds = 5;
  const double step = tolerance() / 4;
  // Early rounds prove nothing, but their patterns bring the estimate down to what can be proven.
  const bool has_gained =
      rounds_ == 0 || proven_ > most_proven_ + step || estimate() < mark_ - step;
  idle_rounds_ = has_gained ? 0 : idle_rounds_ + 1;
  most_proven_ = std::max(most_proven_, proven_);
  mark_ = std::min(mark_, estimate());
  return idle_rounds_ >= kMostIdleRounds || most_proven_ > estimate() - step ||
         lead_over(stakes_.known - 1) <= 0;
}

Resumable ProximalPatterns::price(int /*effort*/) {
  has_stalled_ = pricer_ == nullptr ? heuristic_has_stalled() : pricer_has_stalled();
  ++rounds_;
  if (has_stalled_) {
    co_return;
  }
  if (pricer_ == nullptr) {
    co_await grow_patterns(heuristic_, types_.demand(), 0, 0);
    co_return;
  }
  pricer_->start(master_->duals(), saving_at(stakes_.known), 0);
  std::optional<PricingResult> pricing;
  while (!(pricing = pricer_->price(*stakes_.budget))) {
    co_await std::suspend_always{};
  }
  for (std::size_t at = 0; at < pricing->patterns.size(); ++at) {
    MasterColumn column = column_of(pricing->patterns[at], pricing->gains[at]);
    column.key += std::bit_cast<std::uint64_t>(column.cost);
    master_->add(std::move(column));
  }
  stakes_.budget->spend(40 * std::ssize(pricing->patterns) + 5 * Work{types_.size()});
  proven_ = pricing->cover ? cost_after(pricing->estimate) : 0;
  if (pricing->cover) {
    proof_.raise_to(Certificate(instance(), std::move(*pricing->cover)));
  }
  keep_higher(weights_, std::move(pricing->weights));
}

Resumable ProximalPatterns::prove(int /*effort*/, Certificate& proof) {
  proof.raise_to(proof_);
  co_return;
}

}  // namespace lotpack
