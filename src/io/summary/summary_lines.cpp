#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/messages.hpp"
#include "io/summary/row_account.hpp"
#include "io/summary/wording.hpp"
#include "io/text/characters.hpp"
#include "lotpack/io.hpp"
#include "lotpack/paths.hpp"
#include "lotpack/summary.hpp"
#include "problem/problem_data.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

class SummaryWriter {
 public:
  SummaryWriter(const Problem& problem, const Result& result, const Summary& summary)
      : problem_(problem), result_(result), summary_(summary) {}

  std::vector<SummaryLine> lines() && {
    answer();
    question();
    changes();
    things_to_look_at();
    return std::move(lines_);
  }

 private:
  void add(std::string label, std::string text) {
    lines_.push_back({std::move(label), std::move(text)});
  }

  [[nodiscard]] std::string amount(Wide quantity) const {
    const std::string& unit = problem_.origin().unit;
    return with_thousands(problem_.format(quantity)) + (unit.empty() ? "" : " " + unit);
  }

  template <typename Items, typename Name>
  static std::string first_few(const Items& items, Name name) {
    constexpr std::size_t kMostNamed = 5;
    std::vector<std::string> names;
    for (std::size_t at = 0; at < std::min(items.size(), kMostNamed); ++at) {
      names.push_back(name(items[at]));
    }
    return io::listed(names, kMostNamed, items.size());
  }

  static std::string short_id(std::string_view id) {
    constexpr std::size_t kMostBytes = 60;
    return std::string(io::cut_to(id, kMostBytes)) + (id.size() > kMostBytes ? "..." : "");
  }

  void answer() {
    add("Batches", fmt::to_string(summary_.batches));
    if (const std::string_view word = io::cost_word(problem_); result_.cost && word == "capacity") {
      add("Capacity used", with_thousands(result_.cost->to_string()));
      add("Capacity bound", with_thousands(result_.cost_bound.value_or(0).to_string()));
    } else if (result_.cost && !word.empty()) {
      add("Cost", cost_in_words(*result_.cost));
      add("Cost bound", cost_in_words(result_.cost_bound.value_or(0)));
    } else {
      add("Lower bound", fmt::to_string(summary_.lower_bound));
    }
    if (const std::optional<Rational>& certified = result_.certified_bound) {
      const bool is_all = *certified == result_.cost_bound.value_or(result_.lower_bound);
      add("Certified",
          is_all ? "the proof gives all of that bound"
                 : fmt::format("the proof gives {}; the rest of the bound is the solver's word",
                               result_.cost ? cost_in_words(*certified) : certified->to_string()));
    }
    add("Verdict", summary_.verdict);
    std::string question(io::question_on_bound(problem_));
    for (const BoundReason& reason : result_.why_not_fewer) {
      add(std::exchange(question, {}), reason.text);
    }
    if (const auto saved = result_.saved_without_order_limit) {
      add("Note", io::default_limit_in_words(*saved));
    }
    if (summary_.costs.size() > 1) {
      add("Costs", io::costs_in_words(summary_.costs));
    }
    if (problem_.leaves_orders()) {
      left();
    }
    vessels();
    if (const std::string text = method(); !text.empty()) {
      add("Method", text);
    }
    if (result_.declined_components > 0) {
      add("Too large", counted(result_.declined_components, "group") +
                           " of orders for some proofs, so the bound may be weak");
    }
    // It is a count for all orders, and so no measure of a plan that leaves some.
    if (summary_.left == 0) {
      add("Without sharing",
          io::batches_in_words(summary_.unconsolidated) +
              (summary_.saved > 0
                   ? fmt::format(", so this plan saves {} ({})", summary_.saved,
                                 io::percentage(summary_.saved, summary_.unconsolidated))
                   : ""));
    }
    std::string fill = io::percentage(summary_.planned, summary_.room) + " of the capacity";
    fill +=
        problem_.vessels().empty() ? fmt::format(", {} a batch", amount(problem_.capacity())) : "";
    for (std::size_t at = 0; at < summary_.limit_fills.size(); ++at) {
      fill += fmt::format("; {} of the {}", rough_percentage(summary_.limit_fills[at]),
                          problem_.limit_names()[at]);
    }
    add("Fill", fill);
    const std::uint32_t limit = problem_.orders_per_batch();
    add("Orders per batch",
        fmt::format(
            "{}; {} shared", limit == kUnlimited ? "unlimited" : fmt::format("at most {}", limit),
            summary_.shared == 0
                ? "no batch is"
                : io::batches_in_words(summary_.shared) + (summary_.shared == 1 ? " is" : " are")));
  }

