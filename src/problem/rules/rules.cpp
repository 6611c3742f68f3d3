#include "problem/rules/rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "problem/problem_data.hpp"
#include "problem/rules/near_places.hpp"
#include "problem/rules/rule_keys.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

void validate_column(const Column& column, OrderIndex order_count) {
  const std::string name = quote_text(column.name);
  if (column.codes.size() != order_count) {
    throw InputError(fmt::format("column {} has {} for {}; it needs one for each order", name,
                                 counted(column.codes.size(), "cell"),
                                 counted(order_count, "order")));
  }
  const auto is_stray = [&](std::uint32_t code) {
    return code != Column::kEmpty && code >= column.labels.size();
  };
  const std::size_t values = column.kind == Column::Kind::text ? 0 : column.labels.size();
  if (std::any_of(column.codes.begin(), column.codes.end(), is_stray) ||
      column.values.size() != values) {
    throw InputError(fmt::format(
        "column {}: each code needs a label, and each label of a number or a time needs a value",
        name));
  }
}

void require_values(const Column& column) {
  if (column.kind == Column::Kind::text && !column.labels.empty()) {
    throw InputError(
        fmt::format("column {} holds text, such as {}; a rule on ranges needs numbers or dates",
                    quote_text(column.name), quote_text(column.labels.front())));
  }
}

/// Renumbers `codes`, all below `span`, from 0 with no gaps. Returns how many differ.
std::uint32_t close_gaps(std::span<const std::uint64_t> codes, std::uint64_t span,
                         std::vector<std::uint32_t>& numbers) {
  numbers.resize(codes.size());
  if (span > 4 * codes.size()) {
    std::vector<std::uint64_t> used(codes.begin(), codes.end());
    std::sort(used.begin(), used.end());
    used.erase(std::unique(used.begin(), used.end()), used.end());
    std::transform(codes.begin(), codes.end(), numbers.begin(), [&](std::uint64_t code) {
      return static_cast<std::uint32_t>(std::lower_bound(used.begin(), used.end(), code) -
                                        used.begin());
    });
    return static_cast<std::uint32_t>(used.size());
  }
  std::vector<std::uint32_t> number_of(static_cast<std::size_t>(span));
  for (const std::uint64_t code : codes) {
    number_of[static_cast<std::size_t>(code)] = 1;
  }
  std::uint32_t count = 0;
  for (std::uint32_t& number : number_of) {
    count += std::exchange(number, count);
  }
  std::transform(codes.begin(), codes.end(), numbers.begin(),
                 [&](std::uint64_t code) { return number_of[static_cast<std::size_t>(code)]; });
  return count;
}

std::vector<OrderPair> edges_shared_with(const Graph& graph, const std::optional<Graph>& other) {
  std::vector<OrderPair> edges;
  for (OrderIndex a = 0; a < graph.vertex_count(); ++a) {
    for (const OrderIndex b : graph.neighbours(a)) {
      if (a < b && (!other || other->has_edge(a, b))) {
        edges.push_back({a, b});
      }
    }
  }
  return edges;
}

class RuleCompiler {
 public:
  explicit RuleCompiler(ProblemData& data)
      : data_(data), compiled_(data.residual.compatibility), count_(data.ids.size()) {}

  void add(Rule& rule) {
    switch (rule.kind) {
      case Rule::Kind::same:
      case Rule::Kind::distinct:
        return add_same(rule);
      case Rule::Kind::within:
        return add_within(rule);
      case Rule::Kind::overlap:
        return add_overlap(rule);
      case Rule::Kind::near:
        return add_near(rule);
      case Rule::Kind::allow:
        return add_allow(rule);
      case Rule::Kind::pairs:
      case Rule::Kind::conflicts:
        return add_list(rule);
    }
  }

  void finish() {
    if (!alone_.empty()) {
      compiled_.classes.resize(count_);
    }
    for (const OrderIndex order : alone_) {
      compiled_.classes[order] = Compatibility::kAlone;
    }
  }

