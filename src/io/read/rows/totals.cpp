// Every row starts as an order, unless it declares itself a total. A kind of row that adds up is
// taken out, after which the totals one level higher add up too, and so on until nothing changes.
#include "io/read/rows/totals.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/rows/row_kinds.hpp"
#include "io/text/number_text.hpp"

namespace lotpack::io {
namespace {

class TotalFinder {
 public:
  TotalFinder(const RawRows& rows, const Survey& survey, RowRoles& roles)
      : rows_(rows),
        size_(rows.body.size()),
        roles_(roles),
        kinds_(kinds_of_rows(rows, survey, roles)),
        ordinary_before_(size_ + 1) {
    std::vector<bool> is_odd(size_ + 1);
    for (const auto& [row, reason] : roles.left_out) {
      is_odd[row] = true;
    }
    for (const RowKind& kind : kinds_) {
      std::ranges::for_each(kind.rows, [&](std::size_t row) { is_odd[row] = true; });
    }
    for (std::size_t row = 0; row <= size_; ++row) {
      if (row == 0 || row == size_ || is_odd[row] || is_odd[row - 1] || rows.follows_gap(row)) {
        breaks_.push_back(row);
      }
      ordinary_before_[row] = row == 0 ? 0 : ordinary_before_[row - 1] + (is_odd[row - 1] ? 0 : 1);
    }
  }

  void run() {
    if (kinds_.empty()) {
      return;
    }
    settle();
    accept_what_totals_confirm();
    for (const RowKind& kind : kinds_) {
      record(kind);
    }
  }

 private:
  static bool is_out(const RowKind& kind) {
    return kind.is_declared || kind.verdict == Verdict::total;
  }

  /// Opens a ledger for each way to add up the rows. With `hopeful`, all that adds up is left out.
  void open_ledgers(bool hopeful) {
    left_out_.assign(size_, false);
    for (const auto& [row, reason] : roles_.left_out) {
      left_out_[row] = true;
    }
    for (const RowKind& kind : kinds_) {
      if (is_out(kind) || (hopeful && kind.verdict != Verdict::order)) {
        std::ranges::for_each(kind.rows, [&](std::size_t row) { left_out_[row] = true; });
      }
    }
    ledgers_.clear();
    for (std::vector<double>& weights : rows_.units.ways_to_add_up()) {
      ledgers_.emplace_back(rows_, std::move(weights), left_out_, breaks_);
    }
  }

  void settle() {
    // Reports nest no deeper, and each level costs a pass over the rows.
    constexpr int kMostLevels = 12;
    bool changed = true;
    for (int level = 0; changed && level < kMostLevels; ++level) {
      open_ledgers(false);
      changed = false;
      for (RowKind& kind : kinds_) {
        if (kind.verdict != Verdict::total) {
          judge(kind);
          changed |= kind.verdict == Verdict::total;
        }
      }
    }
  }

  /// A total that adds up only without some uncertain rows shows that those are totals too.
  void accept_what_totals_confirm() {
    const auto is_uncertain = [](const RowKind& kind) {
      return !is_out(kind) && kind.verdict != Verdict::order &&
             kind.count_adding_up() == kind.rows.size();
    };
    if (std::ranges::none_of(kinds_, is_uncertain)) {
      return;
    }
    open_ledgers(true);
    std::vector<Block> confirmed;
    for (RowKind& kind : kinds_) {
      if (kind.verdict == Verdict::total) {
        continue;
      }
      RowKind tried = kind;
      judge(tried);
      if (tried.verdict == Verdict::total) {
        confirmed.push_back({tried.members.front().block->from, tried.members.back().block->to});
      }
      // A second row with no id that is the same sum is a second coincidence.
      if (tried.verdict == Verdict::likely_order && kind.verdict == Verdict::likely_order &&
          is_no_id(kind.id) &&
          tried.members.front().block->count > kind.members.front().block->count) {
        tried.verdict = Verdict::doubt;
      }
      if (tried.verdict > std::max(kind.verdict, Verdict::likely_order)) {
        kind = std::move(tried);
      }
    }
    for (RowKind& kind : kinds_) {
      if (is_uncertain(kind) && std::ranges::any_of(confirmed, [&](const Block& block) {
            return block.from <= kind.rows.front() && kind.rows.back() <= block.to;
          })) {
        kind.verdict = Verdict::total;
      }
    }
    if (!confirmed.empty()) {
      settle();
    }
  }

