// A complete search for small instances under any mix of rules.
//
// With smallest pieces, some optimal plans need cycles of orders and batches, so no search over
// forests can prove them. This one assumes no structure: it chooses which orders each batch holds,
// its support, and leaves the amounts to a maximum flow. Where the flow falls short, its minimum
// cut names orders of which one needs another batch, and the search branches on that batch.
// Under load rules a support has its vessel, each dimension has a flow, and support_amounts.hpp
// has the last word.
//
// Under real costs, more batches may be cheaper than those that suffice. A linear program then
// bounds each node, in which an order may also go to a later batch, at the best rate of any support
// that is still open. The search branches on such an order: it gets one more batch, or none.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "bound/certificate.hpp"
#include "model/batch_state.hpp"
#include "model/instance.hpp"
#include "model/size_limits.hpp"
#include "search/exact/support_amounts.hpp"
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

  /// Goes on looking for a plan that costs less than `incumbent`, which never rises between calls.
  /// Returns the best one of this call.
  std::optional<Plan> run(Cost incumbent, Budget& budget);

  /// Whether no plan beats the last incumbent and the plans that were returned.
  [[nodiscard]] bool proven() const { return is_exhausted() && unresolved_ >= incumbent_; }
  /// What the search has proven, given the cost of the best plan.
  [[nodiscard]] Cost lower_bound(Cost best) const {
    return is_exhausted() ? std::min(best, unresolved_) : 0;
  }
  /// The same as a certificate.
  [[nodiscard]] Certificate::Exhausted proof(Cost best) const { return {lower_bound(best), true}; }
  /// Whether further calls are useless: it has ended, or has too many supports to list.
  [[nodiscard]] bool finished() const { return is_exhausted() || !complete_; }

 private:
  /// A choice of the next batch. Each support that it has tried is barred below the later ones.
  struct Frame {
    std::vector<std::uint32_t> choices;
    std::size_t tried = 0;
    /// The least cost of any plan below.
    Cost bound = 0;
    /// Whether a last choice is to take none of them.
    bool may_decline = false;
  };

  [[nodiscard]] bool has_too_many() const {
    return listed_ - beaten_ * 3 / 4 > size_limits().most_supports;
  }
  [[nodiscard]] bool is_exhausted() const { return complete_ && started_ && frames_.empty(); }
  void list_supports(Support support, OrderMask candidates, std::vector<Wide> loads);
  /// Gives it its costs, and keeps it unless it is too light or another vessel is as good.
  void add_support(Support support);
  [[nodiscard]] bool is_open(std::uint32_t support, OrderMask used_up) const;
  [[nodiscard]] OrderMask used_up_orders() const;
  [[nodiscard]] bool may_join(const Support& support, OrderIndex order,
                              std::span<const Wide> loads) const;
  void push(const Support& support);
  void pop();
  /// Branches, or returns the plan that the batches in hand make.
  std::optional<Plan> visit(Budget& budget);
  std::optional<Plan> visit_priced(Cost bound, Budget& budget);
  /// Fills `later_`, and returns the least cost of what the batches in hand cannot hold.
  Cost price_later_batches(Budget& budget);
  void branch(Cost bound, bool may_decline, Budget& budget);
  /// The least that further batches cost. Fills `needy_`.
  Cost cost_to_come();
  [[nodiscard]] Cost cost_of_covering(Wide amount, std::span<const Quantity> holds) const;
  /// Supports of which every plan below has one more.
  [[nodiscard]] std::vector<std::uint32_t> next_choices(Budget& budget) const;
  [[nodiscard]] Plan plan_of_flow() const;
  void leave_frame();

  const Instance& instance_;
  /// Those of the instance, with one vessel if it is plain.
  LoadRules loads_;
  /// Whether the first amounts that fit need not be the best.
  bool is_priced_;
  std::vector<OrderMask> partners_;
  /// The orders whose pieces may be empty, so that it never hurts to have them in a support.
  OrderMask optional_ = 0;
  /// For each order: its least piece, how many more it may have, and what each vessel holds of it.
  std::vector<Quantity> least_;
  std::vector<BatchCount> pieces_left_;
  std::vector<std::vector<Quantity>> holds_;
  /// For each order, its quantity less what its batches could hold of it alone.
  std::vector<Wide> unheld_;
  /// For each dimension: each vessel's capacity, and a flow.
  std::vector<std::vector<Quantity>> capacities_;
  std::vector<SupportFlow> flows_;
  std::vector<Support> supports_;
  /// For a set of whole orders, the place there of its cheapest vessel with no count.
  std::unordered_map<OrderMask, std::uint32_t> cheapest_;
  /// For each order, the best rate of an open support.
  std::vector<double> later_;
  std::vector<std::uint8_t> barred_;
  std::vector<Support> batches_;
  std::vector<BatchCount> stock_;
  Cost cost_ = 0;
  /// Sets of orders, of each of which one needs another batch.
  std::vector<OrderMask> needy_;
  std::vector<Frame> frames_;
  Cost incumbent_ = 0;
  /// The least cost of batches whose amounts were neither found nor ruled out.
  Cost unresolved_ = std::numeric_limits<Cost>::max();
  /// A support that another vessel beats counts less.
  std::size_t listed_ = 0;
  std::size_t beaten_ = 0;
  bool complete_ = true;
  bool started_ = false;
};

}  // namespace lotpack