 private:
  void add_same(Rule& rule) {
    const Column& column = data_.columns[rule.column];
    ValueKeys keys = keys_by_value(column);
    if (column.kind == Column::Kind::text) {
      keys = keys_by_text(column);
      warn_of_spellings(column, keys);
    }
    const std::vector<std::uint32_t> values = keys_of_orders(column, keys.of_label);
    rule.keys = std::move(keys.of_label);
    if (rule.kind == Rule::Kind::distinct && rule.limit > 1) {
      data_.residual.loads.distinct.push_back(
          {values, static_cast<std::uint32_t>(rule.limit.numerator())});
      return;
    }
    const std::uint64_t width = std::max(keys.count, 1U);
    compiled_.classes.resize(count_);
    std::vector<std::uint64_t> codes(count_);
    for (OrderIndex order = 0; order < count_; ++order) {
      codes[order] = compiled_.classes[order] * width + values[order];
    }
    class_count_ = close_gaps(codes, class_count_ * width, compiled_.classes);
  }

  void add_within(Rule& rule) {
    const Column& column = data_.columns[rule.column];
    require_values(column);
    set_apart_empty(column,
                    [&](OrderIndex order) { return column.codes[order] == Column::kEmpty; });
    rule.place = compiled_.range_rules.size();
    compiled_.range_rules.push_back(ranges_within(column, rule.limit));
  }

  void add_overlap(Rule& rule) {
    const Column& low = data_.columns[rule.column];
    const Column& high = data_.columns[rule.high_column];
    require_values(low);
    require_values(high);
    if (low.kind != high.kind && !low.labels.empty() && !high.labels.empty()) {
      throw InputError(fmt::format("columns {} and {} must both hold numbers, or both dates",
                                   quote_text(low.name), quote_text(high.name)));
    }
    std::vector<Range> ranges = ranges_between(low, high);
    for (OrderIndex order = 0; order < count_; ++order) {
      if (ranges[order].low > ranges[order].high) {
        throw InputError(fmt::format(
            "{}order {}: {} in column {} is above {} in column {}; a range runs from low to high",
            data_.origin.file.empty() ? "" : data_.origin.file + ", ", quote_text(data_.ids[order]),
            printable_text(low.label(order)), quote_text(low.name),
            printable_text(high.label(order)), quote_text(high.name)));
      }
    }
    rule.place = compiled_.range_rules.size();
    compiled_.range_rules.push_back(std::move(ranges));
  }

  void add_near(const Rule& rule) {
    for (std::string& warning : judge_places(data_, rule)) {
      warn(std::move(warning));
    }
    for (const std::size_t place : {rule.column, rule.high_column}) {
      const Column& column = data_.columns[place];
      set_apart_empty(column,
                      [&](OrderIndex order) { return column.codes[order] == Column::kEmpty; });
    }
    add_near_rule(data_, rule, compiled_);
  }

  void add_allow(Rule& rule) {
    const Column& column = data_.columns[rule.column];
    ValueKeys keys = keys_by_text(column);
    warn_of_spellings(column, keys);
    const auto key_of = [&](const std::string& value) {
      const std::string text = fold_text(value);
      const auto found = std::lower_bound(keys.texts.begin(), keys.texts.end(), text);
      return found != keys.texts.end() && *found == text
                 ? static_cast<std::uint32_t>(found - keys.texts.begin())
                 : Column::kEmpty;
    };
    // No error: a plant keeps one table of values, and today's orders need not have them all.
    std::vector<OrderPair> edges;
    for (const auto& [first, second] : rule.listed_values) {
      const OrderPair edge{key_of(first), key_of(second)};
      if (edge.first != Column::kEmpty && edge.second != Column::kEmpty) {
        edges.push_back(edge);
      }
    }
    rule.place = compiled_.allow_rules.size();
    compiled_.allow_rules.push_back({keys_of_orders(column, keys.of_label),
                                     std::make_shared<Graph>(std::max(keys.count, 1U), edges)});
    rule.keys = std::move(keys.of_label);
  }