  void judge(RowKind& kind) {
    for (Ledger& ledger : ledgers_) {
      ledger.set_aside(kind.rows);
    }
    RowKind other_way = kind;
    add_up(kind, Ledger::Side::above);
    add_up(other_way, Ledger::Side::below);
    if (other_way.verdict > kind.verdict) {
      kind = std::move(other_way);
    }
  }

  void add_up(RowKind& kind, Ledger::Side side) const {
    const bool has_label = kind.label == Label::total;
    for (RowKind::Member& member : kind.members) {
      member = {member.odd, block_of(member.odd->row, side, has_label && kind.rows.size() > 1)};
      if (!member.block && has_label) {
        member.block = block_of(member.odd->row, Ledger::Side::below, false);
      }
      if (!member.block && (kind.is_declared || is_no_id(kind.id) || kind.lacking > 0)) {
        member.block = block_of_statistic(kind, member.odd->row);
        member.is_statistic = member.block.has_value();
      }
    }
    const bool all_statistics = std::ranges::all_of(kind.members, &RowKind::Member::is_statistic);
    kind.verdict = all_statistics ? Verdict::total : weigh_kind(rows_, kind, covers(kind));
  }

  [[nodiscard]] std::optional<Block> block_of(std::size_t row, Ledger::Side side,
                                              bool anywhere) const {
    for (const Ledger& ledger : ledgers_) {
      if (const auto block = ledger.block_of(row, side, anywhere);
          block && !crosses_groups(row, *block)) {
        return block;
      }
    }
    return std::nullopt;
  }

  /// Whether the row repeats the key of one end of the block, as the total of a group does, but the
  /// other end has another.
  [[nodiscard]] bool crosses_groups(std::size_t row, const Block& block) const {
    const std::size_t first = ordinary_before_[block.from];
    const std::size_t end = ordinary_before_[block.to];
    const Cell key = rows_.key_at(row);
    if (rows_.key_names_orders || key.empty() || first == end) {
      return false;
    }
    const auto key_of = [&](std::size_t order) {
      return rows_.key_at(std::ranges::upper_bound(ordinary_before_, order) -
                          ordinary_before_.begin() - 1);
    };
    const Cell top = key_of(first);
    const Cell bottom = key_of(end - 1);
    return top != bottom && !top.empty() && !bottom.empty() && (key == top || key == bottom);
  }

  /// An order may well equal a mean, so it counts only under a label, or at the foot of the table
  /// below a total.
  [[nodiscard]] std::optional<Block> block_of_statistic(const RowKind& kind,
                                                        std::size_t row) const {
    const Ledger& ledger = ledgers_.back();
    const bool after_total = row > 0 && rows_.amount(row - 1) != nullptr &&
                             (left_out_[row - 1] || std::ranges::binary_search(kind.rows, row - 1));
    const bool at_foot = after_total && ordinary_before_[row] == ordinary_before_.back();
    const bool has_label = kind.label >= Label::statistic;
    for (const Block& block : {ledger.nearest_above(row), ledger.between(0, size_)}) {
      const bool is_extreme = kind.label != Label::total && kind.label >= Label::extreme &&
                              kind.is_declared && (after_total || kind.lacking > 0);
      if (is_extreme ||
          ((has_label || (at_foot && block.count > 1 && follows_grand_total(row - 1))) &&
           ledger.is_statistic_of(row, block))) {
        return block;
      }
    }
    return std::nullopt;
  }

