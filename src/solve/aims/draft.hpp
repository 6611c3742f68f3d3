#pragma once

#include <vector>

#include "model/part.hpp"
#include "search/batches/landscape.hpp"
#include "solve/component.hpp"

namespace lotpack {

/// The batches of a component that the later aims may change, as a part that leaves nothing.
class Draft {
 public:
  /// `home` must outlive the draft. With `spares_old`, its old batches stay out.
  Draft(Component& home, bool spares_old);

  /// Its columns that should be together are rules on distinct values too.
  [[nodiscard]] const Instance& instance() const { return part_.instance; }
  [[nodiscard]] const Plan& plan() const { return part_.plan; }
  /// Whether a plan could be better by this aim.
  [[nodiscard]] bool lacks(Aim aim) const;
  /// Whether each order is in as few pieces as it can be.
  [[nodiscard]] bool is_uncut() const { return plan().piece_count() <= fewest_pieces_; }

  /// Takes what is better in `other`. Returns whether a sum among the aims fell.
  bool offer(const Plan& other);
  void write_back() const;

 private:
  Component* home_;
  Part part_;
  Plan untouched_;
  Wide fewest_pieces_ = 0;
  /// What the component's bound on pieces says, if the draft is all of it.
  Wide pieces_bound_ = 0;
};

}  // namespace lotpack
