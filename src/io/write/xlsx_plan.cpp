// The sheets of a plan. Only "By batch" is read back; the others are views of it.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/summary/wording.hpp"
#include "io/text/characters.hpp"
#include "io/write/batch_facts.hpp"
#include "io/write/formats.hpp"
#include "io/write/plan_file.hpp"
#include "io/write/workbook_writer.hpp"
#include "io/write/xlsx_book.hpp"
#include "lotpack/paths.hpp"
#include "lotpack/version.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

using SheetHeadings = std::vector<WorkbookWriter::Heading>;

constexpr std::size_t kListWidth = 24;
constexpr std::size_t kMostNoteBytes = 8000;

/// For each order, the entries of the plan that hold a piece of it.
std::vector<std::vector<std::size_t>> entries_of_orders(const Problem& problem, const Plan& plan) {
  std::vector<std::vector<std::size_t>> entries(problem.order_count());
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    for (const Piece& piece : plan[entry].pieces) {
      entries[piece.order].push_back(entry);
    }
  }
  return entries;
}

class PlanSheets {
 public:
  PlanSheets(WorkbookWriter& book, const Problem& problem, const Result& result)
      : book_(book), problem_(problem), result_(result), summary_(summarise(problem, result)) {
    Quantity largest = problem.capacity();
    for (OrderIndex order = 0; order < problem.order_count(); ++order) {
      id_width_ = std::max(id_width_, display_width(problem.id(order)));
      largest = std::max(largest, problem.quantity(order));
    }
    // A number that does not fit its column prints as "###".
    amount_width_ = std::max<std::size_t>(
        6, with_thousands(fmt::format("{:.2f}", problem.value(largest).to_double())).size());
  }

  void summary() {
    book_.start_notes("Summary");
    for (const SummaryLine& line : summary_lines(problem_, result_, summary_)) {
      note(line.label, line.text);
    }
    for (const std::string& warning : problem_.warnings()) {
      note("Warning", warning);
    }
    note("Editing", fmt::format("Change the sheet \"{}\": lotpack reads no other", kPlanSheet));
    note("Written by", fmt::format("lotpack {}", version()));
  }

  void by_batch(const PlanRows& rows) {
    SheetHeadings headings{{"batch"}, {"order", id_width_, true}, {"quantity", amount_width_}};
    for (const PlanColumn& extra : rows.extras()) {
      headings.push_back({extra.name, width_of(extra), !is_number(extra)});
    }
    book_.start_table(kPlanSheet, headings, static_cast<std::size_t>(rows.count()), 2);
    rows.for_each([&](const PlanRow& row) {
      book_.keep_together(row.opens_batch ? row.batch.pieces.size() : 1);
      book_.start_row(row.opens_batch);
      book_.number(fmt::to_string(row.batch.number));
      read_back_text(problem_.id(row.piece.order));
      book_.amount(row.quantity);
      for (const PlanColumn& extra : rows.extras()) {
        extra_cell(extra, row);
      }
      return true;
    });
  }

  void by_order() {
    const bool steps = problem_.step() > 0;
    SheetHeadings headings{{"order", id_width_, true}, {"ordered", amount_width_}};
    if (steps) {
      headings.insert(headings.end(), {{"excess"}, {"planned", amount_width_}});
    }
    headings.insert(
        headings.end(),
        {{"pieces"}, {"in batches", kListWidth / 2, true}, {"shares with", kListWidth, true}});
    const std::vector<Quantity> open = open_amounts(problem_, result_.plan);
    if (problem_.has_tolerance()) {
      headings.push_back({"open", amount_width_});
    }
    book_.start_table("By order", with_rule_headings(std::move(headings)), problem_.order_count());

    const auto entries = entries_of_orders(problem_, result_.plan);
    const std::vector<std::string> batch_lists = batches_of_orders(problem_, result_.plan);
    for (OrderIndex order = 0; order < problem_.order_count(); ++order) {
      book_.start_row();
      book_.text(problem_.id(order));
      book_.amount(problem_.format(problem_.quantity(order) - problem_.excess(order)));
      if (steps) {
        book_.amount(problem_.format(problem_.excess(order)));
        book_.amount(problem_.format(problem_.quantity(order)));
      }
      BatchCount pieces = 0;
      for (const std::size_t entry : entries[order]) {
        pieces += result_.plan[entry].repeat;
      }
      book_.number(fmt::to_string(pieces));
      book_.wrapped_text(batch_lists[order], kListWidth / 2);
      partner_cell(order, entries[order]);
      if (problem_.has_tolerance()) {
        book_.amount(open[order] > 0 ? problem_.format(open[order]) : "");
      }
      for (const Column& column : problem_.columns()) {
        book_cell(column, order);
      }
    }
  }

