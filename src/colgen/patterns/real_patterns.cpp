#include "colgen/patterns/real_patterns.hpp"

#include <numeric>

namespace lotpack {
namespace {

/// Small patterns mean fewer pieces, and leave more ways to pack the rest.
constexpr double kMemberCharge = 0.0003;

}  // namespace

double RealPatterns::estimate() const {
  double saving = in_batches(fixed_saving_);
  for (const MasterColumn& column : master_->columns()) {
    if (column.amount > 0) {
      saving += column.amount * in_batches(pattern_in(column).saving);
    }
  }
  return cost_after(saving);
}

void RealPatterns::add(Pattern pattern) {
  MasterColumn column =
      column_of(pattern, in_batches(pattern.saving) - kMemberCharge * (pattern.size() - 1));
  column.content = std::move(pattern);
  master_->add(std::move(column));
}

Resumable RealPatterns::price(int effort) {
  // A wider search for trees takes as long as pricing them exactly.
  if (effort <= (fixed_.empty() && instance().all_whole() ? 2 : 1)) {
    co_await grow_patterns(heuristic_, left_, kMemberCharge, effort);
  }
}

bool RealPatterns::is_priced_out() const {
  const double most = std::inner_product(slacks_.begin(), slacks_.end(), left_.begin(),
                                         static_cast<double>(fixed_saving_));
  return instance().is_plain() && estimate() < cost_after(most) + 1e-4;
}

bool RealPatterns::fix(const MasterColumn& column, BatchCount copies) {
  const Pattern& pattern = pattern_in(column);
  const std::size_t before = fixed_.size();
  for (; copies > 0 && pattern.take_from(left_); --copies) {
    fixed_.push_back(pattern);
    fixed_saving_ += pattern.saving;
    stakes_.budget->spend(10);
  }
  return fixed_.size() > before;
}

void RealPatterns::keep_fixed(std::size_t count) {
  for (; fixed_.size() > count; fixed_.pop_back()) {
    fixed_.back().return_to(left_);
    fixed_saving_ -= fixed_.back().saving;
  }
  for (TypeIndex type = 0; type < types_.size(); ++type) {
    master_->set_row(type, -static_cast<double>(left_[type]),
                     left_[type] > 0 ? MasterRow::kNoPenalty : 0);
  }
  master_->revise([&](MasterColumn& column) {
    column.is_allowed = std::ranges::all_of(
        column.entries, [&](const MasterEntry& entry) { return -entry.value <= left_[entry.row]; });
  });
  stakes_.budget->spend(100 + Work{types_.size()} + 2 * std::ssize(master_->columns()));
}

}  // namespace lotpack
