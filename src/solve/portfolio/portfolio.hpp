// The techniques at work on one component, and how they share its turns.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "solve/component.hpp"
#include "solve/portfolio/technique.hpp"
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

  /// `component` must outlive the portfolio.
  Portfolio(Component& component, std::uint64_t seed) : component_(&component), random_(seed) {}

  [[nodiscard]] const Component& component() const { return *component_; }

  /// Whether the plan is proven, and has as much of any starting plan as it will get.
  [[nodiscard]] bool done() const { return component_->proven() && !is_mending(); }

  /// The turn's tasks, which may run in parallel. Unless `keeps_memory`, the techniques give back
  /// most of theirs after the turn.
  std::vector<Task> begin_turn(Work work, bool keeps_memory);
  /// Takes the tasks' findings into the component.
  void end_turn();

 private:
  enum Role : std::uint8_t {
    separators_role,
    /// Separators again, on the weights that the descent and the columns prove.
    priced_separators_role,
    descent_role,
    columns_role,
    supports_role,
    ejection_role,
    packing_role,
    walk_role,
    second_walk_role,
    repair_role,
    /// Repairs of the starting plan, which chase the best plan's count with few changes.
    mending_role,
    role_count
  };

  struct Member {
    std::unique_ptr<Technique> technique;
    /// It does not suit the component, or has finished.
    bool retired = false;
    bool active = false;
  };

  [[nodiscard]] std::array<double, role_count> shares();
  bool is_available(Role role);
  [[nodiscard]] bool is_mending() const;
  void take(Role role, Technique::Finding finding);
  void renew_priced_separators();
  [[nodiscard]] std::unique_ptr<Technique> make(Role role);

  Component* component_;
  Random random_;
  std::array<Member, role_count> members_;
  DualWeights weights_;
  /// Their total when the priced separators last began.
  DualWeight separated_weight_ = 0;
  int turns_ = 0;
  bool keeps_memory_ = true;
  /// Rises while repairs save batches, and falls while they do not.
  double repair_share_ = 1.0 / 8;
  /// The work for each order that is left for mending.
  Work mending_work_ = 200'000;
};

}  // namespace lotpack
