// The techniques at work on one component, and how they share its turns.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "solve/component.hpp"
#include "solve/portfolio/roster.hpp"
#include "solve/portfolio/work_shares.hpp"
#include "util/random.hpp"

namespace lotpack {

class Portfolio {
 public:
  struct Task {
    Technique* technique = nullptr;
    Technique::Turn turn;
    std::size_t number = 0;
    Work work = 0;
  };
  /// What one entry of the roster did in the last turn.
  struct Outcome {
    Cost gain = 0;
    Work work = 0;
  };

  /// `component` must outlive the portfolio.
  Portfolio(Component& component, std::uint64_t seed);

  [[nodiscard]] const Component& component() const { return *component_; }

  [[nodiscard]] bool done() const { return component_->is_settled(); }

  /// The turn's tasks, which may run in parallel.
  std::vector<Task> begin_turn(Work work);
  /// A turn for one annealer, drawn by its record on all components. `forget` should follow.
  std::vector<Task> begin_brief_turn(Work work, std::span<const TrackRecord> records);
  /// Takes the tasks' findings into the component. Returns an outcome for each entry of the roster.
  std::vector<Outcome> end_turn();
  /// Gives back most memory. The dual weights stay, for provers to begin again from.
  void forget();

 private:
  struct Member {
    std::unique_ptr<Technique> technique;
    /// It does not suit the component, or has finished.
    bool retired = false;
    /// In this turn.
    Work work = 0;
    TrackRecord record;
  };

  bool is_available(std::size_t entry);
  std::vector<Task> assign(Work work, std::span<const double> shares, bool keeps_memory);
  void begin(Member& member, const Technique::Turn& turn, std::vector<Task>& tasks);
  Cost take(const RosterEntry& entry, Technique::Finding finding, Cost before);
  void renew_reweighted_provers();

  Component* component_;
  Random random_;
  /// One for each entry of the roster.
  std::vector<Member> members_;
  /// A second run of an annealer whose share is more than one thread can do.
  Member second_;
  std::size_t second_entry_ = 0;
  ArguedWeights weights_;
  Worths worths_;
  /// Their total when the reweighted provers last began.
  DualWeight renewed_weight_ = 0;
  Cost bound_before_ = 0;
  int turns_ = 0;
};

}  // namespace lotpack
