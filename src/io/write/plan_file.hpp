// What the writers and the reader of plan files agree on.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

namespace lotpack::io {

/// The "format" of a plan in JSON, and of every object that `--json` prints.
inline constexpr int kJsonFormat = 1;
/// The key of a JSON plan's rows.
inline constexpr std::string_view kPlanKey = "plan";
/// The sheet of a workbook that states the plan.
inline constexpr std::string_view kPlanSheet = "By batch";

/// Whether a spreadsheet would take `text` for a formula, once any leading apostrophes are gone.
/// An apostrophe in front guards such a cell. Counting those that it has keeps that reversible.
constexpr bool needs_guard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  // East Asian spreadsheets take the full-width signs too.
  return !text.empty() && (std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos ||
                           text.starts_with("＝") || text.starts_with("＋") ||
                           text.starts_with("－") || text.starts_with("＠"));
}

/// The id that a plan's cell in CSV or xlsx stands for.
constexpr std::string_view without_guard(std::string_view cell) {
  return cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : cell;
}

}  // namespace lotpack::io
