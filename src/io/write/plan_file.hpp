// What the writers and the reader of plan files agree on.
#pragma once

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
  const std::size_t first = text.find_first_not_of('\'');
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

/// The id that a plan's cell in CSV or xlsx stands for.
constexpr std::string_view without_guard(std::string_view cell) {
  return cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : cell;
}

}  // namespace lotpack::io