  static std::string rough_percentage(double share) {
    constexpr Wide kParts = 1'000'000'000;
    return io::percentage(std::llround(share * kParts), kParts);
  }

  [[nodiscard]] std::vector<Piece> open_for(OpenReason reason) const {
    std::vector<Piece> open;
    for (std::size_t at = 0; at < summary_.open_orders.size(); ++at) {
      if (summary_.open_reasons[at] == reason) {
        open.push_back(summary_.open_orders[at]);
      }
    }
    return open;
  }

  /// As in "12 t of 2 orders".
  [[nodiscard]] std::string size_of(std::span<const Piece> open) const {
    Wide sum = 0;
    for (const Piece& piece : open) {
      sum += piece.quantity;
    }
    return fmt::format("{} of {}", amount(sum), counted(open.size(), "order"));
  }

  [[nodiscard]] std::string names_of(std::span<const Piece> open) const {
    return first_few(open, [&](const Piece& piece) {
      return fmt::format("{} ({})", short_id(problem_.id(piece.order)),
                         problem_.format(piece.quantity));
    });
  }

  void left() {
    std::vector<OpenReason> reasons = summary_.open_reasons;
    std::erase(reasons, OpenReason::tolerance);
    std::ranges::sort(reasons);
    reasons.erase(std::ranges::unique(reasons).begin(), reasons.end());
    std::vector<std::string> parts;
    for (const OpenReason reason : reasons) {
      const std::vector<Piece> open = open_for(reason);
      parts.push_back(
          fmt::format("{}, as {}: {}", size_of(open), describe(reason), names_of(open)));
    }
    add("Left", parts.empty() ? "nothing: every order is planned" : io::joined(parts, "; "));
    std::vector<std::uint32_t> ranks;
    for (std::uint32_t rank = 0; rank < summary_.left_by_rank.size(); ++rank) {
      if (summary_.left_by_rank[rank] > 0) {
        ranks.push_back(rank);
      }
    }
    if (summary_.left_by_rank.size() > 1 && !ranks.empty()) {
      add("Left by rank", first_few(ranks, [&](std::uint32_t rank) {
            return fmt::format("{} of {}", amount(summary_.left_by_rank[rank]),
                               io::rank_in_words(problem_, rank));
          }));
    }
  }

  void vessels() {
    std::vector<std::string> uses;
    for (std::size_t at = 0; at < problem_.vessels().size(); ++at) {
      const Vessel& vessel = problem_.vessels()[at];
      if (const BatchCount batches = summary_.vessel_batches[at]; batches > 0) {
        uses.push_back(fmt::format("{} x {}{} = {}", short_id(vessel.name), batches,
                                   vessel.count ? fmt::format(" (of {})", *vessel.count) : "",
                                   cost_in_words(summary_.vessel_costs[at])));
      }
    }
    constexpr std::size_t kMostNamed = 12;
    if (const std::size_t count = uses.size(); count > kMostNamed + 1) {
      uses.resize(kMostNamed);
      uses.push_back(fmt::format("and {} more", count - kMostNamed));
    }
    if (!uses.empty()) {
      add("Vessels", io::joined(uses, "; "));
    }
  }

  [[nodiscard]] std::string method() const {
    if (result_.constructed) {
      return fmt::format("{}, which constructed {} before tidying", to_string(result_.method),
                         io::batches_in_words(*result_.constructed));
    }
    if (result_.status() == Status::optimal) {
      return "";
    }
    switch (result_.stopped_by) {
      case StoppedBy::time_limit:
        return "search, ended by the time limit; a longer one may narrow the gap";
      case StoppedBy::work_limit:
        return "search, ended by the work limit; --time-limit gives it longer";
      case StoppedBy::interrupt:
        return "search, interrupted";
      case StoppedBy::gap:
        return "search, ended within the gap that was asked for";
      case StoppedBy::finished:
        break;
    }
    return "";
  }

