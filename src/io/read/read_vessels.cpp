#include "io/read/read_vessels.hpp"

#include <fmt/format.h>

#include <set>

#include "io/columns/column_notes.hpp"
#include "io/read/rule_field.hpp"
#include "io/text/column_names.hpp"
#include "io/text/units.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

Wanted wanted_vessels() {
  const auto score = [](std::span<const std::string> names) {
    return (columns_named("capacity", names).empty() ? 0 : 2) +
           (columns_named("vessel", names).empty() ? 0 : 1);
  };
  return {.score = score, .enough = 2, .list_key = "vessels", .sheet = "vessels"};
}

class VesselReader {
 public:
  VesselReader(OpenTable& table, const VesselContext& context) : table_(table), context_(context) {
    BodyRequest request{.most_rows = 1000, .limit = "1000 vessels"};
    const auto find =
        [&](std::initializer_list<std::string_view> names) -> std::optional<std::size_t> {
      for (const std::string_view name : names) {
        if (!columns_named(name, table.header.names).empty()) {
          const std::size_t column = table.column(name, "vessels");
          request.keep(column, kShareAll);
          return column;
        }
      }
      return std::nullopt;
    };
    capacity_ = table.column("capacity", "vessels");
    request.keep(capacity_, kShareAll);
    name_ = find({"vessel", "name"});
    cost_ = find({"cost"});
    count_ = find({"count"});
    min_fill_ = find({"min fill", "minimum fill"});
    for (const std::string& name : context.limits) {
      limits_.push_back(find({name}));
    }
    for (const std::string& name : context.vessel_for) {
      only_for_.push_back(find({name}));
      if (!only_for_.back()) {
        table.warn({}, fmt::format("there is no column {}, so every vessel takes any value of it",
                                   quote_text(name)));
      }
    }
    for (std::size_t column = 0; column < table.header.names.size(); ++column) {
      if (!request.columns.contains(column) && !table.header.names[column].empty()) {
        table.warn(
            {.column = table.label(column)},
            "this column is not used. lotpack reads vessel, capacity, cost, count and min fill, "
            "and the columns that --limit and --vessel-for name");
      }
    }
    body_ = read_body(table, request);
  }

  std::vector<Vessel> read() && {
    if (body_.size() == 0) {
      fail({.flag = "vessels", .file = table_.file}, "there are no vessels below the header");
    }
    InvalidRows& invalid = invalid_.emplace(table_, body_);
    vessels_.resize(body_.size());
    read_capacities();
    each_number(cost_, [](Vessel& vessel, const Rational& cost) {
      vessel.cost = cost;
      return cost < 0 ? "is negative; a cost must be 0 or more" : "";
    });
    each_number(count_, [](Vessel& vessel, const Rational& count) {
      const Rational whole = lowest_terms(count);
      vessel.count =
          static_cast<BatchCount>(std::clamp<Wide>(whole.numerator(), 0, kQuantityLimit));
      return whole < 0 || whole.denominator() != 1
                 ? "is not a count; give a whole number from 0, or leave it empty"
                 : "";
    });
    each_number(min_fill_, [](Vessel& vessel, const Rational& fill) {
      vessel.min_fill = fill;
      return fill < 0 || fill > vessel.capacity ? "is not from 0 to the vessel's capacity" : "";
    });
    for (std::size_t at = 0; at < limits_.size(); ++at) {
      each_number(limits_[at], [&](Vessel& vessel, const Rational& most) {
        vessel.limits[context_.limits[at]] = most;
        return most <= 0 ? "is no limit; give a number above 0" : "";
      });
    }
    for (std::size_t at = 0; at < only_for_.size(); ++at) {
      each_text(only_for_[at], [&](Vessel& vessel, std::string text) {
        vessel.only_for[context_.vessel_for[at]] = std::move(text);
      });
    }
    read_names();
    invalid.require_none("");
    return std::move(vessels_);
  }

