// A complete search for small instances under any mix of rules.
//
// With smallest pieces, some optimal plans need cycles of orders and batches, so no search over
// forests can prove them. This one assumes no structure: it chooses which orders each batch holds,
// its support, and leaves the amounts to a maximum flow. Where the flow falls short, its minimum
// cut names orders of which one needs another batch, and the search branches on that batch.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "model/batch_state.hpp"
#include "model/instance.hpp"
#include "model/size_limits.hpp"
#include "search/exact/support_flow.hpp"
#include "util/budget.hpp"

namespace lotpack {

class SupportSearch {
 public:
  static bool suits(const Instance& instance) {
    return instance.size() <= std::min<OrderIndex>(size_limits().most_orders_for_supports, 64);
  }

  /// `instance` must outlive the search.
  explicit SupportSearch(const Instance& instance);

  /// Goes on looking for a plan with fewer than `incumbent` batches, which never rises between
  /// calls. Returns the best one of this call.
  std::optional<Plan> run(BatchCount incumbent, Budget& budget);

  /// Whether no plan beats the last incumbent and the plans that were returned.
  [[nodiscard]] bool proven() const { return complete_ && started_ && frames_.empty(); }
  /// Whether further calls are useless: it is proven, or has too many supports to list.
  [[nodiscard]] bool finished() const { return proven() || !complete_; }

 private:
  /// A choice of the next batch. Each support that it has tried is barred below the later ones.
  struct Frame {
    std::vector<std::uint32_t> choices;
    std::size_t tried = 0;
    /// The fewest batches of any plan below.
    BatchCount bound = 0;
  };

  void list_supports(OrderMask support, OrderMask candidates, BatchState& batch);
  /// Supports of which every plan below has one more.
  [[nodiscard]] std::vector<std::uint32_t> next_choices(Budget& budget) const;
  [[nodiscard]] BatchCount batches_needed() const;
  void leave_frame();

  const Instance& instance_;
  std::vector<OrderMask> partners_;
  std::vector<OrderMask> supports_;
  std::vector<std::uint8_t> barred_;
  SupportFlow flow_;
  std::vector<Frame> frames_;
  bool complete_ = true;
  bool started_ = false;
};

}  // namespace lotpack
