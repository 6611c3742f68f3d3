#pragma once

#include "colgen/core/formulation.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// A technique that is one long function, which pauses when a turn's work is spent.
class ResumableTechnique : public Technique {
 public:
  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    turn_ = &turn;
    stakes_ = {&budget, std::max(stakes_.known, turn.bound), instance_.cost_of(turn.best)};
    if (!steps_) {
      steps_.emplace(work());
    }
    while (!budget.exhausted() && stakes_.known < stakes_.best && steps_->advance()) {
    }
  }
  [[nodiscard]] bool finished() const override {
    return steps_ && (steps_->done() || stakes_.known >= stakes_.best);
  }

 protected:
  /// `instance` must outlive the technique.
  explicit ResumableTechnique(const Instance& instance) : instance_(instance) {}

  virtual Resumable work() = 0;

  [[nodiscard]] const Instance& instance() const { return instance_; }
  /// These two are those of the current turn.
  [[nodiscard]] const Turn& turn() const { return *turn_; }
  [[nodiscard]] const Stakes& stakes() const { return stakes_; }
  /// The highest that any technique had found when the turn began; empty if none.
  [[nodiscard]] DualWeights known_weights() const {
    return turn_->weights == nullptr ? DualWeights() : turn_->weights->values;
  }

  void report(const Certificate& proof) {
    finding().proof.raise_to(proof);
    stakes_.known = std::max(stakes_.known, proof.bound());
  }
  void report(Plan plan) {
    if (const Cost cost = instance_.cost_of(plan); cost < stakes_.best) {
      stakes_.best = cost;
      finding().plan = std::move(plan);
    }
  }

 private:
  const Instance& instance_;
  const Turn* turn_ = nullptr;
  Stakes stakes_;
  std::optional<Resumable> steps_;
};

}  // namespace lotpack
