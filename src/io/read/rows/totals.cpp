// Every row starts as an order, unless it has a label for an id. A shape that adds up is taken out,
// after which the totals one level higher add up too, and so on until nothing changes.
#include "io/read/rows/totals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <limits>

#include "io/read/rows/ledger.hpp"
#include "io/read/rows/shapes.hpp"
#include "io/text/characters.hpp"
#include "io/text/number_text.hpp"

namespace lotpack::io {
namespace {

/// Sums that take this many rows in all are no chance.
constexpr std::size_t kRowsBeyondChance = 4;

/// What the rows of one shape add up to.
struct Sums {
  /// For each row of the shape.
  std::vector<std::optional<Block>> blocks;
  /// The blocks of several rows, and how many rows those have. A sum of one row is no sign.
  std::size_t long_blocks = 0;
  std::size_t rows_added = 0;
  bool all_add_up = true;
  /// Whether no ordinary row is outside the blocks.
  bool cover = false;

  [[nodiscard]] bool mostly_add_up() const {
    return all_add_up || long_blocks * 2 >= blocks.size();
  }
};

struct Suspect {
  Shape shape;
  Sums sums = {};
  bool is_total = false;

  [[nodiscard]] bool is_out() const {
    return is_total || shape.look == Look::labelled ||
           (shape.look == Look::bare && shape.label == Label::statistic);
  }
};

class TotalFinder {
 public:
  TotalFinder(const RawRows& rows, const Survey& survey, RowRoles& roles)
      : rows_(rows), size_(rows.body.size()), roles_(roles) {
    for (Shape& shape : shapes_of_rows(rows, survey, roles)) {
      suspects_.push_back({std::move(shape)});
    }
  }

  void run() {
    if (suspects_.empty()) {
      return;
    }
    find_breaks();
    // Reports nest no deeper, and each level costs a pass over the rows.
    constexpr int kMostLevels = 12;
    for (int level = 0; level < kMostLevels && accept_next_level(); ++level) {
    }
    for (const Suspect& suspect : suspects_) {
      record(suspect);
    }
  }

 private:
  void find_breaks() {
    is_ordinary_.assign(size_, true);
    for (const auto& [row, role] : roles_.left_out) {
      is_ordinary_[row] = false;
    }
    for (const Suspect& suspect : suspects_) {
      for (const std::size_t row : suspect.shape.rows) {
        is_ordinary_[row] = false;
      }
    }
    for (std::size_t row = 0, ordinary = 0; row <= size_; ++row) {
      const bool is_edge = row == 0 || row == size_;
      if (is_edge || !is_ordinary_[row] || !is_ordinary_[row - 1] || rows_.follows_gap(row)) {
        breaks_.push_back(row);
      }
      ordinary_before_.push_back(ordinary);
      ordinary += row < size_ && is_ordinary_[row] && rows_.amount(row) != nullptr &&
                          *rows_.amount(row) != 0
                      ? 1
                      : 0;
    }
  }

  /// Opens a ledger for each way to add up the rows that are still taken for orders.
  void open_ledgers() {
    std::vector<bool> left_out(size_);
    for (const auto& [row, role] : roles_.left_out) {
      left_out[row] = true;
    }
    for (const Suspect& suspect : suspects_) {
      for (const std::size_t row : suspect.shape.rows) {
        left_out[row] = suspect.is_out();
      }
    }
    ledgers_.clear();
    for (std::vector<double>& weights : rows_.units.ways_to_add_up()) {
      ledgers_.emplace_back(rows_, std::move(weights), left_out, breaks_);
    }
  }

  /// Returns whether it found further totals.
  bool accept_next_level() {
    open_ledgers();
    bool found = false;
    for (Suspect& suspect : suspects_) {
      if (suspect.is_total) {
        continue;
      }
      set_aside(suspect.shape);
      suspect.sums = add_up(suspect.shape, Ledger::Side::above);
      Sums below = add_up(suspect.shape, Ledger::Side::below);
      const auto merit = [&](const Sums& sums) {
        return std::tuple(is_proof(suspect.shape, sums), sums.all_add_up, sums.rows_added);
      };
      if (merit(below) > merit(suspect.sums)) {
        suspect.sums = std::move(below);
      }
      suspect.is_total = is_proof(suspect.shape, suspect.sums);
      found |= suspect.is_total;
    }
    return found;
  }

  /// The one rule by which rows are left out.
  [[nodiscard]] bool is_proof(const Shape& shape, const Sums& sums) const {
    if (!sums.all_add_up || shape.look <= Look::order) {
      return false;
    }
    if (shape.look == Look::labelled || (shape.label == Label::group && sums.cover)) {
      return true;
    }
    const bool is_beyond_chance = sums.rows_added >= kRowsBeyondChance;
    const std::size_t fewest = rows_.lists_vessels ? 3 : 2;
    return shape.look == Look::bare ? is_beyond_chance || (sums.cover && sums.rows_added >= fewest)
                                    : is_beyond_chance && sums.cover;
  }

