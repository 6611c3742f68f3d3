#include "colgen/core/generation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lotpack {
namespace {

class Generation {
 public:
  Generation(Formulation& formulation, const Stakes& stakes, Purpose purpose, Certificate& proof,
             Cost goal)
      : formulation_(formulation),
        master_(formulation.master()),
        stakes_(stakes),
        purpose_(purpose),
        proof_(proof),
        goal_(goal) {}

  Resumable run() {
    for (phase_ = 0; bound() < stakes_.best; ++phase_) {
      co_await run_phase();
      if (purpose_ == Purpose::dive) {
        if (is_enough() || has_tailed_off() || formulation_.is_priced_out() ||
            phase_ >= kMostDivePhases || (is_spent() && ++effort_ > kDiveEffort)) {
          break;
        }
        continue;
      }
      const Cost before = bound();
      const bool was_spent = is_spent();
      if (promise() > 0 || (phase_ == 0 && !master_.is_exact())) {
        co_await formulation_.prove(effort_, proof_);
      }
      if (!(master_.is_exact() ? goes_on_exactly(before, was_spent) : goes_on_nearly())) {
        break;
      }
    }
  }

 private:
  static constexpr int kMostEffort = 4;
  static constexpr int kDiveEffort = 2;
  static constexpr int kMostDivePhases = 8;
  static constexpr int kMostStalls = 3;
  /// In batches: less progress than this is noise.
  static constexpr double kLeastGain = 0.004;

  Resumable run_phase() {
    master_.begin_phase(is_brief_);
    for (round_ = 0;; ++round_) {
      while (!master_.solve(*stakes_.budget)) {
        co_await std::suspend_always{};
      }
      note_round();
      if (master_.has_settled() || is_enough() || has_tailed_off() ||
          formulation_.is_priced_out() || bound() >= stakes_.best) {
        break;
      }
      if (purpose_ == Purpose::root && phase_ > 0 && master_.wants_rows()) {
        formulation_.tighten();
      }
      co_await formulation_.price(effort_);
      last_round_found_ = master_.gainful_columns() > 0;
      if (stakes_.budget->exhausted()) {
        co_await std::suspend_always{};
      }
    }
  }

  [[nodiscard]] Cost bound() const {
    return purpose_ == Purpose::dive ? 0 : std::max(proof_.bound(), stakes_.known);
  }
  [[nodiscard]] double in_batches(double cost) const {
    return cost / static_cast<double>(formulation_.batch_cost());
  }
  /// How many batches the master's value lies above the cost.
  [[nodiscard]] double lead_over(Cost cost) const {
    return in_batches(formulation_.estimate() -
                      static_cast<double>(cost - formulation_.base_cost()));
  }
  [[nodiscard]] bool is_spent() const {
    return (master_.has_settled() && !last_round_found_) || formulation_.is_priced_out();
  }

  /// A dive's round counts if 50 like it would reach the goal.
  void note_round() {
    if (purpose_ == Purpose::dive) {
      const double lead = lead_over(goal_);
      idle_rounds_ = least_lead_ - lead > std::max(lead, 0.05) / 50 ? 0 : idle_rounds_ + 1;
      if (std::isfinite(least_lead_) && lead < least_lead_ - 1e-4 &&
          !std::exchange(has_moved_, true)) {
        idle_rounds_ = 0;
      }
      least_lead_ = std::min(least_lead_, lead);
    }
  }
  /// The batches of a plan are a degenerate vertex, which the master needs many columns to leave.
  [[nodiscard]] bool has_tailed_off() const {
    return idle_rounds_ >= (formulation_.fixed_count() > 0 ? 4 : has_moved_ ? 10 : 40);
  }

  /// How many batches above the bound the master's value lies, beyond what verifying would lose.
  [[nodiscard]] double promise() const {
    const double value = in_batches(formulation_.estimate());
    const double lead = lead_over(bound());
    if (master_.is_exact()) {
      return lead - 1e-5 - 2e-6 * value;
    }
    // Where costs are fine, no proof is exact enough to reach the last of them.
    return lead - kLeastGain - (1 - in_batches(1)) * (0.02 + value / 2000);
  }

