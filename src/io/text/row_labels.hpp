// What the words in a cell say about its row. They are evidence, never proof: a customer may be
// called Total.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lotpack::io {

/// From the least telling to the most.
enum class Label : std::uint8_t {
  none,
  /// As "Page" or "Printed on".
  page,
  /// A word for a total among others, as in "Total Energies".
  mentions_total,
  /// A name and a count, as "Alder (3)", which Odoo puts above the rows of a group.
  group,
  /// As "Max", which is also a name.
  extreme,
  /// As "Average".
  statistic,
  /// As "Grand total", "**" or "Total: 4 orders".
  total,
};

struct LabelText {
  Label label = Label::none;
  /// What else a cell that mentions a total or a statistic says, such as the name of its group.
  std::vector<std::string> other_words;
  /// What it is if the other words do name its group.
  Label of_a_group = Label::none;
};

LabelText read_label(std::string_view text);

}  // namespace lotpack::io