  void question() {
    const Origin& origin = problem_.origin();
    std::string orders = fmt::format("{}, with {} in all", problem_.order_count(),
                                     amount(summary_.planned + summary_.open - summary_.excess));
    // Without its folder, since a plan is passed on.
    if (!origin.file.empty()) {
      orders += ", from " + path_named(origin.file).filename().string();
    }
    add("Orders", origin.sheet.empty() ? orders : orders + ", sheet " + origin.sheet);
    if (!origin.quantity_column.empty()) {
      add("Rows", io::rows_in_words(origin, problem_.order_count()));
      add("Columns",
          fmt::format("ids from {}, quantities from \"{}\"",
                      origin.id_columns.empty()
                          ? "the row numbers"
                          : fmt::format("\"{}\"", fmt::join(origin.id_columns, "\" and \"")),
                      origin.quantity_column));
    }
    std::vector<std::string> texts(problem_.rules().begin(), problem_.rules().end());
    if (problem_.orders_per_batch() != kUnlimited) {
      texts.push_back(io::order_limit_in_words(problem_.orders_per_batch()));
    }
    add("Rules", texts.empty() ? "none, so any orders may share a batch" : io::joined(texts, "; "));
    std::vector<std::string> pieces = piece_rules();
    pieces.insert(pieces.begin(), summary_.pieces == summary_.pieces_bound
                                      ? fmt::format("{}, the fewest possible", summary_.pieces)
                                      : fmt::format("{}, with a bound of {}", summary_.pieces,
                                                    summary_.pieces_bound));
    add("Pieces", io::joined(pieces, "; "));
    if (summary_.mixes) {
      std::vector<std::string> names;
      for (const std::size_t column : problem_.data().aims.together_columns) {
        names.push_back(problem_.columns()[column].name);
      }
      add("Mixes", fmt::format("{} of {}, counting each value after a batch's first",
                               *summary_.mixes, io::joined(names, " and ")));
    }
  }

  [[nodiscard]] std::vector<std::string> piece_rules() const {
    std::size_t whole = 0;
    for (OrderIndex order = 0; order < problem_.order_count(); ++order) {
      whole += problem_.is_whole(order) ? 1 : 0;
    }
    std::vector<std::string> rules;
    if (whole > 0) {
      rules.push_back(whole == problem_.order_count() ? "no order is cut"
                                                      : counted(whole, "order") + " kept whole");
    }
    if (problem_.min_piece() > 0) {
      rules.push_back("each at least " + amount(problem_.min_piece()));
    }
    if (problem_.step() > 0) {
      rules.push_back("in steps of " + amount(problem_.step()));
    }
    return rules;
  }

  /// As in "1 to 12, 15".
  [[nodiscard]] std::string made_numbers() const {
    std::vector<std::pair<BatchCount, BatchCount>> spans;
    for (const auto& [end, run] : problem_.data().made.runs) {
      if (spans.empty() || spans.back().second + 1 < run.number) {
        spans.emplace_back(run.number, 0);
      }
      spans.back().second = end - 1;
    }
    return first_few(spans, [](const std::pair<BatchCount, BatchCount>& span) {
      return span.first == span.second ? fmt::to_string(span.first)
                                       : fmt::format("{} to {}", span.first, span.second);
    });
  }