  static bool is_statistic(const Shape& shape) {
    return shape.label == Label::statistic || shape.label == Label::extreme;
  }

  void set_aside(const Shape& shape) {
    for (Ledger& ledger : ledgers_) {
      ledger.set_aside(shape.rows);
    }
  }

  Sums add_up(const Shape& shape, Ledger::Side side) {
    Sums sums;
    std::vector<std::pair<std::size_t, std::size_t>> spans;
    for (std::size_t at = 0; at < shape.rows.size(); ++at) {
      const std::optional<Block>& block = sums.blocks.emplace_back(block_of(shape, at, side));
      sums.all_add_up &= block.has_value();
      if (block) {
        sums.long_blocks += block->count > 1 ? 1 : 0;
        sums.rows_added += block->count > 1 ? block->count : 0;
        spans.emplace_back(ordinary_before_[block->from], ordinary_before_[block->to]);
      }
    }
    sums.rows_added = std::min(sums.rows_added, ledgers_.front().between(0, size_).count);
    std::ranges::sort(spans);
    std::size_t covered = 0;
    for (const auto& [from, to] : spans) {
      covered = from <= covered ? std::max(covered, to) : covered;
    }
    sums.cover = covered == ordinary_before_.back();
    return sums;
  }

  std::optional<Block> block_of(const Shape& shape, std::size_t at, Ledger::Side side) {
    const std::size_t row = shape.rows[at];
    if (is_statistic(shape)) {
      const Ledger& ledger = ledgers_.back();
      for (const Block& block : {ledger.nearest(row, side), ledger.between(0, size_)}) {
        if (shape.label == Label::extreme || ledger.is_statistic_of(row, block)) {
          return block;
        }
      }
      return std::nullopt;
    }
    if (shape.label == Label::group) {
      return block_below_heading(*shape.members[at]);
    }
    const bool is_labelled = shape.look == Look::labelled;
    for (const Ledger& ledger : ledgers_) {
      auto block = ledger.block_of(row, side, is_labelled && shape.rows.size() > 1);
      if (!block && (is_labelled || shape.label == Label::total)) {
        block = ledger.block_of(row, Ledger::Side::below, false);
      }
      if (block && (is_labelled || (!reaches_past_its_like(shape, at, *block) &&
                                    repeats_all_of(*shape.members[at], *block)))) {
        return block;
      }
    }
    return std::nullopt;
  }

  /// A heading such as "Alder (3)" counts its orders, so it has at least that many rows.
  std::optional<Block> block_below_heading(const OddRow& odd) {
    const std::string_view label = cells_of(std::countr_zero(odd.label_bit))[odd.row].view();
    const std::size_t open = label.rfind('(') + 1;
    const auto orders = parse_count(label.substr(open, label.size() - open - 1));
    for (const Ledger& ledger : ledgers_) {
      if (const auto block = ledger.block_of(odd.row, Ledger::Side::below, false);
          block && block->from == odd.row &&
          (block->count == 0 || orders < block->to - block->from)) {
        return block;
      }
    }
    return std::nullopt;
  }

  /// A total takes in other rows of its shape only as one of a higher level, which stands next to
  /// another total, or at an end of the table.
  [[nodiscard]] bool reaches_past_its_like(const Shape& shape, std::size_t at,
                                           const Block& block) const {
    const std::size_t row = shape.rows[at];
    const bool holds_another =
        (at > 0 && ordinary_before_[block.from] < ordinary_before_[shape.rows[at - 1]]) ||
        (at + 1 < shape.rows.size() &&
         ordinary_before_[shape.rows[at + 1]] < ordinary_before_[block.to]);
    return holds_another && row > 0 && row + 1 < size_ && is_ordinary_[row - 1] &&
           is_ordinary_[row + 1];
  }

  /// What a subtotal repeats of its neighbour is the key of its group, so all its rows have it.
  bool repeats_all_of(const OddRow& odd, const Block& block) {
    for (std::uint64_t rest = odd.repeated; rest != 0; rest &= rest - 1) {
      const CellColumn& cells = cells_of(static_cast<std::size_t>(std::countr_zero(rest)));
      for (std::size_t row = block.from; row < block.to; ++row) {
        if (is_ordinary_[row] && !cells[row].empty() && cells[row] != cells[odd.row]) {
          return false;
        }
      }
    }
    return true;
  }

  const CellColumn& cells_of(std::size_t column) {
    if (!rows_.body.columns.contains(column) && !further_columns_.contains(column)) {
      const BodyRequest request{.columns = {{column, kShareCommon}},
                                .most_rows = std::numeric_limits<std::size_t>::max()};
      further_columns_.merge(read_body(rows_.table, request).columns);
    }
    return (rows_.body.columns.contains(column) ? rows_.body.columns : further_columns_).at(column);
  }