  /// Whether the odd rows that end here hold a total of the whole table.
  [[nodiscard]] bool follows_grand_total(std::size_t row) const {
    constexpr std::size_t kMostFootRows = 6;
    for (std::size_t at = row; at < size_ && row - at < kMostFootRows; --at) {
      const auto block =
          rows_.amount(at) == nullptr ? std::nullopt : block_of(at, Ledger::Side::above, false);
      if (block && block->count > 1 && ordinary_before_[block->from] == 0 &&
          ordinary_before_[at] == ordinary_before_.back()) {
        return true;
      }
    }
    return false;
  }

  /// Whether the kind's blocks hold every ordinary row, or it carries a sum from page to page.
  [[nodiscard]] bool covers(const RowKind& kind) const {
    std::vector<std::pair<std::size_t, std::size_t>> spans;
    for (const RowKind::Member& member : kind.members) {
      if (member.block) {
        spans.emplace_back(ordinary_before_[member.block->from],
                           ordinary_before_[member.block->to]);
      }
    }
    std::ranges::sort(spans);
    std::size_t covered = 0;
    for (const auto& [from, to] : spans) {
      covered = from <= covered ? std::max(covered, to) : covered;
    }
    const auto is_at_page_break = [&](std::size_t row) {
      return roles_.is_left_out(row - 1) || roles_.is_left_out(row + 1);
    };
    return covered == ordinary_before_.back() ||
           (kind.rows.size() > 1 && std::ranges::all_of(kind.rows, is_at_page_break));
  }

  void record(const RowKind& kind) {
    for (Ledger& ledger : ledgers_) {
      ledger.set_aside(kind.rows);
    }
    for (const auto& [odd, block, is_statistic] : kind.members) {
      const std::size_t row = odd->row;
      if (kind.label == Label::page && kind.is_declared) {
        roles_.leave_out(row, RowRole::page);
      } else if (kind.verdict == Verdict::total || (kind.is_declared && block)) {
        roles_.leave_out(row, is_statistic ? RowRole::statistic : RowRole::total);
      } else if (!block && (kind.is_declared || is_stale_total(kind, row))) {
        roles_.in_doubt[row] = fmt::format(
            "the row looks like a total, but it has {} and the rows above add up to {:.15g}; see "
            "whether rows are missing, or delete it",
            rows_.amount(row)->to_string(),
            static_cast<double>(ledgers_.front().nearest_above(row).sum));
      } else if (kind.verdict == Verdict::doubt) {
        roles_.in_doubt[row] =
            fmt::format("the row may be a total: it {}. {}",
                        block ? equation(*block) : "looks like others that are", kHowToSettle);
      } else if (block && block->count > 1 && kind.verdict == Verdict::likely_order &&
                 ((is_no_id(kind.id) && rows_.table.is_sheet_like()) || block->count > 2)) {
        roles_.suspect[row] = equation(*block);
      } else if (kind.label == Label::total && odd->label_is_id) {
        roles_.suspect[row] = "is labelled as a total, but is not the sum of the rows above";
      }
    }
  }

  /// Whether the row would be a total but for its sum, as after rows were deleted.
  [[nodiscard]] bool is_stale_total(const RowKind& kind, std::size_t row) const {
    const OddRow& odd = *kind.members.front().odd;
    const Block above = ledgers_.front().nearest_above(row);
    const long double amount = approximate(*rows_.amount(row));
    const bool closes = kind.rows.size() == 1 && above.count > 0 &&
                        ordinary_before_[row] == ordinary_before_.back();
    if (kind.label == Label::total) {
      return closes && odd.label_is_id;
    }
    if (kind.label == Label::mentions_total && kind.id == IdForm::wordy && odd.label_is_id) {
      return above.count > 1 && amount * 2 > above.sum;
    }
    return closes && odd.texts == 0 && kind.lacking > 0 && kind.id != IdForm::own &&
           above.count > 2 && amount * 4 > above.sum * 3;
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
  std::vector<RowKind> kinds_;
  /// For each row, how many rows above it are orders beyond doubt.
  std::vector<std::size_t> ordinary_before_;
  std::vector<std::size_t> breaks_;
  std::vector<bool> left_out_;
  std::vector<Ledger> ledgers_;
};

}  // namespace

void find_totals(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  TotalFinder(rows, survey, roles).run();
}

}  // namespace lotpack::io