  void changes() {
    if (summary_.made > 0) {
      add("Made", io::batches_in_words(summary_.made) + " before this plan: " + made_numbers());
    }
    if (summary_.locked > 0) {
      add("Locked", io::batches_in_words(summary_.locked));
    }
    if (result_.changed) {
      add("Changed", io::batches_in_words(*result_.changed) + " of the starting plan");
    }
    if (summary_.excess > 0) {
      add("Excess", fmt::format("{} from rounding {} up to a step: {}", amount(summary_.excess),
                                counted(summary_.rounded_up.size(), "order"),
                                first_few(summary_.rounded_up, [&](OrderIndex order) {
                                  return fmt::format("{} (+{})", short_id(problem_.id(order)),
                                                     problem_.format(problem_.excess(order)));
                                })));
    }
    if (problem_.has_min_fill()) {
      add("Surplus",
          fmt::format("{} to reach the minimum fill{}",
                      summary_.surplus > 0 ? amount(summary_.surplus) : "none needed",
                      problem_.vessels().empty() ? " of " + amount(problem_.min_fill()) : ""));
    }
    if (problem_.has_tolerance()) {
      const std::vector<Piece> open = open_for(OpenReason::tolerance);
      add("Open", !open.empty()        ? size_of(open) + ": " + names_of(open)
                  : summary_.open == 0 ? "nothing: every order is made in full"
                                       : "nothing but what is left");
    }
  }

  [[nodiscard]] std::string fill_of(const Batch& batch) const {
    return problem_.limit_names().empty()
               ? io::percentage(batch.load(), problem_.capacity_of(batch))
               : rough_percentage(fullest_share(problem_, batch));
  }

  void things_to_look_at() {
    if (!summary_.worst_filled.empty()) {
      add("Worst filled", (summary_.worst_filled.size() == 1 ? "batch " : "batches ") +
                              first_few(summary_.worst_filled, [&](const Summary::LightBatch& b) {
                                return fmt::format("{} ({})", b.number,
                                                   fill_of(result_.plan[b.entry]));
                              }));
    }
    if (!summary_.lone.empty()) {
      add("No partner",
          fmt::format("{} compatible with no other: {}", counted(summary_.lone.size(), "order"),
                      first_few(summary_.lone,
                                [&](OrderIndex order) { return short_id(problem_.id(order)); })));
    }
    if (const auto& skipped = problem_.origin().skipped; !skipped.empty()) {
      add("Skipped", fmt::format("{} not planned: {}", counted(skipped.size(), "unreadable row"),
                                 first_few(skipped, [](const Origin::SkippedRow& row) {
                                   return row.id.empty() ? fmt::format("row {}", row.line)
                                                         : fmt::format("row {} ({})", row.line,
                                                                       short_id(row.id));
                                 })));
    }
  }

  const Problem& problem_;
  const Result& result_;
  const Summary& summary_;
  std::vector<SummaryLine> lines_;
};

/// Breaks only after a comma, a semicolon or a colon, so that a phrase stays on one line. A
/// sentence breaks at any space, and its further lines are set in, to tell it from the next.
std::string wrapped_summary_line(std::string_view text, std::size_t indent, bool is_sentence) {
  constexpr std::size_t kLineWidth = 80;
  std::string lines;
  std::size_t used = indent;
  while (!text.empty()) {
    const std::size_t mark = is_sentence
                                 ? text.find(' ', 1) - 1
                                 : std::min({text.find(", "), text.find("; "), text.find(": ")});
    const std::string_view phrase = text.substr(0, std::min(mark, text.size() - 1) + 1);
    text.remove_prefix(std::min(text.size(), phrase.size() + 1));
    const std::size_t width = io::display_width(phrase);
    if (used > indent && used + 1 + width > kLineWidth) {
      used = indent + (is_sentence ? 2 : 0);
      lines.append("\n").append(used, ' ');
    } else if (used > indent) {
      lines += ' ';
      ++used;
    }
    lines += phrase;
    used += width;
  }
  return lines;
}

}  // namespace

std::vector<SummaryLine> summary_lines(const Problem& problem, const Result& result,
                                       const Summary& summary) {
  return SummaryWriter(problem, result, summary).lines();
}

std::string summary_text(const Problem& problem, const Result& result) {
  const std::vector<SummaryLine> lines = summary_lines(problem, result, summarise(problem, result));
  std::size_t indent = 0;
  for (const SummaryLine& line : lines) {
    indent = std::max(indent, line.label.size() + 2);
  }
  std::string text;
  for (const SummaryLine& line : lines) {
    const bool is_reason = line.label.empty() || line.label == io::question_on_bound(problem);
    text += fmt::format("{:{}}{}\n", line.label, indent,
                        wrapped_summary_line(printable(line.text), indent, is_reason));
  }
  return text;
}

}  // namespace lotpack
