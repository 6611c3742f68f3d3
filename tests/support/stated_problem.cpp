#include "support/stated_problem.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <sstream>
#include <string>
#include <vector>

namespace lotpack::test {
namespace {

__extension__ using Whole = __int128;
using Cells = std::vector<std::int64_t>;
using Real = long double;

struct StatedLine {
  std::string word;
  Cells cells;

  /// Those of one order, on a line where each has a count and then that many entries.
  [[nodiscard]] Cells entries(std::size_t start, std::size_t order, std::size_t width) const {
    for (; order > 0; --order) {
      start += 1 + width * static_cast<std::size_t>(cells[start]);
    }
    const auto first = cells.begin() + static_cast<std::ptrdiff_t>(start) + 1;
    return {first, first + static_cast<std::ptrdiff_t>(width) * first[-1]};
  }
  [[nodiscard]] bool lists(std::int64_t a, std::int64_t b) const {
    for (std::size_t at = 0; at + 1 < cells.size(); at += 2) {
      if (std::minmax(cells[at], cells[at + 1]) == std::minmax(a, b)) {
        return true;
      }
    }
    return false;
  }
};

/// Those from `orders` up to the step.
std::vector<StatedLine> stated_lines(std::string_view proof) {
  std::vector<StatedLine> lines;
  std::istringstream text{std::string(proof)};
  for (std::string written; std::getline(text, written);) {
    std::istringstream words(written);
    StatedLine line;
    words >> line.word;
    if (!lines.empty() && line.word == "claim") {
      break;
    }
    for (std::int64_t cell = 0; words >> cell;) {
      line.cells.push_back(cell);
    }
    if (line.word == "orders" || (!lines.empty() && !line.word.empty() && line.word[0] != '#')) {
      lines.push_back(std::move(line));
    }
  }
  return lines;
}

bool lie_near(const StatedLine& near, std::size_t a, std::size_t b) {
  const Cells first = near.entries(1, a, 3);
  const Cells second = near.entries(1, b, 3);
  for (std::size_t one = 0; one < first.size(); one += 3) {
    for (std::size_t other = 0; other < second.size(); other += 3) {
      Whole square = 0;
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const Whole span = first[one + axis] - second[other + axis];
        square += span * span;
      }
      if (square > near.cells[0]) {
        return false;
      }
    }
  }
  return true;
}

/// `next` is the line after the rule's.
bool rule_allows(const StatedLine& rule, const StatedLine& next, std::size_t a, std::size_t b) {
  const Cells& cells = rule.cells;
  if (rule.word == "same" || rule.word == "allow") {
    return cells[a] == cells[b] || (rule.word == "allow" && next.lists(cells[a], cells[b]));
  }
  if (rule.word == "range") {
    return cells[2 * a] <= cells[2 * b + 1] && cells[2 * b] <= cells[2 * a + 1];
  }
  if (rule.word == "pairs" || rule.word == "conflicts") {
    return rule.lists(static_cast<std::int64_t>(a), static_cast<std::int64_t>(b)) ==
           (rule.word == "pairs");
  }
  return rule.word != "near" || lie_near(rule, a, b);
}

/// Amounts count in parts of the file's unit. Fractions are rounded to the side that finds no plan
/// where there is none.
class StatedSearch {
 public:
  StatedSearch(std::string_view proof, std::int64_t most_work)
      : lines_(stated_lines(proof)),
        size_(static_cast<std::size_t>(lines_[0].cells[0])),
        work_left_(most_work) {
    for (std::size_t at = 0; at < lines_.size(); ++at) {
      by_word_[lines_[at].word].push_back(at);
    }
    // With no further capacity and no quota, halves gain nothing but where a tariff bends.
    const bool needs_halves = by_word_.contains("limit") || by_word_.contains("quota") ||
                              std::ranges::any_of(by_word_["vessel"], [&](std::size_t line) {
                                return lines_[line].cells[5] > 0;
                              });
    parts_ = lines_[0].cells[2] == 1 && needs_halves ? 2 : 1;
  }

  Finding run(Real bound) {
    if (size_ > kMostOrders) {
      return Finding::too_large;
    }
    read_orders();
    made_.resize(size_);
    pieces_.resize(size_);
    uses_.resize(by_word_["vessel"].size());
    return plans_rest(0, bound * (1 - kMargin) - kMargin) ? Finding::cheaper_plan
           : work_left_ > 0                               ? Finding::none
                                                          : Finding::too_large;
  }

