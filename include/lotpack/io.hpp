#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"
#include "lotpack/settings.hpp"
#include "lotpack/summary.hpp"
#include "lotpack/table.hpp"
#include "lotpack/written_plan.hpp"

namespace lotpack {

/// Reads an order book and the files that `settings` names. See Problem::warnings afterwards.
/// Throws InputError or InfeasibleError.
Problem read_problem(const Source& orders, const ProblemSettings& settings);

/// The same for `explain`, which needs no capacity: without one, any two orders fit a batch.
Problem read_rules(const Source& orders, const ProblemSettings& settings);

/// Reads a plan in CSV, JSON or xlsx, or from a table with `batch`, `order` and `quantity`.
/// A row that cannot be read is an InputError. `hints`, the settings of the order book, apply only
/// where the plan's own file is ambiguous.
WrittenPlan read_plan(const Source& plan, const ReadSettings& hints = {});

/// What an order book looks like, before any rule is chosen.
struct Preview {
  struct Field {
    std::string name;
    Column::Kind kind = Column::Kind::text;
    /// How many different values the column holds.
    std::size_t distinct = 0;
  };

  /// Empty unless the file is a workbook.
  std::vector<std::string> sheets;
  std::string sheet;
  std::vector<Field> columns;
  /// Each is empty if no column, or more than one, is likely.
  std::string id_column;
  std::string quantity_column;
  std::size_t row_count = 0;
  /// The first rows, each with a cell for every column.
  std::vector<std::vector<std::string>> rows;
  std::vector<std::string> warnings;

  /// The same rows as they were understood: plain numbers, and dates as in "2027-01-25".
  std::vector<std::vector<std::string>> understood = {};
  /// The first rows below the header that are no orders, or cannot be read.
  struct LeftOut {
    std::uint64_t row = 0;
    std::string reason;
    std::vector<std::string> cells;
  };
  std::vector<LeftOut> left_out = {};
};

/// Throws InputError only if no table can be read; doubt about a column is a warning.
Preview preview(const Source& orders, const ReadSettings& settings = {}, std::size_t rows = 10);

/// `sheets` are the load sheets, in HTML: a printed page for each batch. `open` is the list of
/// what the plan leaves open, in CSV.
enum class PlanFormat : std::uint8_t { csv, json, xlsx, html, sheets, open };

/// By the extension, or ".sheets.html" or ".open.csv". Throws InputError, listing the extensions,
/// if it is none of them.
PlanFormat plan_format(const std::filesystem::path& path);

struct WriteOptions {
  /// States identical batches once, with a `repeat`.
  bool compact = false;
};

/// Throws InputError, before anything is written, if the plan has too many rows for the format.
void write_plan(std::ostream& out, PlanFormat format, const Problem& problem, const Result& result,
                const WriteOptions& options = {});

/// Picks the format by the extension. The file appears whole or not at all.
void write_plan(const std::filesystem::path& path, const Problem& problem, const Result& result,
                const WriteOptions& options = {});

/// Writes the object of `summary_json`, with the plan's rows as its member "plan".
void write_answer(std::ostream& out, const Problem& problem, const Result& result,
                  const Timings& seconds, const WriteOptions& options = {});

/// Prints the plan as an aligned table, safe for a terminal. Unless `most_rows` is 0, a longer
/// plan is cut to about that many rows, with a line that says so.
void write_table(std::ostream& out, const Problem& problem, const Plan& plan,
                 const WriteOptions& options = {}, std::size_t most_rows = 0);

/// Throws InputError if `path` cannot be written, or is one of `inputs`. Changes no file.
void check_writable(const std::filesystem::path& path, std::span<const Source> inputs = {});

/// `orders` and the rule files of `settings`, which a plan must not replace. A lock is left out,
/// since the new plan holds all of its batches.
std::vector<Source> input_sources(const Source& orders, const ProblemSettings& settings);

/// The text of a proof, for `check_proof`.
std::string read_proof(const Source& source);

/// Gives `path` all that `write` writes, or leaves it as it was. Throws SystemError on a failure
/// such as a full disk.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

/// `text` with control characters and broken UTF-8 shown as escapes, for a terminal.
std::string printable(std::string_view text);

}  // namespace lotpack
