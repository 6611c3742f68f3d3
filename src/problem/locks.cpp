#include "problem/locks.hpp"

#include <fmt/format.h>

#include <map>

#include "lotpack/error.hpp"
#include "model/numbering.hpp"
#include "problem/check/batch_faults.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

class LockReader {
 public:
  explicit LockReader(const Problem& problem) : problem_(problem) {}

  void read(const WrittenPlan& lock) {
    source_ = lock.source.empty() ? "the locked plan" : lock.source;
    const WrittenBatches batches(problem_, lock);
    for (const WrittenBatch batch : batches) {
      std::vector<Fault> faults;
      add_batch_faults(problem_, batch, faults);
      if (!faults.empty()) {
        refuse(faults.front().line, "locked " + faults.front().message +
                                        "; mend the batch, or take it out of the locks");
      }
      take_numbers(*batch.front().row);
      take_quantities(batch);
    }
    for (const Batch batch : batches_in_units(problem_, batches)) {
      locked_.add_batch(batch);
    }
  }

  [[nodiscard]] const Plan& locked() const { return locked_; }

 private:
  [[noreturn]] void refuse(std::uint64_t line, const std::string& reason) const {
    throw InputError(line > 0 ? fmt::format("{}, row {}: {}", source_, line, reason)
                              : fmt::format("{}: {}", source_, reason));
  }

  void take_numbers(const WrittenPlan::Row& row) {
    const BatchCount number = number_in_label(row.batch);
    if (number == 0 || row.repeat > kQuantityLimit - number) {
      refuse(row.line, fmt::format("a locked batch keeps its number, so {} must be a whole number "
                                   "such as 1 or 204, and below 2^62",
                                   quote_text(row.batch)));
    }
    const auto clash = start_by_end_.upper_bound(number);
    if (clash != start_by_end_.end() && clash->second < number + row.repeat) {
      refuse(row.line, fmt::format("two locked batches have the number {}; give each its own",
                                   std::max(number, clash->second)));
    }
    start_by_end_.emplace(number + row.repeat, number);
  }

  void take_quantities(WrittenBatch batch) {
    for (const auto [row, order] : batch) {
      Rational& taken = taken_[order];
      taken = plus_row(taken, *row, row->repeat);
      if (taken > problem_.value(problem_.quantity(order))) {
        refuse(row->line,
               fmt::format(
                   "the locked batches hold {} of order {}, which is for only {}; lock less of it",
                   taken.to_string(), quote_text(row->order),
                   problem_.format(problem_.quantity(order))));
      }
    }
  }

  const Problem& problem_;
  std::string source_;
  /// The runs of numbers in use, each from its start up to but not including its end.
  std::map<BatchCount, BatchCount> start_by_end_;
  std::map<OrderIndex, Rational> taken_;
  Plan locked_;
};

}  // namespace

Plan read_locks(const Problem& problem, std::span<const WrittenPlan> locks) {
  LockReader reader(problem);
  for (const WrittenPlan& lock : locks) {
    reader.read(lock);
  }
  return sorted_by_number(reader.locked());
}

}  // namespace lotpack
