#include "problem/check/batch_faults.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "model/numbering.hpp"
#include "problem/check/distances.hpp"
#include "problem/check/load_faults.hpp"
#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

class BatchJudge {
 public:
  BatchJudge(const Problem& problem, WrittenBatch batch, std::vector<Fault>& faults)
      : problem_(problem), batch_(batch), first_(*batch.front().row), faults_(faults) {}

  void judge() {
    Rational load;
    const BatchCount number = number_in_label(first_.batch);
    if (const BatchCount made = problem_.data().made.first_among(number, first_.repeat); made > 0) {
      report(Cause::made_number, first_,
             fmt::format("takes the number {}, which belongs to a batch that was made", made));
    }
    for (const auto [row, order] : batch_) {
      judge_repeat(*row);
      if (order == kNoOrder) {
        report(Cause::unknown_order, *row,
               fmt::format("holds {}, which is not in the order book", quote_text(row->order)));
      }
      if (row->quantity <= 0) {
        report(Cause::empty_piece, *row, holds(*row) + "; a piece must be above 0");
        continue;
      }
      load = plus_row(load, *row, 1);
      if (order != kNoOrder) {
        judge_piece(*row, order);
      }
    }
    if (const std::optional<VesselIndex> vessel = judge_vessel()) {
      judge_load(*vessel, load);
    }
    if (batch_.size() > 1) {
      judge_company();
    }
  }

 private:
  using Cause = Fault::Cause;

  void report(Cause cause, const WrittenPlan::Row& row, const std::string& fault) {
    faults_.push_back(
        {cause, row.line, fmt::format("batch {} {}", printable_text(row.batch), fault)});
  }

  static std::string holds(const WrittenPlan::Row& row) {
    return fmt::format("holds {} of {}", row.quantity.to_string(), quote_text(row.order));
  }

  std::optional<VesselIndex> judge_vessel() {
    const StatedLoads& loads = problem_.data().loads;
    const std::optional<VesselIndex> vessel = vessel_of(problem_, batch_);
    for (const auto [row, order] : batch_) {
      if (!row->vessel.empty() && !loads.find_vessel(row->vessel)) {
        report(
            Cause::unknown_vessel, *row,
            fmt::format("is made in {}, which is not among the vessels", quote_text(row->vessel)));
        return std::nullopt;
      }
      if (vessel && !row->vessel.empty() && loads.find_vessel(row->vessel) != vessel) {
        report(Cause::unknown_vessel, *row,
               fmt::format("is made in {} here, and in {} above", quote_text(row->vessel),
                           quote_text(loads.vessels[*vessel].name)));
        return std::nullopt;
      }
    }
    if (!vessel) {
      report(Cause::unknown_vessel, first_, "has no vessel; name one in the column \"vessel\"");
    }
    return vessel;
  }

  void judge_load(VesselIndex vessel, const Rational& load) {
    const ProblemData& data = problem_.data();
    const Rational capacity = problem_.value(data.loads.containers[vessel].capacity);
    if (load > capacity) {
      report(Cause::over_capacity, first_,
             fmt::format("holds {}, above the capacity of {}", load.to_string(),
                         capacity.to_string()));
    }
    if (const Rational least = problem_.value(data.loads.containers[vessel].min_load);
        load < least) {
      report(Cause::too_light, first_,
             fmt::format("holds {}, below the minimum load of {}", load.to_string(),
                         least.to_string()));
    }
    if (!has_batch_load_rules(data)) {
      return;
    }
    std::vector<SizedOrder> pieces;
    for (const auto [row, order] : batch_) {
      if (order != kNoOrder && row->quantity > 0) {
        pieces.push_back({order, row->quantity});
      }
    }
    for (const Fault& fault : load_faults(data, vessel, pieces)) {
      report(fault.cause, first_, fault.message);
    }
  }

  void judge_repeat(const WrittenPlan::Row& row) {
    if (row.repeat < 1) {
      report(Cause::bad_repeat, row,
             fmt::format("has a repeat of {}; it must be 1 or more", row.repeat));
    } else if (row.repeat != first_.repeat) {
      report(Cause::bad_repeat, row,
             fmt::format("has a repeat of {} here, and of {} in its first row", row.repeat,
                         first_.repeat));
    }
  }

