// Best fit decreasing under load rules. Each order takes its cheapest pure batches, and all but the
// lightest stay. One of the pieces that are left opens a batch, which is filled in each of a few
// vessels in turn, and the one with the least cost for its load is kept.
#include "construct/vessel_fit.hpp"

#include <algorithm>
#include <map>

#include "model/batch_state.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/loading/solo.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

struct FitStyle {
  /// The range rule by whose ends batches are opened; by falling size if there is none.
  const std::vector<Range>* sweep = nullptr;
  bool cuts = true;
};

/// The rules with one more: orders share only with those of the same value.
Compatibility within_values(Compatibility rules, const DistinctRule& rule) {
  rules.classes.resize(rule.values.size());
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> numbers;
  for (std::size_t order = 0; order < rule.values.size(); ++order) {
    if (std::uint32_t& group = rules.classes[order]; group != Compatibility::kAlone) {
      group = numbers.try_emplace({group, rule.values[order]}, numbers.size()).first->second;
    }
  }
  return rules;
}

class VesselFit {
 public:
  VesselFit(const Instance& instance, FitStyle style)
      : instance_(instance),
        loads_(instance.loads),
        style_(style),
        stock_(vessel_stock(loads_)),
        amounts_(instance.size()),
        cuts_left_(instance.size()),
        batch_(instance) {
    for (std::size_t dimension = 0; dimension < loads_.dimensions(); ++dimension) {
      scales_.push_back(kFullSize / static_cast<double>(loads_.largest_in(dimension)));
    }
    set_pure_batches_aside();
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      sizes_.push_back(size_of({order, amounts_[order]}));
    }
    waiting_.emplace(instance.compatibility, sizes_);
    if (!loads_.distinct.empty()) {
      alike_rules_ = within_values(instance.compatibility, loads_.distinct.front());
      alike_.emplace(alike_rules_, sizes_);
    }
    by_rate_ = all_orders(loads_.vessel_count());
    std::ranges::stable_sort(by_rate_, {}, [&](VesselIndex vessel) {
      const auto capacity = static_cast<double>(loads_.vessels[vessel].capacity);
      return std::pair(static_cast<double>(loads_.vessels[vessel].cost) / capacity, -capacity);
    });
  }

  Plan run() && {
    std::vector<OrderIndex> seeds = all_orders(instance_.size());
    std::ranges::stable_sort(seeds, {}, [&](OrderIndex order) {
      return std::pair(style_.sweep != nullptr ? (*style_.sweep)[order].high : 0, -sizes_[order]);
    });
    for (OrderIndex seed : seeds) {
      while (seed != kNoOrder && amounts_[seed] > 0) {
        seed = make_batch(seed);
      }
    }
    return std::move(plan_);
  }

 private:
  static constexpr double kFullSize = 1 << 30;
  static constexpr std::size_t kMostTrials = 4;
  /// A look-up gives up after so many orders that fit by size and not by another rule.
  static constexpr int kMostRefusals = 48;

  /// The largest orders go first, since they have the least choice of vessels.
  void set_pure_batches_aside() {
    std::vector<OrderIndex> orders = all_orders(instance_.size());
    std::ranges::stable_sort(orders, std::greater{},
                             [&](OrderIndex at) { return instance_.quantities[at]; });
    for (const OrderIndex order : orders) {
      Plan solo;
      // An order that one batch can hold is better off with company than cut for small vessels.
      if (instance_.quantities[order] <= largest_real_hold(order)) {
        solo.add({{order, instance_.quantities[order]}});
      } else {
        add_solo_batches(instance_, order, stock_, solo);
        use_vessel(stock_, solo[solo.entry_count() - 1].vessel, -1);
      }
      for (std::size_t entry = 0; entry < solo.entry_count(); ++entry) {
        Batch batch = solo[entry];
        batch.repeat -= entry + 1 == solo.entry_count() ? 1 : 0;
        amounts_[order] = batch.load();
        plan_.add_batch(batch);
      }
      cuts_left_[order] = loads_.most_pieces_of(order) - solo.batch_count();
    }
  }

  [[nodiscard]] Quantity largest_real_hold(OrderIndex order) const {
    Quantity largest = 0;
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      const VesselType& type = loads_.vessels[vessel];
      largest =
          std::max(largest, type.shadow || type.is_counted() ? 0 : loads_.hold(vessel, order));
    }
    return largest;
  }

  [[nodiscard]] double extent(const Piece& piece, std::size_t dimension) const {
    const double rate = dimension == 0 ? 1 : loads_.limits[dimension - 1][piece.order].estimate();
    return static_cast<double>(piece.quantity) * rate * scales_[dimension];
  }
  /// Its mean share of the largest capacities.
  [[nodiscard]] Quantity size_of(const Piece& piece) const {
    double sum = 0;
    for (std::size_t dimension = 0; dimension < scales_.size(); ++dimension) {
      sum += extent(piece, dimension);
    }
    return static_cast<Quantity>(sum / static_cast<double>(scales_.size()));
  }
  [[nodiscard]] Quantity size_of(VesselIndex vessel) const {
    double sum = 0;
    for (std::size_t dimension = 0; dimension < scales_.size(); ++dimension) {
      sum += static_cast<double>(loads_.capacity_in(dimension, vessel)) * scales_[dimension];
    }
    return 1 + static_cast<Quantity>(sum / static_cast<double>(scales_.size()));
  }

  void set_waiting(OrderIndex order, bool waiting) {
    for (std::optional<PartnerIndex>* index : {&waiting_, &alike_}) {
      if (*index) {
        waiting ? (*index)->restore(order) : (*index)->erase(order);
      }
    }
  }

  template <typename Fits>
  std::optional<OrderIndex> look_up(const PartnerIndex& index, OrderIndex member, Range sizes,
                                    bool largest, Fits fits) const {
    int refusals = 0;
    std::optional<OrderIndex> found;
    const auto accept = [&](OrderIndex order) {
      if (refusals >= kMostRefusals) {
        return true;
      }
      const bool does_fit = fits(order);
      found = does_fit ? order : found;
      refusals += does_fit ? 0 : 1;
      return does_fit;
    };
    static_cast<void>(largest ? index.largest_if(member, sizes, accept)
                              : index.smallest_if(member, sizes, accept));
    return found;
  }

  /// Fills `batch_` in that vessel, and returns the size of its load. Its orders stop waiting.
  Quantity fill(const Piece& first, VesselIndex vessel) {
    Quantity load = 0;
    const auto add = [&](const Piece& piece) {
      batch_.add(piece);
      set_waiting(piece.order, false);
      load += size_of(piece);
    };
    const auto fits = [&](OrderIndex order) {
      return batch_.fits({order, amounts_[order]}, vessel);
    };
    batch_.clear();
    add(first);
    for (OrderIndex newest = first.order; batch_.has_free_place();) {
      const Range sizes{0, size_of(vessel) - load};
      std::optional<OrderIndex> next =
          alike_ ? look_up(*alike_, newest, sizes, true, fits) : std::nullopt;
      next = next ? next : look_up(*waiting_, first.order, sizes, true, fits);
      if (!next) {
        break;
      }
      add({newest = *next, amounts_[*next]});
    }
    const auto cut_of = [&](OrderIndex order) {
      const Quantity share =
          share_within(instance_, {order, amounts_[order]}, batch_.room_for(order, vessel));
      return cuts_left_[order] > 0 && share >= instance_.smallest_piece(order) &&
                     batch_.has_place(order)
                 ? share
                 : 0;
    };
    if (style_.cuts && batch_.has_free_place() && load < size_of(vessel) - size_of(vessel) / 100) {
      if (const auto cut =
              look_up(*waiting_, first.order, {size_of(vessel) - load, PartnerIndex::kAnySize.high},
                      false, [&](OrderIndex order) { return cut_of(order) > 0; })) {
        add({*cut, cut_of(*cut)});
      }
    }
    return load;
  }

  [[nodiscard]] VesselIndex cheapest_vessel(VesselIndex filled) {
    batch_.loads_after({}, trial_);
    for (VesselIndex vessel = 0; vessel < loads_.vessel_count(); ++vessel) {
      if (stock_[vessel] > 0 && instance_.cost_of(vessel) < instance_.cost_of(filled) &&
          trial_.fit(loads_.vessels[vessel])) {
        filled = vessel;
      }
    }
    return filled;
  }

  /// Returns an order that it cut, or kNoOrder.
  OrderIndex make_batch(OrderIndex seed) {
    std::vector<Piece> best;
    VesselIndex best_vessel = 0;
    double best_rate = 0;
    std::size_t trials = 0;
    for (const VesselIndex vessel : by_rate_) {
      const Quantity share =
          share_within(instance_, {seed, amounts_[seed]}, loads_.hold(vessel, seed));
      // A piece is cut here only to keep clear of a shadow.
      const bool may_cut = cuts_left_[seed] > 0 && share >= instance_.smallest_piece(seed) &&
                           amounts_[seed] > largest_real_hold(seed) && share > amounts_[seed] / 16;
      if (stock_[vessel] <= 0 || (share < amounts_[seed] && !may_cut) || trials++ >= kMostTrials) {
        continue;
      }
      const Quantity load = fill({seed, share}, vessel);
      const VesselIndex cheapest = cheapest_vessel(vessel);
      const double rate =
          static_cast<double>(instance_.cost_of(cheapest)) / static_cast<double>(load + 1);
      if (best.empty() || rate < best_rate) {
        best.assign(batch_.pieces().begin(), batch_.pieces().end());
        best_vessel = cheapest;
        best_rate = rate;
      }
      for (const Piece& piece :
           batch_.pieces().subspan(loads_.vessel_count() > 1 ? 0 : batch_.size())) {
        set_waiting(piece.order, true);
      }
    }
    plan_.add_batch({best, 1, 0, best_vessel});
    use_vessel(stock_, best_vessel);
    OrderIndex cut = kNoOrder;
    for (const Piece& piece : best) {
      amounts_[piece.order] -= piece.quantity;
      const bool is_cut = amounts_[piece.order] > 0;
      set_waiting(piece.order, is_cut);
      cuts_left_[piece.order] -= is_cut ? 1 : 0;
      cut = is_cut && cut == kNoOrder ? piece.order : cut;
    }
    return cut;
  }

  const Instance& instance_;
  const LoadRules& loads_;
  FitStyle style_;
  Plan plan_;
  std::vector<BatchCount> stock_;
  /// What is left of each order, and how often that may still be cut.
  std::vector<Quantity> amounts_;
  std::vector<BatchCount> cuts_left_;
  std::vector<double> scales_;
  std::vector<Quantity> sizes_;
  std::optional<PartnerIndex> waiting_;
  Compatibility alike_rules_;
  std::optional<PartnerIndex> alike_;
  std::vector<VesselIndex> by_rate_;
  BatchState batch_;
  BatchState::Loads trial_;
};

}  // namespace

Plan construct_vessel_fit(const Instance& instance) {
  constexpr OrderIndex kMostOrdersForAllStyles = 20'000;
  const std::vector<std::vector<Range>>& ranges = instance.compatibility.range_rules;
  std::vector<FitStyle> styles{{nullptr, instance.orders_per_batch > 2}};
  if (instance.size() <= kMostOrdersForAllStyles) {
    if (!instance.all_whole()) {
      styles.push_back({nullptr, !styles.front().cuts});
    }
    for (const std::vector<Range>& rule : ranges) {
      styles.push_back({&rule, styles.front().cuts});
    }
  }
  std::optional<Plan> best;
  for (const FitStyle style : styles) {
    if (Plan plan = VesselFit(instance, style).run();
        !best || instance.cost_of(plan) < instance.cost_of(*best)) {
      best = std::move(plan);
    }
  }
  return std::move(best).value_or(Plan());
}

}  // namespace lotpack
