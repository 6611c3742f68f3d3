#include "io/read/quantity_column.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/columns/values.hpp"
#include "io/read/unit_column.hpp"
#include "io/text/column_names.hpp"
#include "io/text/number_text.hpp"
#include "io/text/units.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

class QuantityChooser {
 public:
  QuantityChooser(OpenTable& table, const ColumnSample& sample, const ProblemSettings& settings,
                  std::span<const std::string> in_flags)
      : table_(table),
        names_(table.header.names),
        sample_(sample),
        settings_(settings),
        has_a_use_(names_.size()) {
    for (const std::string& name : in_flags) {
      std::ranges::for_each(columns_named(name, names_), [&](auto at) { has_a_use_[at] = true; });
    }
  }

  std::size_t choose() {
    const std::vector<std::size_t> likely = likeliest();
    if (likely.empty()) {
      fail({.flag = "quantity", .file = table_.file},
           "no column has a usual name for the quantity; name it with --quantity. " +
               table_.describe_columns());
    }
    const auto of_one = std::ranges::find_if(likely, [&](auto at) { return is_of_one(at); });
    if (of_one != likely.end() && !wants_one_unit()) {
      ask(
          fmt::format("column {} is the amount of one piece or pack, and not of the order. To plan "
                      "whole pieces, give it as --quantity and their count as --units. If another "
                      "column has the order's amount",
                      quote_text(names_[*of_one])));
    }
    if (likely.size() > 1) {
      table_.fail_between(likely, "quantity");
    }
    chosen_ = likely.front();
    doubt_what_is_done();
    doubt_a_count();
    warn_of_rival();
    return chosen_;
  }

 private:
  [[nodiscard]] bool wants_one_unit() const {
    return !settings_.units.empty() && !settings_.totals;
  }
  [[nodiscard]] bool is_of_one(std::size_t at) const { return names_amount_of_one(names_[at]); }
  [[nodiscard]] bool says(std::size_t at, Term term) const {
    return has_term(words_of(names_[at]), term);
  }

  [[nodiscard]] int rank_of(std::size_t at) const {
    if (!wants_one_unit()) {
      return quantity_rank(names_[at]);
    }
    // The count of units is not also the size of one.
    if (std::ranges::count(columns_named(settings_.units, names_), at) > 0) {
      return 0;
    }
    return is_of_one(at) && !has_a_use_[at] && names_weight(names_[at]) ? kPlainQuantity + 1
                                                                        : quantity_rank(names_[at]);
  }

  [[nodiscard]] std::vector<std::size_t> likeliest() const {
    std::vector<std::size_t> likely;
    for (std::size_t at = 0; at < names_.size(); ++at) {
      if (rank_of(at) > 0) {
        likely.push_back(at);
      }
    }
    const auto rank = [&](std::size_t at) { return rank_of(at); };
    std::ranges::stable_sort(likely, std::greater(), rank);
    if (!likely.empty() && !table_.hidden_columns.contains(likely.front())) {
      const int best = rank(likely.front());
      std::erase_if(likely, [&](auto at) { return rank(at) < best; });
    }
    const auto has_numbers = [&](std::size_t at) { return sample_.has_numbers(at); };
    if (std::ranges::any_of(likely, has_numbers)) {
      std::erase_if(likely,
                    [&](auto at) { return !sample_.cells(at).empty() && !has_numbers(at); });
    }
    if (!wants_one_unit() &&
        std::ranges::any_of(likely, [&](auto at) { return says(at, Term::whole_row); })) {
      std::erase_if(likely, [&](auto at) { return is_of_one(at); });
    }
    return likely;
  }

