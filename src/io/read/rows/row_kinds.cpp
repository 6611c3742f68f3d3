#include "io/read/rows/row_kinds.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <tuple>

#include "io/text/number_text.hpp"

namespace lotpack::io {
namespace {

/// How unlike an order a row looks.
enum class Look : std::uint8_t {
  ordinary,
  /// It has data of its own, as an order has.
  filled_in,
  /// It has one text of its own, which may be a label in an unknown language.
  labelled,
  /// It lacks what orders have, and adds nothing to what its neighbours say.
  bare,
};

/// The coincidences that it takes to refuse a kind, and to leave it out. Each addition that comes
/// out right is one, and so is each row of the kind after the first.
struct Thresholds {
  std::size_t doubt;
  std::size_t total;
};
constexpr std::size_t kNever = static_cast<std::size_t>(-1);
/// By Look: where the blocks hold every order, and where they do not.
constexpr std::array<Thresholds, 4> kWhereCovering{{{7, kNever}, {3, 6}, {2, 3}, {1, 1}}};
constexpr std::array<Thresholds, 4> kWhereNot{{{kNever, kNever}, {6, kNever}, {3, 6}, {1, 4}}};

bool id_counts_block(const RawRows& rows, const RowKind::Member& member) {
  return member.block && (member.block->count > 1 || member.odd->label == Label::total) &&
         rows.key_at(member.odd->row).to_string() == std::to_string(member.block->count);
}

Look look_of(const RawRows& rows, const RowKind& kind, const RowKind::Member& member) {
  const OddRow& odd = *member.odd;
  const IdForm id =
      kind.id != IdForm::own && id_counts_block(rows, member) ? IdForm::missing : kind.id;
  if (kind.lacking == 0 && !is_no_id(id)) {
    return id == IdForm::unlike ? Look::filled_in : Look::ordinary;
  }
  if (id == IdForm::own || id == IdForm::small_number) {
    return odd.texts == 0 && kind.lacking > 1 ? Look::labelled : Look::ordinary;
  }
  if (odd.own_texts > 1) {
    return Look::filled_in;
  }
  if (kind.lacking == 0 && id == IdForm::wordy) {
    // One such row among orders of one grade may well be a rush order.
    return odd.texts > 1 && kind.rows.size() == 1 ? Look::filled_in : Look::labelled;
  }
  if (is_no_id(id)) {
    return odd.own_texts == 0 || (id == IdForm::wordy && kind.lacking > 1) ? Look::bare
                                                                           : Look::labelled;
  }
  return odd.own_texts == 0 && (odd.texts == 0 || kind.lacking > 1) ? Look::bare : Look::labelled;
}

/// A total is no smaller than the rows on both sides of it, where those are orders. Its average may
/// stand beside it, so only the largest of neighbours that look alike is asked.
bool has_row_too_small(const RawRows& rows, const RowKind& kind, const std::vector<bool>& is_odd) {
  for (std::size_t first = 0, end = 0; first < kind.rows.size(); first = end) {
    std::size_t largest = kind.rows[first];
    for (; end < kind.rows.size() && kind.rows[end] - kind.rows[first] == end - first; ++end) {
      largest = rows.is_less(largest, kind.rows[end]) ? kind.rows[end] : largest;
    }
    const auto is_larger_order = [&](std::size_t row) {
      return row < is_odd.size() && !is_odd[row] && rows.is_less(largest, row);
    };
    if (is_larger_order(kind.rows[first] - 1) && is_larger_order(kind.rows[end - 1] + 1)) {
      return true;
    }
  }
  return false;
}

/// Customers and products have names such as Max and Total Energies. So a weak label counts only in
/// place of an id, or directly below a total.
Label telling_label(const Survey& survey, std::size_t at, Label of_previous) {
  const OddRow& odd = survey.odd[at];
  const bool replaces_id = survey.ids[odd.row] == IdForm::wordy && odd.label_is_id;
  if (odd.label == Label::page && (odd.label_says_more || odd.texts > 1)) {
    return Label::none;
  }
  const bool is_below_total =
      at > 0 && survey.odd[at - 1].row + 1 == odd.row && of_previous >= Label::extreme;
  const bool closes = odd.label == Label::statistic && odd.row + 1 == survey.ids.size();
  return odd.label == Label::total || replaces_id || closes ||
                 (odd.label >= Label::extreme && is_below_total)
             ? odd.label
             : Label::none;
}

/// Further coincidences for a sum that chance would seldom hit. After 10 and 10, an order of 20 is
/// ordinary; after 41 and 35, one of 76 is not.
std::size_t coincidences_of_digits(const RawRows& rows, const RowKind& kind) {
  const long double grain = grain_of(rows);
  long double grains = 0;
  for (const RowKind::Member& member : kind.members) {
    if (member.block && !member.is_statistic && member.block->count > 1 &&
        std::abs(approximate(*rows.amount(member.odd->row)) - member.block->sum) < grain / 2) {
      grains = std::max(grains, member.block->sum / grain);
    }
  }
  return grains >= kGrainsOfRareSum ? 1 : 0;
}

bool is_declared(const RowKind& kind) {
  const bool replaces_id = kind.id == IdForm::wordy && kind.members.front().odd->label_is_id;
  const bool lacks_cells =
      kind.id == IdForm::missing || (kind.lacking > 0 && kind.id != IdForm::own);
  if (kind.label == Label::none || kind.label == Label::mentions_total) {
    return false;
  }
  return replaces_id || (kind.label != Label::page && lacks_cells);
}

}  // namespace

std::size_t RowKind::count_adding_up() const {
  return static_cast<std::size_t>(std::ranges::count_if(
      members, [](const Member& member) { return member.block.has_value(); }));
}

std::vector<RowKind> kinds_of_rows(const RawRows& rows, const Survey& survey,
                                   const RowRoles& roles) {
  std::vector<RowKind> kinds;
  std::vector<bool> is_odd(rows.body.size());
  std::map<std::tuple<std::uint64_t, IdForm, Label, bool, bool>, std::size_t> places;
  Label label = Label::none;
  for (std::size_t at = 0; at < survey.odd.size(); ++at) {
    const OddRow& odd = survey.odd[at];
    is_odd[odd.row] = true;
    label = telling_label(survey, at, label);
    if (rows.amount(odd.row) == nullptr || roles.is_left_out(odd.row)) {
      continue;
    }
    const RowKind look{rows.body.filled[odd.row], survey.ids[odd.row], label};
    const auto [place, is_new] =
        places.try_emplace({look.filled, look.id, label, label != Label::none && odd.label_is_id,
                            odd.outweighs_the_rest},
                           kinds.size());
    RowKind& kind = is_new ? kinds.emplace_back(look) : kinds[place->second];
    kind.rows.push_back(odd.row);
    kind.members.push_back({&odd});
  }

  std::uint64_t always_filled = survey.usual_columns;
  for (std::size_t row = 0; row < is_odd.size(); ++row) {
    always_filled &= is_odd[row] || roles.is_left_out(row) ? always_filled : rows.body.filled[row];
  }
  std::erase_if(kinds, [&](const RowKind& kind) {
    const bool ordinary = kind.label == Label::none && has_row_too_small(rows, kind, is_odd);
    always_filled &= ordinary ? kind.filled : always_filled;
    return ordinary;
  });
  for (RowKind& kind : kinds) {
    kind.lacking = std::popcount(always_filled & ~kind.filled);
    kind.is_declared = is_declared(kind);
  }
  std::erase_if(kinds, [](const RowKind& kind) {
    return kind.label == Label::none && kind.lacking == 0 && kind.id < IdForm::unlike &&
           !kind.members.front().odd->outweighs_the_rest;
  });
  return kinds;
}

Verdict weigh_kind(const RawRows& rows, const RowKind& kind, bool covers) {
  Look look = Look::bare;
  std::size_t additions = 0;
  std::size_t sums = 0;
  std::size_t long_sums = 0;
  for (const RowKind::Member& member : kind.members) {
    look = std::min(look, look_of(rows, kind, member));
    if (member.block && !member.is_statistic) {
      additions += member.block->count - 1;
      long_sums += member.block->count > 1 ? 1 : 0;
      ++sums;
    }
  }
  if (kind.count_adding_up() < kind.rows.size()) {
    // Orders that look like the totals, or totals of rows that were deleted.
    const bool mostly = is_no_id(kind.id) ? long_sums * 2 >= kind.rows.size() && additions > 1
                                          : long_sums * 4 >= kind.rows.size() * 3;
    const bool has_stray_total = kind.lacking > 0 && long_sums > 0 && kind.id == IdForm::wordy;
    return look >= Look::labelled && (mostly || has_stray_total) ? Verdict::doubt : Verdict::order;
  }
  const bool has_own_id = look == Look::ordinary && kind.lacking == 0 && rows.key_is_id &&
                          !kind.members.front().odd->label_is_id;
  if (kind.label == Label::total && !has_own_id) {
    return Verdict::total;
  }
  if (kind.label == Label::mentions_total && kind.id == IdForm::wordy &&
      kind.members.front().odd->label_is_id) {
    return additions > 0 ? Verdict::total : Verdict::doubt;
  }
  if (look == Look::ordinary && (kind.id == IdForm::own || kind.id == IdForm::small_number)) {
    return Verdict::order;
  }
  if (additions == 0) {
    return look == Look::bare && sums > 1 && covers ? Verdict::doubt : Verdict::likely_order;
  }
  if (!covers && !is_no_id(kind.id) && look > Look::filled_in) {
    look = static_cast<Look>(static_cast<int>(look) - 1);
  }
  const Thresholds needed = (covers ? kWhereCovering : kWhereNot)[static_cast<std::size_t>(look)];
  const std::size_t coincidences =
      additions + sums - 1 + (covers ? coincidences_of_digits(rows, kind) : 0);
  if (coincidences >= needed.total && (sums > 1 || (covers && look >= Look::labelled))) {
    return Verdict::total;
  }
  if (kind.id == IdForm::wordy && kind.lacking > 0 && look >= Look::labelled && !covers) {
    return Verdict::doubt;
  }
  if (kind.id == IdForm::wordy && covers && coincidences > 1 &&
      kind.members.front().odd->own_texts < 2) {
    return Verdict::doubt;
  }
  return coincidences >= needed.doubt && (sums > 1 || covers || is_no_id(kind.id))
             ? Verdict::doubt
             : Verdict::likely_order;
}

}  // namespace lotpack::io
