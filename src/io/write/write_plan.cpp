#include <fmt/format.h>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/report/report.hpp"
#include "io/write/formats.hpp"
#include "lotpack/io.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

void require_text_rows(const io::PlanRows& rows) {
  rows.require_at_most(io::kMostPlanRows,
                       fmt::format("{} million rows", io::kMostPlanRows / 1'000'000));
}

}  // namespace

PlanFormat plan_format(const std::filesystem::path& path) {
  const std::string extension = fold_text(path.extension().string());
  if (fold_text(path.filename().string()).ends_with(".sheets.html")) {
    return PlanFormat::sheets;
  }
  if (fold_text(path.filename().string()).ends_with(".open.csv")) {
    return PlanFormat::open;
  }
  for (const auto& [name, format] : {std::pair(".csv", PlanFormat::csv),
                                     {".json", PlanFormat::json},
                                     {".xlsx", PlanFormat::xlsx},
                                     {".html", PlanFormat::html},
                                     {".htm", PlanFormat::html}}) {
    if (extension == name) {
      return format;
    }
  }
  io::fail({.flag = "output", .file = path.string()},
           "the name does not say which format to write. End it in .csv, .json, .xlsx or .html");
}

void write_plan(std::ostream& out, PlanFormat format, const Problem& problem, const Result& result,
                const WriteOptions& options) {
  const io::PlanRows rows(
      problem, result.plan, options,
      format == PlanFormat::xlsx ? io::PlanRows::Reader::person : io::PlanRows::Reader::program);
  switch (format) {
    case PlanFormat::csv:
      require_text_rows(rows);
      return io::write_csv_plan(out, problem, rows);
    case PlanFormat::open:
      return io::write_csv_of_open_orders(out, problem, result.plan);
    case PlanFormat::json:
      require_text_rows(rows);
      return io::write_json_plan(out, problem, result, rows);
    case PlanFormat::xlsx:
      rows.require_at_most(io::kMostSheetRows - 1, fmt::format("an xlsx sheet, {} under its header",
                                                               io::kMostSheetRows - 1));
      return io::write_xlsx_plan(out, problem, result, rows);
    case PlanFormat::html:
    case PlanFormat::sheets:
      return write_report(out, problem, result, format);
  }
}

void write_answer(std::ostream& out, const Problem& problem, const Result& result,
                  const Timings& seconds, const WriteOptions& options) {
  const io::PlanRows rows(problem, result.plan, options, io::PlanRows::Reader::program);
  require_text_rows(rows);
  io::write_json_answer(out, problem, summary_json(problem, result, seconds), rows);
}

void write_plan(const std::filesystem::path& path, const Problem& problem, const Result& result,
                const WriteOptions& options) {
  const PlanFormat format = plan_format(path);
  write_file(path, [&](std::ostream& out) {
    // Only a workbook fails by itself, in its temporary files, and it does not know `path`.
    try {
      write_plan(out, format, problem, result, options);
    } catch (const SystemError& error) {
      if (out.bad()) {
        throw;
      }
      throw SystemError(fmt::format("{}: {}", printable(path.string()), error.what()));
    }
  });
}

void write_table(std::ostream& out, const Problem& problem, const Plan& plan,
                 const WriteOptions& options, std::size_t most_rows) {
  const io::PlanRows rows(problem, plan, options, io::PlanRows::Reader::person);
  if (most_rows == 0) {
    require_text_rows(rows);
  }
  io::write_table_plan(out, problem, rows, most_rows);
  if (problem.leaves_orders()) {
    io::write_table_of_left_orders(out, problem, plan, most_rows);
  }
}

}  // namespace lotpack