  /// The first other column of numbers that no flag names, and that passes the test.
  template <typename Test>
  [[nodiscard]] std::optional<std::size_t> rival(Test test) const {
    for (std::size_t at = 0; at < names_.size(); ++at) {
      if (at != chosen_ && !has_a_use_[at] && test(at) && sample_.has_numbers(at)) {
        return at;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_open_amount(std::size_t at) const {
    const std::vector<std::string> words = words_of(names_[at]);
    return has_term(words, Term::still_open) &&
           (words.size() == 1 || quantity_rank(names_[at]) > 0 ||
            !unit_in_name(names_[at]).empty());
  }

  [[noreturn]] void ask(const std::string& doubt) const {
    fail({.flag = "quantity", .file = table_.file}, doubt + ", name one with --quantity");
  }

  void doubt_what_is_done() {
    if (!says(chosen_, Term::already_done) || says(chosen_, Term::still_open)) {
      return;
    }
    const std::string doubt =
        fmt::format("column {} seems to hold what is already done", quote_text(names_[chosen_]));
    if (const auto open = rival([&](std::size_t at) { return says(at, Term::still_open); })) {
      ask(fmt::format("{}, and {} what is still open. To say which is to be planned", doubt,
                      quote_text(names_[*open])));
    }
    table_.warn({}, doubt + ", but was taken for the quantity; --quantity names another");
  }

  /// The largest of the column's first numbers, and whether all are whole.
  [[nodiscard]] std::pair<Rational, bool> size_of_numbers(std::size_t column) const {
    std::pair<Rational, bool> size(0, true);
    for (const Cell& cell : sample_.cells(column)) {
      const NumberText text = read_number(cell.to_string());
      const Rational number = text.with_point.value_or(text.with_comma.value_or(0));
      size = {std::max(size.first, number),
              size.second && text.unit.empty() && number.numerator() % number.denominator() == 0};
    }
    return size;
  }

  [[nodiscard]] bool may_count_pieces() const {
    const auto is_no_count = [](const std::string& text) {
      const Unit* unit = find_unit(text);
      return unit != nullptr && unit->dimension != Dimension::count;
    };
    const std::optional<std::size_t> units = unit_column(table_, sample_, chosen_);
    return settings_.units.empty() && !says(chosen_, Term::weight) &&
           !says(chosen_, Term::volume) && !is_no_count(unit_in_name(names_[chosen_])) &&
           size_of_numbers(chosen_).second &&
           !(units && sample_.is_mostly(
                          *units, [&](const Cell& cell) { return is_no_count(cell.to_string()); }));
  }

  /// In a cutting list, "Quantity" counts the bars, and their lengths fill the stock.
  void doubt_a_count() {
    const auto length = rival([&](std::size_t at) { return says(at, Term::length); });
    const auto size =
        length ? length
               : rival([&](std::size_t at) { return is_of_one(at) && names_weight(names_[at]); });
    if (!size || !may_count_pieces()) {
      return;
    }
    const std::string doubt = fmt::format(
        "column {0} may count pieces that each have the size in {1}. If those sizes fill a batch, "
        "give --quantity {1} --units {0}",
        quote_text(names_[chosen_]), quote_text(names_[*size]));
    // Goods with a width too are seldom cut to length, and none is longer than its stock.
    const std::optional<Rational> capacity = Rational::parse(trim_text(settings_.capacity));
    const bool fits =
        capacity ? size_of_numbers(*size).first <= *capacity : settings_.vessels.has_value();
    const bool has_width = std::ranges::any_of(
        names_, [](const std::string& name) { return has_term(words_of(name), Term::breadth); });
    if (length && fits && !has_width) {
      ask(doubt + ". To plan either column by itself");
    }
    table_.warn({}, doubt);
  }

  /// Warns where another column may be meant: what is still open of the quantity, or any other
  /// number where the name is one that money and dimensions have too.
  void warn_of_rival() {
    const bool is_vague = !says(chosen_, Term::quantity) && unit_in_name(names_[chosen_]).empty();
    if (const auto other = rival([&](std::size_t at) {
          return (is_open_amount(at) && !says(chosen_, Term::still_open)) ||
                 (is_vague && !names_[at].empty() && id_rank(names_[at]) == IdRank::none);
        })) {
      table_.warn({}, fmt::format("the quantities are taken from column {}. If they are in {}, "
                                  "name that with --quantity",
                                  quote_text(names_[chosen_]), quote_text(names_[*other])));
    }
  }

  OpenTable& table_;
  const std::vector<std::string>& names_;
  const ColumnSample& sample_;
  const ProblemSettings& settings_;
  std::vector<bool> has_a_use_;
  std::size_t chosen_ = 0;
};

}  // namespace

std::size_t quantity_column(OpenTable& table, const ColumnSample& sample,
                            const ProblemSettings& settings,
                            std::span<const std::string> in_flags) {
  return settings.quantity.empty() ? QuantityChooser(table, sample, settings, in_flags).choose()
                                   : table.column(settings.quantity, "quantity");
}

}  // namespace lotpack::io