 private:
  /// `take(vessel, value)` is called for each cell that is filled, and returns its fault, if any.
  template <typename Take>
  std::string each_number(std::optional<std::size_t> column, Take take) {
    if (!column) {
      return {};
    }
    const ColumnView view{table_, body_, *column};
    RuleField field{*column};
    field.store(table_, body_,
                read_numbers(view, {}, column == cost_ ? CellUnits::money : CellUnits::same),
                *invalid_);
    for (std::size_t row = 0; row < body_.size(); ++row) {
      const std::uint32_t code = view.cells().codes[row];
      if (field.values.has_value(code) && !invalid_->has(row)) {
        const std::string fault = field.values.unit == "%"
                                      ? "is a percentage; give an amount"
                                      : take(vessels_[row], field.values.values[code]);
        if (!fault.empty()) {
          invalid_->add(row, *column, quote_text(view.cells()[row].to_string()) + " " + fault);
        }
      }
    }
    return field.values.unit.empty() ? unit_in_name(view.name()) : field.values.unit;
  }

  template <typename Take>
  void each_text(std::optional<std::size_t> column, Take take) {
    if (!column) {
      return;
    }
    const ColumnView view{table_, body_, *column};
    RuleField field{*column};
    field.store(table_, body_, read_texts(view, "a name or a value"), *invalid_);
    for (std::size_t row = 0; row < body_.size(); ++row) {
      if (field.values.has_value(view.cells().codes[row])) {
        take(vessels_[row], field.values.label_of(view.cells()[row]));
      }
    }
  }

  void read_capacities() {
    const std::string unit = each_number(capacity_, [](Vessel& vessel, const Rational& capacity) {
      vessel.capacity = capacity;
      return capacity <= 0 ? "is no capacity; give a number above 0" : "";
    });
    for (std::size_t row = 0; row < body_.size(); ++row) {
      if (vessels_[row].capacity == 0 && !invalid_->has(row)) {
        invalid_->add(row, capacity_, "the cell is empty; every vessel needs a capacity");
      }
    }
    if (!unit.empty() && !context_.unit.empty() && !is_same_unit(unit, context_.unit)) {
      fail(table_.place(0, capacity_, "vessels"),
           fmt::format("the capacities are in {0}, but the orders in {1}; state them in {1}, or "
                       "give --convert-to {0}",
                       printable_text(unit), printable_text(context_.unit)));
    }
  }

  void read_names() {
    each_text(name_, [](Vessel& vessel, std::string name) { vessel.name = std::move(name); });
    std::set<std::string> seen;
    for (std::size_t row = 0; row < body_.size(); ++row) {
      const Vessel& vessel = vessels_[row];
      const std::string name = vessel.name.empty() ? vessel.capacity.to_string() : vessel.name;
      if (!seen.insert(fold_text(name)).second && !invalid_->has(row)) {
        invalid_->add(row, name_.value_or(capacity_),
                      fmt::format("a vessel above is named {} too; give each its own name",
                                  quote_text(name)));
      }
    }
  }

  OpenTable& table_;
  const VesselContext& context_;
  std::size_t capacity_ = 0;
  std::optional<std::size_t> name_;
  std::optional<std::size_t> cost_;
  std::optional<std::size_t> count_;
  std::optional<std::size_t> min_fill_;
  std::vector<std::optional<std::size_t>> limits_;
  std::vector<std::optional<std::size_t>> only_for_;
  Body body_;
  std::optional<InvalidRows> invalid_;
  std::vector<Vessel> vessels_;
};

}  // namespace

std::vector<Vessel> read_vessels(const Source& source, const ReadOptions& hints,
                                 const VesselContext& context, std::vector<std::string>& warnings) {
  OpenTable table = open_table(source, hints, wanted_vessels());
  if (table.header.data_above != 0) {
    fail({.flag = "vessels", .file = table.file, .row = table.header.data_above},
         "this row is above the header, as after sorting; move the header to the top");
  }
  std::vector<Vessel> vessels = VesselReader(table, context).read();
  std::ranges::move(table.warnings, std::back_inserter(warnings));
  return vessels;
}

}  // namespace lotpack::io