  /// More columns only lower an exact master's value.
  [[nodiscard]] bool is_enough() const {
    if (!master_.is_exact()) {
      return false;
    }
    if (purpose_ != Purpose::dive) {
      return promise() <= 0;
    }
    // The first rounding of a dive decides most, so its program is solved to the end.
    return formulation_.fixed_count() > 0 && round_ > 0 && may_reach(formulation_, goal_);
  }

  /// Progress counts if, kept up for a while, it would raise the bound.
  void note_progress() {
    const double value = in_batches(formulation_.estimate());
    const double gain = value - std::exchange(last_value_, value);
    const double missing = std::max(0.0, -promise());
    stalls_ += gain > missing / 8 + kLeastGain ? 0 : gain > missing / 40 + kLeastGain / 8 ? 1 : 2;
  }

  bool goes_on_exactly(Cost before, bool was_spent) {
    // Proving the last of the master's value takes far longer than cuts take to raise it.
    if (purpose_ == Purpose::root && was_spent && formulation_.tightens_by_cuts() &&
        promise() > 0 && promise() < in_batches(formulation_.estimate()) / 100 &&
        stalls_ < kMostStalls) {
      note_progress();
      if (formulation_.tighten()) {
        return true;
      }
    }
    if (promise() > 0) {
      const bool has_columns = master_.gainful_columns() > 0;
      effort_ += was_spent && effort_ < kMostEffort && bound() == before ? 1 : 0;
      failures_ += has_columns || !was_spent ? 0 : 1;
      if (failures_ <= kMostEffort) {
        return true;
      }
    }
    if (purpose_ != Purpose::root) {
      return false;
    }
    note_progress();
    failures_ = 0;
    effort_ = std::min(effort_, 1);
    return stalls_ < 2 * kMostStalls && formulation_.tighten();
  }

  bool goes_on_nearly() {
    constexpr int kMostPhases = 80;
    if (formulation_.is_priced_out()) {
      return false;
    }
    const double value = in_batches(formulation_.estimate());
    const double loss = promise() > 0 ? lead_over(proof_.bound()) : 0;
    const bool was_brief = is_brief_;
    const bool is_steadying = !was_brief || loss < 0.8 * last_loss_;
    last_loss_ = loss;
    // Verifying loses what the duals scatter, which brief phases take out for as long as they can.
    is_brief_ = loss > 0 && is_steadying && (phase_ > 0 || loss > value / 50);
    if (!was_brief) {
      note_progress();
    } else if (loss > 0 && !is_steadying) {
      // Pricing has missed columns.
      ++failures_;
      effort_ = std::min(effort_ + 1, kDiveEffort);
    }
    return phase_ < kMostPhases && (stalls_ < kMostStalls || is_brief_) && failures_ <= kMostEffort;
  }

  Formulation& formulation_;
  Master& master_;
  const Stakes& stakes_;
  Purpose purpose_;
  Certificate& proof_;
  Cost goal_;
  int idle_rounds_ = 0;
  double least_lead_ = std::numeric_limits<double>::infinity();
  bool has_moved_ = false;
  int phase_ = 0;
  int round_ = 0;
  int effort_ = 0;
  int stalls_ = 0;
  int failures_ = 0;
  double last_value_ = 0;
  bool is_brief_ = false;
  double last_loss_ = 0;
  bool last_round_found_ = true;
};

/// GCC wants a coroutine to have no more linkage than the types in its frame.
Resumable run_generation(Generation generation) { co_await generation.run(); }

}  // namespace

Resumable generate_columns(Formulation& formulation, const Stakes& stakes, Purpose purpose,
                           Certificate& proof, Cost goal) {
  return run_generation(Generation(formulation, stakes, purpose, proof, goal));
}

}  // namespace lotpack