  void judge_piece(const WrittenPlan::Row& row, OrderIndex order) {
    const Quantity ordered = problem_.quantity(order);
    if (row.quantity < problem_.value(ordered)) {
      if (problem_.is_whole(order)) {
        report(Cause::cut_whole_order, row,
               fmt::format("{}, whose {} must stay whole", holds(row), problem_.format(ordered)));
      } else if (row.quantity < problem_.value(problem_.min_piece())) {
        report(Cause::small_piece, row,
               fmt::format("{}, below the minimum piece of {}", holds(row),
                           problem_.format(problem_.min_piece())));
      }
    }
    if (problem_.step() > 0) {
      const std::optional<Multiple> units = multiple_of(row.quantity, problem_.data().scale);
      if (units && (units->rest != 0 || !divides(problem_.step(), units->whole))) {
        report(Cause::off_step, row,
               fmt::format("{}, not a multiple of the step {}", holds(row),
                           problem_.format(problem_.step())));
      }
    }
  }

  void judge_company() {
    std::vector<ResolvedRow> rows(batch_.begin(), batch_.end());
    const auto identity = [](const ResolvedRow& entry) {
      return std::pair(entry.order,
                       entry.order == kNoOrder ? std::string_view(entry.row->order) : "");
    };
    std::ranges::sort(
        rows, {}, [&](const ResolvedRow& entry) { return std::pair(identity(entry), entry.row); });
    std::vector<OrderIndex> known;
    std::size_t count = 0;
    for (std::size_t at = 0; at < rows.size(); ++at) {
      if (at > 0 && identity(rows[at]) == identity(rows[at - 1])) {
        report(Cause::repeated_order, *rows[at].row,
               fmt::format("lists {} again; join its rows", quote_text(rows[at].row->order)));
        continue;
      }
      ++count;
      if (rows[at].order != kNoOrder) {
        known.push_back(rows[at].order);
      }
    }
    if (count > problem_.orders_per_batch()) {
      report(Cause::too_many_orders, first_,
             fmt::format("holds {} orders, above the limit of {}", count,
                         problem_.orders_per_batch()));
    }
    for (const auto [a, b] : stated_clashes(problem_.data(), known)) {
      report_clash(*std::ranges::find(batch_, a, &ResolvedRow::order),
                   *std::ranges::find(batch_, b, &ResolvedRow::order));
    }
  }

  void report_clash(ResolvedRow earlier, ResolvedRow later) {
    if (earlier.row > later.row) {
      std::swap(earlier, later);
    }
    report(Cause::incompatible, *later.row,
           fmt::format(
               "mixes {} and {} ({})", quote_text(earlier.row->order), quote_text(later.row->order),
               fmt::join(reasons_apart(problem_.data(), earlier.order, later.order), "; ")));
  }

  const Problem& problem_;
  WrittenBatch batch_;
  const WrittenPlan::Row& first_;
  std::vector<Fault>& faults_;
};

}  // namespace

void add_batch_faults(const Problem& problem, WrittenBatch batch, std::vector<Fault>& faults) {
  BatchJudge(problem, batch, faults).judge();
}

Rational plus_row(const Rational& total, const WrittenPlan::Row& row, BatchCount times) {
  Wide numerator = 0;
  if (!__builtin_mul_overflow(row.quantity.numerator(), times, &numerator)) {
    if (const std::optional<Rational> sum =
            exact_sum(total, {numerator, row.quantity.denominator()})) {
      return *sum;
    }
  }
  throw InputError(fmt::format(
      "{}batch {}: the quantity {} of {} makes a sum with too many digits to check exactly; write "
      "the plan's quantities with fewer digits",
      row.line > 0 ? fmt::format("row {}, ", row.line) : "", printable_text(row.batch),
      row.quantity.to_string(), quote_text(row.order)));
}

}  // namespace lotpack
