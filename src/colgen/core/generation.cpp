#include "colgen/core/generation.hpp"

#include <algorithm>
#include <utility>

namespace lotpack {
namespace {

class Generation {
 public:
  Generation(Formulation& formulation, const Stakes& stakes, Purpose purpose, Certificate& proof)
      : formulation_(formulation),
        master_(formulation.master()),
        stakes_(stakes),
        purpose_(purpose),
        proof_(proof) {}

  Resumable run() {
    for (phase_ = 0; bound() < stakes_.best; ++phase_) {
      co_await run_phase();
      if (purpose_ == Purpose::dive) {
        if (is_enough() || phase_ >= kMostDivePhases || (is_spent() && ++effort_ > kDiveEffort)) {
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
      if (master_.has_settled() || is_enough() || bound() >= stakes_.best) {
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
  [[nodiscard]] bool is_spent() const { return master_.has_settled() && !last_round_found_; }

  /// How many batches above the bound the master's value lies, beyond what verifying would lose.
  [[nodiscard]] double promise() const {
    const double value = in_batches(formulation_.estimate());
    const double lead = value - in_batches(static_cast<double>(bound()));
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
    return formulation_.fixed_count() > 0 && round_ > 0 &&
           may_reach(formulation_, stakes_.best - 1);
  }

  /// Progress counts if, kept up for a while, it would raise the bound.
  void note_progress() {
    const double value = in_batches(formulation_.estimate());
    const double gain = value - std::exchange(last_value_, value);
    const double missing = std::max(0.0, -promise());
    stalls_ += gain > missing / 8 + kLeastGain ? 0 : gain > missing / 40 + kLeastGain / 8 ? 1 : 2;
  }

  bool goes_on_exactly(Cost before, bool was_spent) {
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
    const double value = in_batches(formulation_.estimate());
    const double loss = promise() > 0 ? value - in_batches(static_cast<double>(proof_.bound())) : 0;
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

}  // namespace

Resumable generate_columns(Formulation& formulation, const Stakes& stakes, Purpose purpose,
                           Certificate& proof) {
  Generation generation(formulation, stakes, purpose, proof);
  co_await generation.run();
}

}  // namespace lotpack