  void add_list(Rule& rule) {
    for (const auto [first, second] : rule.listed_orders) {
      if (std::max(first, second) >= count_) {
        throw InputError(fmt::format("a listed pair has the index {}, but there are only {}",
                                     std::max(first, second), counted(count_, "order")));
      }
    }
    Graph graph(count_, std::exchange(rule.listed_orders, {}));
    std::optional<Graph>& all =
        rule.kind == Rule::Kind::pairs ? compiled_.pairs : compiled_.conflicts;
    if (std::ranges::count(data_.rules, rule.kind, &Rule::kind) > 1) {
      rule.graph = graph;
    }
    if (!all) {
      all = std::move(graph);
    } else if (rule.kind == Rule::Kind::pairs) {
      all = Graph(count_, edges_shared_with(graph, all));
    } else {
      std::vector<OrderPair> edges = edges_shared_with(graph, std::nullopt);
      const std::vector<OrderPair> earlier = edges_shared_with(*all, std::nullopt);
      edges.insert(edges.end(), earlier.begin(), earlier.end());
      all = Graph(count_, edges);
    }
  }

  /// Each order's key. One with an empty cell is set apart, and gets key 0.
  std::vector<std::uint32_t> keys_of_orders(const Column& column,
                                            const std::vector<std::uint32_t>& of_label) {
    std::vector<std::uint32_t> values(count_);
    std::transform(
        column.codes.begin(), column.codes.end(), values.begin(),
        [&](std::uint32_t code) { return code == Column::kEmpty ? code : of_label[code]; });
    set_apart_empty(column, [&](OrderIndex order) { return values[order] == Column::kEmpty; });
    std::replace(values.begin(), values.end(), Column::kEmpty, 0U);
    return values;
  }

  template <typename IsEmpty>
  void set_apart_empty(const Column& column, IsEmpty is_empty) {
    const std::size_t before = alone_.size();
    for (OrderIndex order = 0; order < count_; ++order) {
      if (is_empty(order)) {
        alone_.push_back(order);
      }
    }
    const std::size_t count = alone_.size() - before;
    if (count == 0) {
      return;
    }
    const std::string first = quote_text(data_.ids[alone_[before]]);
    const std::string name = quote_text(column.name);
    warn(count == 1 ? fmt::format("order {} has an empty cell in column {}, so it shares no batch",
                                  first, name)
                    : fmt::format("{} orders have an empty cell in column {}, so they share no "
                                  "batch; the first is {}",
                                  count, name, first));
  }

  void warn_of_spellings(const Column& column, const ValueKeys& keys) {
    std::vector<const std::string*> spelling(keys.count);
    for (std::size_t code = 0; code < column.labels.size(); ++code) {
      const std::uint32_t key = keys.of_label[code];
      if (key == Column::kEmpty) {
        continue;
      }
      const std::string* other = std::exchange(spelling[key], &column.labels[code]);
      if (other != nullptr && *other != column.labels[code]) {
        return warn(fmt::format(
            "in column {}, spellings such as {} and {} are taken as one value: letter case and "
            "outer spaces do not count",
            quote_text(column.name), quote_text(*other), quote_text(column.labels[code])));
      }
    }
  }

  /// Two rules may read one column, and its warnings are given once.
  void warn(std::string warning) {
    if (std::find(data_.warnings.begin(), data_.warnings.end(), warning) == data_.warnings.end()) {
      data_.warnings.push_back(std::move(warning));
    }
  }

  ProblemData& data_;
  Compatibility& compiled_;
  OrderIndex count_;
  std::uint32_t class_count_ = 1;
  std::vector<OrderIndex> alone_;
};

}  // namespace

void validate_columns(const ProblemData& data) {
  for (const Column& column : data.columns) {
    validate_column(column, data.ids.size());
  }
}

void compile_rules(ProblemData& data) {
  RuleCompiler compiler(data);
  for (Rule& rule : data.rules) {
    compiler.add(rule);
    data.rule_texts.push_back(rule_in_words(data, rule));
  }
  compiler.finish();
}

void restore_lists(ProblemData& data) {
  const Compatibility& compiled = data.residual.compatibility;
  for (Rule& rule : data.rules) {
    const std::optional<Graph> own = std::exchange(rule.graph, std::nullopt);
    const std::optional<Graph>& list = own                              ? own
                                       : rule.kind == Rule::Kind::pairs ? compiled.pairs
                                                                        : compiled.conflicts;
    if (list && (rule.kind == Rule::Kind::pairs || rule.kind == Rule::Kind::conflicts)) {
      rule.listed_orders = edges_shared_with(*list, std::nullopt);
    }
  }
}

}  // namespace lotpack
