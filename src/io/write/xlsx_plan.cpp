// The sheets of a plan. Only "By batch" is read back; the others are views of it.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/write/formats.hpp"
#include "io/write/plan_file.hpp"
#include "io/write/workbook_writer.hpp"
#include "lotpack/version.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

using SheetHeadings = std::vector<WorkbookWriter::Heading>;

constexpr std::size_t kAmountWidth = 10;
constexpr std::size_t kListWidth = 28;
/// "By order" names this many runs of batches, and as many partners.
constexpr std::size_t kMostListedInACell = 50;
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
      : book_(book), problem_(problem), result_(result) {
    for (OrderIndex order = 0; order < problem.order_count(); ++order) {
      id_width_ = std::max(id_width_, display_width(problem.id(order)));
    }
  }

  void summary() {
    book_.start_notes("Summary");
    for (const SummaryLine& line : summary_lines(problem_, result_, summarise(problem_, result_))) {
      note(line.label, line.text);
    }
    for (const std::string& warning : problem_.warnings()) {
      note("Warning", warning);
    }
    note("Editing", fmt::format("Change the sheet \"{}\": lotpack reads no other", kPlanSheet));
    note("Written by", fmt::format("lotpack {}", version()));
  }

  void by_batch(const PlanRows& rows) {
    SheetHeadings headings{{"batch"}, {"order", id_width_}, {"quantity", kAmountWidth}};
    for (const Extra extra : rows.extras()) {
      headings.push_back({std::string(name_of(extra))});
    }
    headings.insert(headings.end(), {{"batch load", kAmountWidth}, {"batch fill"}});
    book_.start_table(kPlanSheet, with_rule_headings(std::move(headings)),
                      static_cast<std::size_t>(rows.count()));

    Quantity load = 0;
    rows.for_each([&](const PlanRow& row) {
      book_.start_row(row.opens_batch);
      book_.number(fmt::to_string(row.batch.number));
      // A text cell needs no guard, but the reader takes one off an id that seems to have it.
      const std::string_view id = problem_.id(row.order);
      book_.text(without_guard(id) == id ? std::string(id) : fmt::format("'{}", id));
      book_.number(row.quantity);
      for (const Extra extra : rows.extras()) {
        const std::string cell = rows.cell(row, extra);
        extra == Extra::locked ? book_.text(cell) : book_.number(cell);
      }
      load = row.opens_batch ? row.batch.load() : load;
      book_.number(problem_.format(load));
      // Rounded down, so that 100% means full.
      const Wide thousandths = Wide{load} * 1000 / problem_.capacity();
      book_.share(static_cast<double>(thousandths) / 1000);
      rule_cells(row.order);
      return true;
    });
  }

  void by_order() {
    const bool steps = problem_.step() > 0;
    SheetHeadings headings{{"order", id_width_}, {"ordered", kAmountWidth}};
    if (steps) {
      headings.insert(headings.end(), {{"excess"}, {"planned", kAmountWidth}});
    }
    headings.insert(headings.end(),
                    {{"pieces"}, {"in batches", kListWidth / 2}, {"shares with", kListWidth}});
    book_.start_table("By order", with_rule_headings(std::move(headings)), problem_.order_count());

    const auto entries = entries_of_orders(problem_, result_.plan);
    for (OrderIndex order = 0; order < problem_.order_count(); ++order) {
      book_.start_row();
      book_.text(problem_.id(order));
      book_.number(problem_.format(problem_.quantity(order) - problem_.excess(order)));
      if (steps) {
        book_.number(problem_.format(problem_.excess(order)));
        book_.number(problem_.format(problem_.quantity(order)));
      }
      batch_cells(entries[order]);
      partner_cell(order, entries[order]);
      rule_cells(order);
    }
  }

  void skipped() {
    const std::vector<Origin::SkippedRow>& rows = problem_.origin().skipped;
    book_.start_table("Skipped rows", SheetHeadings{{"row"}, {"id", id_width_}, {"reason", 80}},
                      rows.size());
    for (const Origin::SkippedRow& row : rows) {
      book_.start_row();
      book_.number(fmt::to_string(row.line));
      book_.text(cut_to(row.id, kMostNoteBytes));
      book_.text(cut_to(row.reason, kMostNoteBytes));
    }
  }

 private:
  void note(std::string_view label, std::string_view text) {
    book_.start_row();
    book_.text(label);
    all_digits(text) ? book_.number(text) : book_.text(cut_to(text, kMostNoteBytes));
  }

  [[nodiscard]] SheetHeadings with_rule_headings(SheetHeadings headings) const {
    for (const Column& column : problem_.columns()) {
      const std::string folded = fold_text(column.name);
      const bool taken = folded == name_of(Extra::repeat) ||
                         std::ranges::any_of(headings, [&](const WorkbookWriter::Heading& heading) {
                           return heading.name == folded;
                         });
      headings.push_back({taken ? "book: " + column.name : column.name, cell_width(column)});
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

  void rule_cells(OrderIndex order) {
    for (const Column& column : problem_.columns()) {
      const std::uint32_t code = column.codes[order];
      if (code == Column::kEmpty || column.kind == Column::Kind::text) {
        book_.text(cut_to(column.label(order), kMostNoteBytes));
      } else if (column.kind == Column::Kind::number) {
        book_.number(column.values[code].to_string());
      } else {
        book_.time(column.values[code], column.labels[code]);
      }
    }
  }

  void batch_cells(std::span<const std::size_t> entries) {
    BatchCount pieces = 0;
    std::vector<std::pair<BatchCount, BatchCount>> runs;
    for (const std::size_t entry : entries) {
      const Batch batch = result_.plan[entry];
      pieces += batch.repeat;
      if (runs.empty() || runs.back().second + 1 != batch.number) {
        runs.emplace_back(batch.number, 0);
      }
      runs.back().second = batch.number + batch.repeat - 1;
    }
    std::vector<std::string> names;
    for (const auto& [first, last] :
         std::span(runs).first(std::min(runs.size(), kMostListedInACell))) {
      names.push_back(first == last ? fmt::to_string(first) : fmt::format("{}-{}", first, last));
    }
    book_.number(fmt::to_string(pieces));
    book_.text(listed(names, kMostListedInACell, runs.size()));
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
          return book_.text(names + " and more");
        }
        names.append(partners.empty() ? "" : ", ").append(id);
        partners.push_back(piece.order);
      }
    }
    book_.text(names);
  }

  WorkbookWriter& book_;
  const Problem& problem_;
  const Result& result_;
  std::size_t id_width_ = 0;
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
  WorkbookWriter book;
  PlanSheets sheets(book, problem, result);
  sheets.summary();
  sheets.by_batch(rows);
  sheets.by_order();
  if (skipped > 0) {
    sheets.skipped();
  }
  book.finish(out);
}

}  // namespace lotpack::io
