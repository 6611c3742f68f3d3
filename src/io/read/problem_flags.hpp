// The text of the problem's flags, parsed before any file is opened.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "lotpack/problem_builder.hpp"
#include "lotpack/settings.hpp"

namespace lotpack::io {

/// A builder with the capacity and the other amounts. Throws InputError, naming the flag.
ProblemBuilder builder_for(const ProblemSettings& settings, std::vector<Vessel> vessels);

/// Whether --at-least gives a share, and not a column.
bool is_percentage(std::string_view text);
/// The column that --at-least or --tolerance names; empty if neither names one.
std::string least_column_in(const ProblemSettings& settings);

/// "COLUMN=LIMIT" or "COLUMN". Like the other flags here, throws InputError with its name.
struct LimitFlag {
  explicit LimitFlag(const std::string& text);

  std::string column;
  std::optional<Rational> most;
};

/// "COLUMN=COUNT".
struct DistinctFlag {
  explicit DistinctFlag(const std::string& text);

  std::string column;
  std::uint32_t most = 0;
};

/// A warning for each amount such as "2.000", which is 2 in a flag but 2000 in a file with decimal
/// commas.
std::vector<std::string> doubts_under_decimal_comma(const ProblemSettings& settings);

/// "COLUMN=LIMIT".
struct WithinFlag {
  /// Throws InputError, naming the flag.
  explicit WithinFlag(const std::string& flag_text);

  std::string text;
  std::string column;
  Rational limit;
  /// What follows the number, folded.
  std::string unit;
  /// The limit, if the unit is one of time.
  std::optional<Rational> seconds;
};

/// "LATITUDE,LONGITUDE=DISTANCE".
struct NearFlag {
  explicit NearFlag(const std::string& flag_text);

  std::string text;
  /// Both names, with a comma between them.
  std::string columns;
  Rational metres;
};

/// The two names on either side of a `mark`, which `text` has. Where it has several, the `names` of
/// the table's columns tell which one parts them.
std::pair<std::string, std::string> two_columns(const std::string& text, char mark,
                                                std::span<const std::string> names);

/// The parts of `text` between each `mark`.
std::vector<std::string> split_at(const std::string& text, char mark);

}  // namespace lotpack::io
