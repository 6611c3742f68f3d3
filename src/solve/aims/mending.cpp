#include "solve/aims/mending.hpp"

#include <array>
#include <set>

#include "model/crossover.hpp"
#include "model/loading/gauge.hpp"
#include "model/objective.hpp"
#include "model/part.hpp"
#include "search/partner_draw.hpp"
#include "solve/opening.hpp"
#include "solve/portfolio/scheduler.hpp"
#include "solve/start_plan.hpp"

namespace lotpack {
namespace {

/// A plan in which some sets of batches have been replaced. Each entry is replaced at most once.
class Patchwork {
 public:
  Patchwork(const Instance& instance, const OldBatches& old, const Plan& plan)
      : instance_(instance), old_(old), ledger_(instance, plan), entries_of_(instance.size()) {
    const std::vector<BatchCount> kept = old.kept_in(plan);
    for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
      // A few batches of a run stand alone, so that they can change without the others.
      Batch batch = plan[entry];
      const BatchCount singles = std::min<BatchCount>(kept[entry], 3);
      for (const auto& [repeat, is_old] :
           {std::pair(batch.repeat - kept[entry], false), {kept[entry] - singles, true}}) {
        add({batch.pieces, repeat, 0, batch.vessel}, is_old);
      }
      for (BatchCount single = 0; single < singles; ++single) {
        add({batch.pieces, 1, 0, batch.vessel}, true);
      }
    }
    is_gone_.resize(plan_.entry_count() + instance.size());
    for (const OrderIndex order : ledger_.unfinished_orders()) {
      entries_of_[order].push_back(entry_of_left(plan_, order));
      free_.push_back(entry_of_left(plan_, order));
    }
  }

  [[nodiscard]] const Plan& base() const { return plan_; }
  [[nodiscard]] const Ledger& ledger() const { return ledger_; }
  /// The entries that are not old batches, with those for what is left.
  [[nodiscard]] std::span<const std::uint32_t> free_entries() const { return free_; }
  [[nodiscard]] std::span<const std::uint32_t> entries_of(OrderIndex order) const {
    return entries_of_[order];
  }
  [[nodiscard]] bool is_batch(std::uint32_t entry) const { return entry < plan_.entry_count(); }
  [[nodiscard]] bool is_old(std::uint32_t entry) const { return is_batch(entry) && is_old_[entry]; }
  [[nodiscard]] bool is_gone(std::uint32_t entry) const { return is_gone_[entry]; }
  [[nodiscard]] bool has_changed() const { return has_changed_; }
  [[nodiscard]] OrderIndex any_order(std::uint32_t entry, Random& random) const {
    return is_batch(entry) ? plan_[entry].pieces[random.below(plan_[entry].pieces.size())].order
                           : entry - entry_of_left(plan_, 0);
  }

  [[nodiscard]] Part part(std::span<const std::uint32_t> entries) const {
    Part part = part_of(instance_, plan_, ledger_, entries);
    deal_idle_vessels(ledger_, 0, 1, part);
    return part;
  }

  /// Takes `better` in the place of the part's plan, if it is. Returns whether it was.
  bool offer(std::span<const std::uint32_t> entries, const Part& part, const Plan& better) {
    Plan renumbered;
    add_renumbered(renumbered, better, part.orders);
    Merit lead{.cost = Wide{part.instance.cost_of(better)} - part.instance.cost_of(part.plan),
               .batches = better.batch_count() - part.plan.batch_count()};
    for (const BatchCount kept : old_.kept_in(renumbered)) {
      lead.kept += kept;
    }
    for (const std::uint32_t entry : entries) {
      lead.kept -= is_old(entry) ? plan_[entry].repeat : 0;
    }
    if (lead.sign(old_.price()) >= 0) {
      return false;
    }
    for (const std::uint32_t entry : entries) {
      is_gone_[entry] = true;
      if (is_batch(entry)) {
        ledger_.book({plan_[entry].pieces, -plan_[entry].repeat, 0, plan_[entry].vessel});
      }
    }
    for (const Batch batch : renumbered) {
      ledger_.book(batch);
      patches_.add_batch(batch);
    }
    // What the part leaves now has no entry.
    for (const OrderIndex order : part.orders) {
      is_gone_[entry_of_left(plan_, order)] = true;
    }
    has_changed_ = true;
    return true;
  }

