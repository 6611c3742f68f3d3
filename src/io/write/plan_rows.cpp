#include "io/write/plan_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/text/characters.hpp"
#include "io/write/batch_facts.hpp"
#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
#include "util/text.hpp"

namespace lotpack::io {

std::vector<std::size_t> entries_by_class(const Problem& problem, const Plan& plan) {
  std::vector<std::size_t> entries(plan.entry_count());
  std::iota(entries.begin(), entries.end(), std::size_t{0});
  const std::vector<std::uint32_t>& classes = problem.data().residual.compatibility.classes;
  if (!classes.empty()) {
    std::ranges::stable_sort(entries, {}, [&](std::size_t entry) {
      return plan[entry].pieces.empty() ? 0 : classes[plan[entry].pieces.front().order];
    });
  }
  return entries;
}

std::vector<Piece> open_pieces(const Problem& problem, const Plan& plan) {
  const std::vector<Quantity> amounts = open_amounts(problem, plan);
  std::vector<Piece> open;
  for (const OrderIndex order : problem.data().by_id) {
    if (amounts[order] > 0) {
      open.push_back({order, amounts[order]});
    }
  }
  return open;
}

double limit_load(const Problem& problem, std::size_t limit, const Batch& batch) {
  double sum = 0;
  for (const Piece& piece : batch.pieces) {
    sum += problem.share(limit, piece);
  }
  const double scale = std::pow(
      10.0, std::max(0.0, 4 - std::floor(std::log10(problem.limit_of(limit, batch).to_double()))));
  return std::round(sum * scale) / scale;
}

std::string limit_load_text(const Problem& problem, std::size_t limit, const Batch& batch) {
  return Rational::parse(fmt::to_string(limit_load(problem, limit, batch))).value_or(0).to_string();
}

PlanRows::PlanRows(const Problem& problem, const Plan& plan, const WriteOptions& options,
                   Reader reader)
    : problem_(&problem), plan_(&plan), compact_(options.compact) {
  piece_counts_.resize(reader == Reader::person || problem.step() > 0 || problem.has_tolerance()
                           ? problem.order_count()
                           : 0);
  BatchCount next = 1;
  for (const Batch batch : plan) {
    compact_count_ += batch.pieces.size();
    next = sequence_.emplace_back(sequence_.size(), batch.number > 0 ? batch.number : next).second +
           batch.repeat;
    for (const Piece& piece : batch.pieces.first(piece_counts_.empty() ? 0 : batch.pieces.size())) {
      piece_counts_[piece.order] += batch.repeat;
    }
  }
  add_needed_columns();
  if (reader == Reader::program) {
    for (const std::size_t place : problem.shown_columns()) {
      add_book_column(problem.columns()[place]);
    }
    return;
  }
  add_load_columns();
  for (const Column& column : problem.columns()) {
    add_book_column(column);
  }
  show_shares_of_limits();
  add_piece_column();
  const auto by_number = std::exchange(sequence_, {});
  for (const std::size_t entry : entries_by_class(problem, plan)) {
    sequence_.push_back(by_number[entry]);
  }
}

void PlanRows::add_needed_columns() {
  using enum PlanColumn::Kind;
  const Problem& problem = *problem_;
  const auto unless_zero = [&](Quantity amount) {
    return amount > 0 ? problem.format(amount) : "";
  };
  if (problem.has_units()) {
    extras_.push_back(
        {"units", number, [&](const PlanRow& row) {
           return Rational(row.piece.quantity, problem.unit_size(row.piece.order)).to_string();
         }});
  }
  if (!problem.vessels().empty()) {
    extras_.push_back({"vessel", text,
                       [&](const PlanRow& row) { return problem.vessels()[row.batch.vessel].name; },
                       true});
  }
  if (compact_) {
    extras_.push_back(
        {"repeat", number, [](const PlanRow& row) { return std::to_string(row.batch.repeat); }});
  }
  // These two stand on the first row of their batch or order alone, so that they add up.
  if (problem.has_min_fill()) {
    extras_.push_back({"surplus", number, [&, unless_zero](const PlanRow& row) {
                         return unless_zero(row.opens_batch ? problem.surplus(row.batch) : 0);
                       }});
  }
  if (problem.step() > 0) {
    extras_.push_back({"excess", number, [&, unless_zero](const PlanRow& row) {
                         return unless_zero(row.pieces_before == 0 ? problem.excess(row.piece.order)
                                                                   : 0);
                       }});
  }
  if (problem.locked().entry_count() > 0) {
    extras_.push_back({"locked", mark, [&](const PlanRow& row) {
                         return problem.is_locked(row.batch) ? "yes" : "";
                       }});
  }
}

void PlanRows::add_load_columns() {
  using enum PlanColumn::Kind;
  const Problem& problem = *problem_;
  extras_.push_back(
      {"batch load", number, [&](const PlanRow& row) { return problem.format(row.load); }, true});
  // A batch of many rows is added up once.
  const auto once_a_batch = [this](auto text_of) {
    return [text_of,
            last = std::pair(plan_->entry_count(), std::string())](const PlanRow& row) mutable {
      if (last.first != row.entry) {
        last = {row.entry, text_of(row.batch)};
      }
      return last.second;
    };
  };
  extras_.push_back({"batch fill", share, once_a_batch([&](const Batch& batch) {
                       return fmt::to_string(fill_in_thousandths(problem, batch));
                     }),
                     true});
  for (std::size_t limit = 0; limit < problem.limit_names().size(); ++limit) {
    extras_.push_back({"batch " + problem.limit_names()[limit], number,
                       once_a_batch([&, limit](const Batch& batch) {
                         return limit_load_text(problem, limit, batch);
                       }),
                       true});
  }
  if (problem.data().loads.has_tariffs || !problem.data().costs.value_prices.empty()) {
    extras_.push_back({"batch cost", number, once_a_batch([&](const Batch& batch) {
                         return cost_to_string(problem.cost_of(batch));
                       }),
                       true});
  }
  if (problem.has_tolerance() || problem.leaves_orders()) {
    extras_.push_back(
        {"open", number, [&, open = open_amounts(problem, *plan_)](const PlanRow& row) {
           const Quantity amount = row.pieces_before == 0 ? open[row.piece.order] : 0;
           return amount > 0 ? problem.format(amount) : "";
         }});
  }
}

void PlanRows::add_book_column(const Column& column) {
  const std::string folded = fold_text(column.name);
  for (const PlanColumn& other : extras_) {
    // A column that two rules read in different ways is listed once.
    if (other.book != nullptr && other.book->name == column.name) {
      return;
    }
  }
  const bool is_taken = is_among(folded, "batch order quantity repeat note piece") ||
                        std::ranges::count(extras_, folded, &PlanColumn::name) > 0;
  extras_.push_back({is_taken ? "book: " + column.name : column.name, PlanColumn::Kind::of_book,
                     [&](const PlanRow& row) { return std::string(column.label(row.piece.order)); },
                     false, &column});
}

void PlanRows::show_shares_of_limits() {
  const Problem& problem = *problem_;
  for (std::size_t limit = 0; limit < problem.limit_names().size(); ++limit) {
    const Column& column = problem.columns()[problem.data().loads.limits[limit].column];
    for (PlanColumn& extra : extras_) {
      if (extra.book != nullptr && extra.book->name == column.name) {
        extra = {extra.name, PlanColumn::Kind::number, [&, limit](const PlanRow& row) {
                   return limit_load_text(problem, limit,
                                          {.pieces = {&row.piece, 1}, .vessel = row.batch.vessel});
                 }};
      }
    }
  }
}

void PlanRows::add_piece_column() {
  extras_.push_back({"piece", PlanColumn::Kind::text, [this](const PlanRow& row) {
                       const BatchCount count = piece_counts_[row.piece.order];
                       const BatchCount first = row.pieces_before + 1;
                       return count == 1 ? ""
                              : row.batch.repeat == 1
                                  ? fmt::format("{} of {}", first, count)
                                  : fmt::format("{} to {} of {}", first,
                                                first + row.batch.repeat - 1, count);
                     }});
}

void PlanRows::require_at_most(std::size_t most, std::string_view holder) const {
  if (count() <= most) {
    return;
  }
  const std::string advice =
      compact_count_ <= most
          ? fmt::format("--compact states identical batches once, in {} rows", compact_count_)
          : "Write it as CSV, with --compact";
  throw InputError(
      fmt::format("the plan has {} rows, past the limit of {}. {}", count(), holder, advice),
      {.flag = "compact"});
}

}  // namespace lotpack::io