 private:
  static constexpr std::size_t kMostOrders = 16;
  static constexpr Whole kMostAmounts = 24;
  static constexpr int kMostBatches = 60;
  static constexpr Whole kFine = Whole{720'720} << 20U;
  static constexpr Real kMargin = 1e-15L;

  struct Order {
    Whole quantity = 0;
    Whole least = 0;
    Whole most = 0;
    Whole step = 1;
    Whole grid = 1;
    std::int64_t most_pieces = 0;
    std::vector<bool> partners = {};
  };
  struct Filling {
    std::size_t first = 0;
    std::size_t vessel = 0;
    Real money = 0;
    Whole load = 0;
    std::vector<std::pair<std::size_t, Whole>> pieces = {};
  };

  std::int64_t cell(const std::string& word, std::size_t at, std::int64_t otherwise = 0) {
    const std::vector<std::size_t>& lines = by_word_[word];
    return lines.empty() ? otherwise : lines_[lines[0]].cells[at];
  }

  void read_orders() {
    Whole measure = 0;
    for (std::size_t at = 0; at < size_; ++at) {
      measure = std::gcd(static_cast<std::int64_t>(measure), cell("quantity", at));
    }
    for (std::size_t at = 0; at < size_; ++at) {
      Order own{Whole{cell("quantity", at)} * parts_, Whole{cell("least", at)} * parts_};
      own.most = own.quantity + Whole{cell("spare", at)} * parts_;
      own.grid = own.step = cell("step", at, 1);
      if (own.most / own.step > kMostAmounts) {
        own.grid *= own.most / std::max<Whole>(1, measure) <= kMostAmounts
                        ? std::max<Whole>(1, measure / own.step)
                        : own.most / own.step / 4;
      }
      own.most_pieces = cell("pieces", at);
      for (std::size_t other = 0; other < at; ++other) {
        own.partners.push_back(true);
        for (std::size_t line = 0; line + 1 < lines_.size(); ++line) {
          own.partners.back() =
              own.partners.back() && rule_allows(lines_[line], lines_[line + 1], at, other);
        }
      }
      orders_.push_back(std::move(own));
    }
  }

  [[nodiscard]] Real share(Whole amount, std::int64_t above, std::int64_t below) const {
    return static_cast<Real>(amount) * above / below / parts_;
  }
  /// The same in kFine parts, rounded up. It stops above all that a file can state.
  [[nodiscard]] Whole fine_share(Whole amount, std::int64_t above, std::int64_t below) const {
    const Whole per = Whole{below} * parts_;
    return std::min(amount * above / per, Whole{1} << 64U) * kFine +
           (amount * above % per * kFine + per - 1) / per;
  }
  [[nodiscard]] Whole left_of(std::size_t order) const {
    return std::max<Whole>(0, orders_[order].quantity - made_[order]);
  }

  bool keeps_quotas() {
    return std::ranges::all_of(by_word_["quota"], [&](std::size_t line) {
      const Cells& cells = lines_[line].cells;
      Whole sum = 0;
      for (std::size_t at = 1; at < cells.size(); at += 3) {
        sum +=
            fine_share(left_of(static_cast<std::size_t>(cells[at])), cells[at + 1], cells[at + 2]);
      }
      return sum <= cells[0] * kFine;
    });
  }

  /// Whether the orders from `first` on can be settled for less than `money`. That order either
  /// gets no more pieces, or is in the next batch.
  bool plans_rest(std::size_t first, Real money) {
    if (money <= 0 || first == size_) {
      return money > 0 && keeps_quotas();
    }
    std::vector<Whole> state(made_.begin(), made_.end());
    std::fill_n(state.begin(), by_word_["quota"].empty() ? first : 0, 0);
    state.insert(state.end(), pieces_.begin() + static_cast<std::ptrdiff_t>(first), pieces_.end());
    state.insert(state.end(), uses_.begin(), uses_.end());
    Real& tried = tried_[state];
    work_left_ -= 10;
    if (money <= tried || work_left_ <= 0) {
      return false;
    }
    tried = money;
    const std::int64_t per = cell("leave", 2 * first + 1);
    if (left_of(first) == 0
            ? plans_rest(first + 1, money)
            : per > 0 && plans_rest(first + 1,
                                    money - share(left_of(first), cell("leave", 2 * first), per))) {
      return true;
    }
    work_left_ = batches_ < kMostBatches ? work_left_ : 0;
    for (std::size_t vessel = 0; vessel < uses_.size(); ++vessel) {
      const Cells& cells = lines_[by_word_["vessel"][vessel]].cells;
      if (Filling batch{first, vessel, money};
          uses_[vessel] != cells[2] && cells[1] < money && fills(batch, first)) {
        return true;
      }
    }
    return false;
  }

  bool may_join(const Filling& batch, std::size_t order) {
    const std::size_t next = by_word_["vessel"][batch.vessel] + 1;
    const std::int64_t places = lines_[0].cells[1];
    return (next == lines_.size() || lines_[next].word != "takes" ||
            std::ranges::count(lines_[next].cells, cell("kind", order)) > 0) &&
           (places == 0 || std::ssize(batch.pieces) < places) &&
           (orders_[order].most_pieces == 0 || pieces_[order] < orders_[order].most_pieces) &&
           std::ranges::all_of(batch.pieces,
                               [&](auto piece) { return orders_[order].partners[piece.first]; });
  }

  /// Tries each amount of each order from `order` on.
  bool fills(Filling& batch, std::size_t order) {
    if (--work_left_ <= 0 || order == size_) {
      return work_left_ > 0 && closes(batch);
    }
    const Order& own = orders_[order];
    const Whole room =
        Whole{lines_[by_word_["vessel"][batch.vessel]].cells[0]} * parts_ - batch.load;
    const Whole most = may_join(batch, order) ? std::min(room, own.most - made_[order]) : 0;
    std::set<Whole, std::greater<>> amounts{most - most % own.step, left_of(order), own.least};
    for (Whole amount = own.grid; amount < most; amount += own.grid) {
      amounts.insert(amount);
    }
    for (const Whole amount : amounts) {
      if (amount <= 0 || amount < own.least || amount > most) {
        continue;
      }
      const auto put = [&](int sign) {
        batch.load += sign * amount;
        made_[order] += sign * amount;
        pieces_[order] += own.most_pieces > 0 ? sign : 0;
      };
      put(1);
      batch.pieces.emplace_back(order, amount);
      if (keeps_limits(batch) && fills(batch, order + 1)) {
        return true;
      }
      batch.pieces.pop_back();
      put(-1);
    }
    return order != batch.first && fills(batch, order + 1);
  }

  bool keeps_limits(const Filling& batch) {
    constexpr std::size_t kFirstLimit = 9;
    for (std::size_t at = kFirstLimit; const std::size_t line : by_word_["limit"]) {
      Whole sum = 0;
      for (const auto& [order, amount] : batch.pieces) {
        sum += fine_share(amount, lines_[line].cells[2 * order], lines_[line].cells[2 * order + 1]);
      }
      if (sum > lines_[by_word_["vessel"][batch.vessel]].cells[at++] * kFine) {
        return false;
      }
    }
    return true;
  }

  bool closes(const Filling& batch) {
    const Cells& vessel = lines_[by_word_["vessel"][batch.vessel]].cells;
    std::int64_t farthest = 0;
    for (const auto& [order, amount] : batch.pieces) {
      farthest = std::max(farthest, cell("distance", order));
    }
    const Whole charged = std::max(batch.load, Whole{vessel[7]} * parts_);
    Real cost = std::max<Real>(vessel[1], vessel[4] + share(charged, vessel[5], vessel[6]) +
                                              static_cast<Real>(vessel[8]) * farthest);
    for (const std::size_t line : by_word_["distinct"]) {
      std::set<std::int64_t> values;
      for (const auto& [order, amount] : batch.pieces) {
        const Cells own = lines_[line].entries(2, order, 1);
        values.insert(own.begin(), own.end());
      }
      const Cells& rule = lines_[line].cells;
      if (rule[0] > 0 && std::ssize(values) > rule[0]) {
        return false;
      }
      cost += static_cast<Real>(rule[1]) * static_cast<Real>(values.size() - 1);
    }
    const int use = vessel[2] < 0 ? 0 : 1;
    uses_[batch.vessel] += use;
    ++batches_;
    const bool found =
        batch.load >= Whole{vessel[3]} * parts_ && plans_rest(batch.first, batch.money - cost);
    --batches_;
    uses_[batch.vessel] -= use;
    return found;
  }

  std::vector<StatedLine> lines_;
  std::map<std::string, std::vector<std::size_t>> by_word_;
  std::size_t size_;
  std::int64_t work_left_;
  int parts_ = 1;
  std::vector<Order> orders_;

  std::vector<Whole> made_;
  /// These two count only where there is a limit.
  Cells pieces_;
  Cells uses_;
  int batches_ = 0;
  /// For each state, the most money with which it has been tried.
  std::map<std::vector<Whole>, Real> tried_;
};

}  // namespace

Finding seek_plan_below(std::string_view proof, long double bound, std::int64_t most_work) {
  return StatedSearch(proof, most_work).run(bound);
}

}  // namespace lotpack::test