  [[nodiscard]] Plan plan() const {
    Plan plan = patches_;
    for (std::uint32_t entry = 0; entry < plan_.entry_count(); ++entry) {
      if (!is_gone_[entry]) {
        plan.add_batch(plan_[entry]);
      }
    }
    return plan;
  }

 private:
  void add(const Batch& batch, bool is_old) {
    if (batch.repeat > 0) {
      const auto entry = static_cast<std::uint32_t>(plan_.entry_count());
      plan_.add_batch(batch);
      is_old_.push_back(is_old);
      if (!is_old) {
        free_.push_back(entry);
      }
      for (const Piece& piece : batch.pieces) {
        entries_of_[piece.order].push_back(entry);
      }
    }
  }

  const Instance& instance_;
  const OldBatches& old_;
  Plan plan_;
  Ledger ledger_;
  std::vector<bool> is_old_;
  std::vector<bool> is_gone_;
  std::vector<std::uint32_t> free_;
  std::vector<std::vector<std::uint32_t>> entries_of_;
  Plan patches_;
  bool has_changed_ = false;
};

class Mender {
 public:
  Mender(const Instance& instance, const OldBatches& old, std::uint64_t seed, Budget& budget)
      : instance_(instance),
        old_(old),
        gauge_(instance),
        partners_(instance, 0),
        random_(seed),
        budget_(budget) {}

  /// The highest efforts are only for few old batches, which may have just one way to fit.
  Plan save(Plan plan, Cost enough) {
    constexpr std::array kOldCounts{0U, 1U, 2U, 3U, 4U, 6U, 9U, 14U, 20U};
    for (effort_ = 1; effort_ <= kMostEffort * kMostEffort; effort_ *= 4) {
      tried_.clear();
      for (std::size_t step = 0; step < (effort_ > kMostEffort ? 4 : kOldCounts.size()) &&
                                 instance_.cost_of(plan) > enough && set_up();) {
        Patchwork patchwork(instance_, old_, plan);
        sweep_to_save(patchwork, kOldCounts[step], enough);
        step += patchwork.has_changed() ? 0 : 1;
        if (patchwork.has_changed()) {
          plan = patchwork.plan();
          tried_.clear();
        }
      }
    }
    return plan;
  }

  Plan restore(Plan plan) {
    for (effort_ = 1; effort_ <= kMostEffort && set_up();) {
      Patchwork patchwork(instance_, old_, plan);
      const std::vector<BatchCount> kept = OldBatches(plan, 0).kept_in(old_.plan());
      for (std::size_t entry = 0; entry < kept.size() && !budget_.exhausted(); ++entry) {
        if (kept[entry] < old_.plan()[entry].repeat) {
          try_to_restore(patchwork, old_.plan()[entry]);
        }
      }
      effort_ *= patchwork.has_changed() ? 1 : 4;
      plan = patchwork.plan();
    }
    return plan;
  }

 private:
  static constexpr Work kMostEffort = 16;
  static constexpr Work kWorkPerOrder = 4000;
  static constexpr std::size_t kMostFree = 6;

  bool set_up() { return budget_.spend(Work{instance_.size()} * 40 + partners_.take_work()); }

  /// In batches of the largest vessel. What is left takes room.
  [[nodiscard]] double room_of(const Patchwork& patchwork, std::uint32_t entry) {
    if (!patchwork.is_batch(entry)) {
      const OrderIndex order = patchwork.any_order(entry, random_);
      return -gauge_.size_of(Piece{order, patchwork.ledger().left(order)});
    }
    const Batch batch = patchwork.base()[entry];
    double room = gauge_.size_of(batch.vessel);
    for (const Piece& piece : batch.pieces) {
      room -= gauge_.size_of(piece);
    }
    return room * static_cast<double>(batch.repeat);
  }