  void batches(const PlanRows& rows) {
    std::vector<const PlanColumn*> extras;
    SheetHeadings headings{{"batch"}};
    for (const PlanColumn& extra : rows.extras()) {
      if ((extra.is_of_batch && extra.name != "batch cost") ||
          is_among(extra.name, "repeat surplus locked")) {
        extras.push_back(&extra);
        const std::size_t prefix = extra.name.starts_with("batch ") ? 6 : 0;
        headings.push_back({extra.name.substr(prefix), width_of(extra), !is_number(extra)});
      }
    }
    const bool has_costs = cost_word(problem_) == "cost";
    const bool has_dates = std::ranges::any_of(
        problem_.vessels(), [](const Vessel& vessel) { return vessel.date.has_value(); });
    headings.insert(headings.end(), {{"free", amount_width_}, {"orders"}});
    if (has_costs) {
      headings.push_back({"cost", 10});
    }
    if (has_dates) {
      headings.push_back({"date", 10, true});
    }
    const std::vector<std::size_t> telling = telling_columns(problem_);
    for (const std::size_t place : telling) {
      std::size_t width = 0;
      for (const Batch batch : result_.plan) {
        width = std::max(width, display_width(shared_values(problem_.columns()[place], batch)));
      }
      headings.push_back({problem_.columns()[place].name, std::min(width, kListWidth), true});
    }
    std::size_t count = 0;
    rows.for_each([&](const PlanRow& row) {
      count += row.opens_batch ? 1 : 0;
      return true;
    });
    book_.start_table("Batches", headings, count);
    rows.for_each([&](const PlanRow& row) {
      if (!row.opens_batch) {
        return true;
      }
      book_.start_row();
      book_.number(fmt::to_string(row.batch.number));
      for (const PlanColumn* extra : extras) {
        extra_cell(*extra, row);
      }
      book_.amount(problem_.format(empty_room(problem_, row.batch)));
      book_.number(fmt::to_string(row.batch.pieces.size()));
      if (has_costs) {
        book_.amount(cost_to_string(problem_.cost_of(row.batch)));
      }
      if (has_dates) {
        book_.text(vessel_date(problem_, problem_.vessels()[row.batch.vessel]));
      }
      for (const std::size_t place : telling) {
        book_.wrapped_text(
            cut_to(shared_values(problem_.columns()[place], row.batch), kMostNoteBytes),
            kListWidth);
      }
      return true;
    });
  }

  void not_planned() {
    const std::vector<OpenOrder> open = open_orders(problem_, result_.plan, &summary_);
    SheetHeadings headings{{"order", id_width_, true},
                           {"ordered", amount_width_},
                           {"not planned", amount_width_},
                           {"reason", kListWidth, true}};
    book_.start_table("Not planned", with_rule_headings(std::move(headings)), open.size());
    for (const OpenOrder& left : open) {
      book_.start_row();
      book_.text(problem_.id(left.order));
      book_.amount(problem_.format(problem_.quantity(left.order)));
      book_.amount(problem_.format(left.amount));
      book_.wrapped_text(left.reason, kListWidth);
      for (const Column& column : problem_.columns()) {
        book_cell(column, left.order);
      }
    }
  }

  void skipped() {
    const std::vector<Origin::SkippedRow>& rows = problem_.origin().skipped;
    book_.start_table("Skipped rows",
                      SheetHeadings{{"row"}, {"id", id_width_, true}, {"reason", 80, true}},
                      rows.size());
    for (const Origin::SkippedRow& row : rows) {
      book_.start_row();
      book_.number(fmt::to_string(row.line));
      book_.text(cut_to(row.id, kMostNoteBytes));
      book_.text(cut_to(row.reason, kMostNoteBytes));
    }
  }

 private:
  void extra_cell(const PlanColumn& extra, const PlanRow& row) {
    if (extra.book != nullptr) {
      book_cell(*extra.book, row.piece.order);
    } else if (extra.kind == PlanColumn::Kind::share) {
      book_.share(std::stod(extra.cell(row)) / 1000);
    } else if (extra.kind == PlanColumn::Kind::number) {
      book_.amount(extra.cell(row));
    } else {
      read_back_text(extra.cell(row));
    }
  }

