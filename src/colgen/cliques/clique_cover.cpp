#include "colgen/cliques/clique_cover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "colgen/cliques/clique_flow.hpp"
#include "model/size_limits.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

bool is_fractional(double count) { return std::abs(count - std::round(count)) > 1e-6; }

}  // namespace

bool CliqueCover::suits(const Instance& instance) {
  // The simplex must tell a whole count from its neighbours.
  constexpr BatchCount kMostBatches = 1'000'000;
  return instance.is_plain() && instance.cuts_freely() &&
         instance.orders_per_batch >= instance.size() &&
         instance.size() <= size_limits().most_types_for_simplex &&
         instance.unconsolidated() <= kMostBatches;
}

std::optional<std::vector<OrderSet>> CliqueCover::cliques_of(const Instance& instance,
                                                             Budget& budget) {
  if (!suits(instance)) {
    return std::nullopt;
  }
  const SizeLimits& limits = size_limits();
  std::optional<Cliques> cliques =
      maximal_cliques(instance, limits.most_clique_members_per_order * instance.size(), budget);
  if (!cliques || !cliques->exact ||
      cliques->sets.size() > limits.most_cliques_per_order_for_cover * instance.size()) {
    return std::nullopt;
  }
  return std::move(cliques->sets);
}

CliqueCover::CliqueCover(const Instance& instance, std::vector<OrderSet> cliques,
                         std::uint64_t seed)
    : instance_(instance),
      cliques_(std::make_shared<const std::vector<OrderSet>>(std::move(cliques))),
      program_(instance, *cliques_),
      random_(seed),
      pseudo_costs_(program_.ranges().size()) {}

void CliqueCover::run(BatchCount known, BatchCount best, Budget& budget) {
  bound_ = std::max(bound_, known);
  best_ = std::min(best_, best);
  while (!finished() && !budget.exhausted()) {
    if (target_ < bound_ || target_ >= best_ || branches_left_ == 0) {
      proof_branches_ += !is_diving_ && branches_left_ == 0 ? proof_branches_ / 2 : 0;
      restart();
    }
    if (program_.solve(target_, budget)) {
      visit_node(budget);
    }
  }
}

/// The rows and the pseudo-costs stay, so each search begins better than the last.
void CliqueCover::restart() {
  undo(0);
  path_.clear();
  is_diving_ = !is_diving_;
  target_ = is_diving_ ? best_ - 1 : bound_;
  branches_left_ = is_diving_ ? 20 + instance_.size() / 2 : proof_branches_;
  is_exhaustive_ = true;
  record_ = std::make_shared<HallArgument>(cliques_, target_);
  risen_total_ = 0;
}

void CliqueCover::visit_node(Budget& budget) {
  const HallProgram::Proof proof = program_.proof(budget);
  const double total = static_cast<double>(proof.total) / kBatchWeight;
  const BatchCount least = batches_for(std::max<DualWeight>(proof.total, 0), kBatchWeight);
  if (trail_.empty()) {
    bound_ = std::max(bound_, least);
    if (least > proof_.bound()) {
      const auto root = std::make_shared<HallArgument>(cliques_, least - 1);
      root->close(proof);
      proof_.raise_to(Certificate(Certificate::Argued{least, root}));
    }
  }
  learn(total);
  if (least > target_) {
    record_->close(proof);
    return backtrack();
  }
  const std::optional<std::size_t> clique = choose_clique();
  const double count = clique ? program_.counts()[*clique] : 0;
  if ((!clique || cuts_pay(total)) &&
      program_.add_violated_rows(path_.empty() ? 2 * instance_.size() : instance_.size() / 2,
                                 random_, budget)) {
    return;
  }
  if (!clique) {
    return finish_leaf(budget);
  }
  fix_by_reduced_costs(proof);
  const CountRange range = program_.ranges()[*clique];
  const BatchCount below = std::clamp(static_cast<BatchCount>(count), range.least,
                                      std::max(range.least, range.most - 1));
  path_.push_back({*clique, count, total, trail_.size(), below});
  record_->split(*clique, below);
  --branches_left_;
  ++branch_count_;
  descend();
}

/// Counts a round of cuts that left the node's bound at `total`.
bool CliqueCover::cuts_pay(double total) {
  constexpr double kLeastRise = 0.02;
  idle_rounds_ = total > risen_total_ + kLeastRise ? 0 : idle_rounds_ + 1;
  risen_total_ = idle_rounds_ == 0 ? total : risen_total_;
  return idle_rounds_ < (path_.empty() ? 10 : 4);
}