  void sweep_to_save(Patchwork& patchwork, std::size_t old_count, Cost enough) {
    const Plan& plan = patchwork.base();
    rooms_.assign(1, 0);
    for (std::uint32_t entry = 0; entry < plan.entry_count(); ++entry) {
      rooms_.push_back(rooms_.back() + std::clamp(room_of(patchwork, entry), 1e-9, 1.0));
    }
    const std::span<const std::uint32_t> free = patchwork.free_entries();
    const Work draws =
        std::min(effort_, kMostEffort) *
        static_cast<Work>(old_count == 0 ? 2 * free.size() : 200 + 4 * plan.entry_count());
    // One count of old batches must not take all the work.
    const Work until =
        budget_.spent() +
        (old_count <= 3
             ? budget_.left() / 3
             : std::min(budget_.left() / 8, effort_ * (500'000 + 100 * Work{instance_.size()})));
    for (Work draw = 0;
         draw < draws && budget_.spend(30 + partners_.take_work()) && budget_.spent() < until;
         ++draw) {
      const bool starts_free =
          !free.empty() && (old_count == 0 || plan.entry_count() == 0 || random_.below(4) > 0);
      std::vector<std::uint32_t> entries{starts_free ? free[random_.below(free.size())]
                                                     : roomy_entry()};
      if (patchwork.is_gone(entries.front())) {
        continue;
      }
      grow(patchwork, entries, old_count, kMostFree);
      std::ranges::sort(entries);
      if (!may_save(patchwork, entries) || !tried_.insert(entries).second) {
        continue;
      }
      const Part part = patchwork.part(entries);
      const Plan solved = solve(part.instance, part.plan, -1);
      if (patchwork.offer(entries, part, partition_crossover(part.instance, part.plan, solved)) &&
          patchwork.ledger().is_complete() && patchwork.ledger().cost() <= enough) {
        return;
      }
    }
  }

  std::uint32_t roomy_entry() {
    const auto after = std::ranges::upper_bound(rooms_, random_.fraction() * rooms_.back());
    return static_cast<std::uint32_t>(std::min(after, rooms_.end() - 1) - rooms_.begin() - 1);
  }

  /// Adds neighbours, until it has that many old batches and free entries, or finds no more.
  void grow(const Patchwork& patchwork, std::vector<std::uint32_t>& entries, std::size_t old_count,
            std::size_t free_count) {
    std::array<std::size_t, 2> wanted{free_count, old_count};
    for (const std::uint32_t entry : entries) {
      std::size_t& own = wanted[patchwork.is_old(entry) ? 1 : 0];
      own -= own > 0 ? 1 : 0;
    }
    const std::span<const std::uint32_t> free = patchwork.free_entries();
    for (std::size_t draw = 0;
         draw < 12 * (wanted[1] + 1) + 2 * entries.size() + wanted[0] && wanted[0] + wanted[1] > 0;
         ++draw) {
      const OrderIndex member =
          patchwork.any_order(entries[random_.below(entries.size())], random_);
      const std::uint32_t way = random_.below(6);
      std::uint32_t next = 0;
      budget_.spend(6);
      if (way < 2) {
        const OrderIndex order = way == 0 ? member : partners_.any(member, random_);
        if (order == kNoOrder || patchwork.entries_of(order).empty()) {
          continue;
        }
        next = patchwork.entries_of(order)[random_.below(patchwork.entries_of(order).size())];
        // A batch with no room is of use only to pass some on.
        if (patchwork.is_old(next) && room_of(patchwork, next) < 1e-9 && random_.below(2) == 0) {
          continue;
        }
      } else {
        next = way == 2 || wanted[1] == 0 || rooms_.size() < 2
                   ? (free.empty() ? entries.front() : free[random_.below(free.size())])
                   : roomy_entry();
        if (!instance_.compatible(member, patchwork.any_order(next, random_)) &&
            (!instance_.loads.has_counts() || random_.below(8) > 0)) {
          continue;
        }
      }
      std::size_t& own = wanted[patchwork.is_old(next) ? 1 : 0];
      if (own > 0 && !patchwork.is_gone(next) && std::ranges::count(entries, next) == 0) {
        entries.push_back(next);
        --own;
      }
    }
  }

  /// With one vessel at a flat price, a saving needs a batch of room.
  bool may_save(const Patchwork& patchwork, std::span<const std::uint32_t> entries) {
    if (instance_.loads.vessel_count() > 1 || instance_.loads.may_run_short() ||
        !instance_.loads.has_flat_costs()) {
      return true;
    }
    double room = 0;
    for (const std::uint32_t entry : entries) {
      room += room_of(patchwork, entry);
    }
    return room > 1 - 1e-9;
  }

  void try_to_restore(Patchwork& patchwork, Batch old) {
    constexpr std::size_t kMostHolders = 40;
    std::vector<std::uint32_t> entries;
    for (const Piece& piece : old.pieces) {
      for (const std::uint32_t entry : patchwork.entries_of(piece.order)) {
        if (!patchwork.is_old(entry) && std::ranges::count(entries, entry) == 0) {
          entries.push_back(entry);
        }
      }
    }
    budget_.spend(20);
    const auto is_gone = [&](std::uint32_t entry) { return patchwork.is_gone(entry); };
    if (entries.empty() || entries.size() > kMostHolders || std::ranges::any_of(entries, is_gone)) {
      return;
    }
    grow(patchwork, entries, 0, entries.size() + static_cast<std::size_t>(effort_) + 3);
    const Part part = patchwork.part(entries);
    std::vector<Piece> pieces;
    for (const Piece& piece : old.pieces) {
      pieces.push_back({static_cast<OrderIndex>(std::ranges::find(part.orders, piece.order) -
                                                part.orders.begin()),
                        piece.quantity});
      if (pieces.back().order == part.orders.size()) {
        return;
      }
    }
    old.pieces = pieces;
    old.repeat = 1;
    Ledger ledger(part.instance);
    if (ledger.most_repeats(old) == 0) {
      return;
    }
    ledger.book(old);
    Plan plan;
    plan.add_batch(old);
    if (const std::vector<OrderIndex> orders = ledger.unfinished_orders(); !orders.empty()) {
      const Instance rest = ledger.rest(orders);
      const auto allowance = static_cast<Cost>(old_.price());
      const Cost enough =
          part.instance.cost_of(part.plan) - batch_cost(part.instance, old) + allowance;
      if (enough < 0) {
        return;
      }
      add_renumbered(plan, solve(rest, completed_plan(rest, {}), enough), orders);
    }
    patchwork.offer(entries, part, plan);
  }

  /// `enough` is negative where any saving counts.
  Plan solve(const Instance& instance, Plan plan, Cost enough) {
    Component component{.instance = instance, .plan = std::move(plan)};
    component.enough = enough < 0 ? component.cost() - 1 : enough;
    bound_cheaply(component, component.cost());
    Budget share = budget_.part(effort_ * kWorkPerOrder * instance.size());
    improve_alone(component, random_.next(), share);
    budget_.spend(500 + Work{instance.size()} * 100 + share.spent());
    return std::move(component.plan);
  }

  const Instance& instance_;
  const OldBatches& old_;
  Gauge gauge_;
  PartnerDraw partners_;
  Random random_;
  Budget& budget_;
  Work effort_ = 1;
  /// The running sum of the entries' room.
  std::vector<double> rooms_;
  std::set<std::vector<std::uint32_t>> tried_;
};

}  // namespace

Plan mend_to_save(const Instance& instance, const OldBatches& old, Plan plan, Cost enough,
                  std::uint64_t seed, Budget& budget) {
  return Mender(instance, old, seed, budget).save(std::move(plan), enough);
}

Plan mend_to_restore(const Instance& instance, const OldBatches& old, Plan plan, std::uint64_t seed,
                     Budget& budget) {
  return Mender(instance, old, seed, budget).restore(std::move(plan));
}

}  // namespace lotpack