  void record(const Suspect& suspect) {
    const auto& [shape, sums, is_total] = suspect;
    set_aside(shape);
    const bool is_stale = !is_total && looks_stale(suspect);
    const bool is_unlikely = is_unlikely_by_chance(shape, sums);
    for (std::size_t at = 0; at < shape.rows.size(); ++at) {
      const std::size_t row = shape.rows[at];
      const std::optional<Block>& block = sums.blocks[at];
      // The total of a fleet is seldom the bare sum of its capacities.
      const bool is_fleet_total =
          rows_.lists_vessels && shape.label == Label::total &&
          (shape.id == IdForm::missing ||
           (shape.members[at]->label_is_id && (rows_.key_is_id || shape.lacks_cells)));
      if (is_total || (shape.look == Look::labelled && block) || is_fleet_total) {
        roles_.leave_out(row, is_statistic(shape) ? RowRole::statistic : RowRole::total);
      } else if (*rows_.amount(row) == 0) {
        continue;
      } else if (block && (is_stale || is_unlikely)) {
        roles_.in_doubt[row] =
            fmt::format("the row may be a total: it {}. {}", equation(*block), kHowToSettle);
      } else if (is_stale) {
        roles_.in_doubt[row] = fmt::format(
            "the row looks like a total, but it has {} and the rows {} add up to {:.15g}; see "
            "whether rows are missing, or delete it",
            rows_.amount(row)->to_string(), shape.label == Label::group ? "below" : "above",
            static_cast<double>(group_of(shape, row).sum));
      } else if (block && block->count > (shape.look == Look::order ? 2 : 1) &&
                 (sums.cover ||
                  (is_no_id(shape.id) && sums.long_blocks > 1 && sums.mostly_add_up()))) {
        roles_.suspect[row] = equation(*block);
      } else if (!rows_.lists_vessels && shape.look >= Look::bare &&
                 (is_no_id(shape.id) || shape.look == Look::labelled)) {
        roles_.suspect[row] = "has no id, and looks like a total";
      } else if (!rows_.lists_vessels && shape.look == Look::worded && shape.id == IdForm::wordy &&
                 shape.lacks_cells) {
        roles_.suspect[row] = "has a word for an id, and little else";
      }
    }
  }

  /// Whether sums that prove nothing are still too good to plan the rows as orders.
  [[nodiscard]] bool is_unlikely_by_chance(const Shape& shape, const Sums& sums) const {
    if (shape.look > Look::order) {
      return sums.mostly_add_up() && sums.rows_added > 2 && (sums.cover || sums.long_blocks > 1);
    }
    const bool has_own_id =
        shape.id == IdForm::own && (rows_.key_names_orders || !shape.lacks_cells);
    return sums.mostly_add_up() && sums.cover && sums.rows_added >= kRowsAgainstAnOrder &&
           !has_own_id;
  }

  [[nodiscard]] Block group_of(const Shape& shape, std::size_t row) const {
    return ledgers_.front().nearest(
        row, shape.label == Label::group ? Ledger::Side::below : Ledger::Side::above);
  }

  /// Whether the rows would be totals but for their sums, as after rows were deleted or added: they
  /// have the shape, and each is at least half the sum of its group.
  bool looks_stale(const Suspect& suspect) {
    const Shape& shape = suspect.shape;
    if (shape.look == Look::labelled) {
      return shape.label == Label::total || shape.lacks_cells;
    }
    if (shape.look != Look::bare || !(is_no_id(shape.id) || shape.lacks_cells)) {
      return false;
    }
    bool has_long_group = false;
    for (std::size_t at = 0; at < shape.rows.size(); ++at) {
      const OddRow& odd = *shape.members[at];
      const Block group = suspect.sums.blocks[at].value_or(group_of(shape, odd.row));
      const long double amount = approximate(*rows_.amount(odd.row));
      if (amount * 2 < group.sum || !repeats_all_of(odd, group)) {
        return false;
      }
      has_long_group |=
          group.count > 1 && amount * static_cast<long double>(group.count) > group.sum;
    }
    return has_long_group;
  }

  [[nodiscard]] std::string equation(const Block& block) const {
    const std::uint32_t first = rows_.body.numbers[block.from];
    const std::uint32_t last = rows_.body.numbers[block.to - 1];
    return first == last ? fmt::format("equals row {}", first)
                         : fmt::format("equals the sum of rows {} to {}", first, last);
  }

  const RawRows& rows_;
  std::size_t size_;
  RowRoles& roles_;
  std::vector<Suspect> suspects_;
  /// The rows that are orders beyond doubt, and for each row, how many above it are and are not 0.
  std::vector<bool> is_ordinary_;
  std::vector<std::size_t> ordinary_before_;
  /// Where a block of rows may start or end.
  std::vector<std::size_t> breaks_;
  std::vector<Ledger> ledgers_;
  std::map<std::size_t, CellColumn> further_columns_;
};

}  // namespace

void find_totals(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  TotalFinder(rows, survey, roles).run();
}

}  // namespace lotpack::io