void CliqueCover::learn(double total) {
  if (path_.empty() || path_.back().has_taught) {
    return;
  }
  Branch& branch = path_.back();
  branch.has_taught = true;
  const double change = branch.is_up ? std::ceil(branch.count) - branch.count
                                     : branch.count - std::floor(branch.count);
  const double rise = std::clamp(total - branch.parent_total, 0.0, 1.0) / std::max(change, 0.05);
  const std::size_t side = branch.is_up ? 1 : 0;
  for (PseudoCost* cost : {&pseudo_costs_[branch.clique][side], &mean_pseudo_cost_[side]}) {
    cost->rise += (rise - cost->rise) / ++cost->samples;
  }
}

void CliqueCover::fix_by_reduced_costs(const HallProgram::Proof& proof) {
  const std::size_t before = trail_.size();
  const DualWeight spare = DualWeight{target_} * kBatchWeight - proof.total;
  for (std::size_t clique = 0; clique < proof.reduced_costs.size(); ++clique) {
    const DualWeight cost = proof.reduced_costs[clique];
    const auto [least, most] = program_.ranges()[clique];
    if (cost > 0 && cost * (most - least) > spare) {
      narrow(clique, {least, least + static_cast<BatchCount>(spare / cost)});
    }
  }
  if (trail_.size() > before) {
    record_->narrow(proof);
  }
}

/// A dive takes a count that is nearly at the next whole number. A proof takes the one that
/// promises most on both sides.
std::optional<std::size_t> CliqueCover::choose_clique() {
  const std::span<const double> counts = program_.counts();
  std::optional<std::size_t> chosen;
  double best_score = 0;
  for (std::size_t clique = 0; clique < counts.size(); ++clique) {
    if (!is_fractional(counts[clique])) {
      continue;
    }
    const auto rise = [&](std::size_t side) {
      const PseudoCost& own = pseudo_costs_[clique][side];
      return 1e-3 + (own.rise * own.samples + mean_pseudo_cost_[side].rise) / (own.samples + 1);
    };
    const double fraction = counts[clique] - std::floor(counts[clique]);
    const double score = is_diving_ ? fraction + 0.3 * random_.fraction()
                                    : fraction * rise(0) * (1 - fraction) * rise(1);
    if (!chosen || score > best_score) {
      chosen = clique;
      best_score = score;
    }
  }
  return chosen;
}

void CliqueCover::finish_leaf(Budget& budget) {
  const std::vector<UsedSupport> used = program_.used();
  const CliqueFlow flow(instance_, used, budget);
  if (flow.overfull_sets().empty()) {
    if (Plan plan = flow.plan(); plan.batch_count() <= target_) {
      best_ = plan.batch_count();
      found_ = std::move(plan);
      return;
    }
  }
  is_exhaustive_ = false;
  backtrack();
}

void CliqueCover::descend() {
  const Branch& branch = path_.back();
  const auto [least, most] = program_.ranges()[branch.clique];
  const BatchCount below = branch.below;
  narrow(branch.clique,
         branch.is_up ? CountRange{std::min(below + 1, most), most} : CountRange{least, below});
  risen_total_ = 0;
}

void CliqueCover::backtrack() {
  while (!path_.empty() && !path_.back().is_up) {
    path_.pop_back();
  }
  if (path_.empty()) {
    if (is_exhaustive_) {
      bound_ = std::max(bound_, target_ + 1);
      proof_.raise_to(record_->is_whole() ? Certificate(Certificate::Argued{target_ + 1, record_})
                                          : Certificate(Certificate::Exhausted{target_ + 1}));
    }
    return restart();
  }
  Branch& branch = path_.back();
  undo(branch.trail_size);
  branch.is_up = false;
  branch.has_taught = false;
  descend();
}

void CliqueCover::narrow(std::size_t clique, CountRange range) {
  trail_.emplace_back(clique, program_.ranges()[clique]);
  program_.set_range(clique, range);
}

void CliqueCover::undo(std::size_t trail_size) {
  for (; trail_.size() > trail_size; trail_.pop_back()) {
    program_.set_range(trail_.back().first, trail_.back().second);
  }
}

}  // namespace lotpack