  void note(std::string_view label, std::string_view text) {
    book_.start_note(display_width(cut_to(text, kMostNoteBytes)));
    book_.text(label);
    all_digits(text) ? book_.number(text) : book_.text(cut_to(text, kMostNoteBytes));
  }

  [[nodiscard]] SheetHeadings with_rule_headings(SheetHeadings headings) const {
    for (const Column& column : problem_.columns()) {
      const std::string folded = fold_text(column.name);
      const bool taken = std::ranges::any_of(
          headings, [&](const WorkbookWriter::Heading& heading) { return heading.name == folded; });
      headings.push_back({taken ? "book: " + column.name : column.name, cell_width(column),
                          column.kind == Column::Kind::text});
    }
    return headings;
  }

  static std::size_t cell_width(const Column& column) {
    std::size_t width = 0;
    for (const std::string& label : column.labels) {
      width = std::max(width, display_width(label));
    }
    if (column.kind != Column::Kind::time) {
      return width;
    }
    const bool dates = std::ranges::all_of(column.values, [](const Rational& seconds) {
      return std::fmod(seconds.to_double(), 86'400) == 0;
    });
    return std::string_view(dates ? "2027-01-25" : "2027-01-25 08:30:00").size();
  }

  static bool is_number(const PlanColumn& column) {
    return column.book != nullptr
               ? column.book->kind != Column::Kind::text
               : column.kind == PlanColumn::Kind::number || column.kind == PlanColumn::Kind::share;
  }

  [[nodiscard]] std::size_t width_of(const PlanColumn& column) const {
    std::size_t width = column.book != nullptr                   ? cell_width(*column.book)
                        : column.kind == PlanColumn::Kind::share ? 0
                                                                 : amount_width_;
    for (const Vessel& vessel : problem_.vessels()) {
      width = std::max(width, column.name == "vessel" ? display_width(vessel.name) : 0);
    }
    return width;
  }

  /// A text cell needs no guard, but the reader takes one off a text that seems to have it.
  void read_back_text(std::string_view text) {
    book_.text(without_guard(text) == text ? std::string(text) : fmt::format("'{}", text));
  }

  void book_cell(const Column& column, OrderIndex order) {
    const std::uint32_t code = column.codes[order];
    if (code == Column::kEmpty || column.kind == Column::Kind::text) {
      book_.text(cut_to(column.label(order), kMostNoteBytes));
    } else if (column.kind == Column::Kind::number) {
      book_.number(column.values[code].to_string());
    } else {
      book_.time(column.values[code], column.labels[code]);
    }
  }

  void partner_cell(OrderIndex order, std::span<const std::size_t> entries) {
    std::vector<OrderIndex> partners;
    std::string names;
    for (const std::size_t entry : entries) {
      for (const Piece& piece : result_.plan[entry].pieces) {
        if (piece.order == order || std::ranges::count(partners, piece.order) > 0) {
          continue;
        }
        const std::string_view id = problem_.id(piece.order);
        if (partners.size() == kMostListedInACell || names.size() + id.size() > kMostNoteBytes) {
          return book_.wrapped_text(names + " and more", kListWidth);
        }
        names.append(partners.empty() ? "" : ", ").append(id);
        partners.push_back(piece.order);
      }
    }
    book_.wrapped_text(names, kListWidth);
  }

  WorkbookWriter& book_;
  const Problem& problem_;
  const Result& result_;
  Summary summary_;
  std::size_t id_width_ = 0;
  std::size_t amount_width_ = 0;
};

}  // namespace

void write_xlsx_plan(std::ostream& out, const Problem& problem, const Result& result,
                     const PlanRows& rows) {
  const std::size_t skipped = problem.origin().skipped.size();
  if (const std::size_t orders = std::max<std::size_t>(problem.order_count(), skipped);
      orders >= kMostSheetRows) {
    throw InputError(fmt::format("{} orders are past the limit of an xlsx sheet, {} under its "
                                 "header. Write the plan as CSV or JSON",
                                 orders, kMostSheetRows - 1),
                     {.flag = "output"});
  }
  const std::string file = path_named(problem.origin().file).filename().string();
  WorkbookWriter book(file.empty() ? "Batch plan" : "Batch plan for " + printable(file));
  PlanSheets sheets(book, problem, result);
  sheets.summary();
  sheets.by_batch(rows);
  sheets.by_order();
  if (skipped > 0) {
    sheets.skipped();
  }
  sheets.batches(rows);
  sheets.not_planned();
  if (problem.origin().book) {
    write_book_sheet(book, problem, result.plan);
  }
  book.finish(out);
}

}  // namespace lotpack::io
