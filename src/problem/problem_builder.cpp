#include "lotpack/problem_builder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lotpack/error.hpp"
#include "problem/locks.hpp"
#include "problem/problem_data.hpp"
#include "problem/unit_scaling.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kMostOrders = 20'000'000;
constexpr std::size_t kMostListedPairs = 200'000'000;

void require_not_negative(const Rational& value, std::string_view name) {
  if (value.numerator() < 0) {
    throw InputError(fmt::format("{} is {}; it must be 0 or more", name, value.to_string()));
  }
}

void require_above_zero(const Rational& value, std::string_view name) {
  if (value.numerator() <= 0) {
    throw InputError(fmt::format("{} is {}; it must be above 0", name, value.to_string()));
  }
}

void require_up_to_capacity(const Rational& value, std::string_view name,
                            const Rational& capacity) {
  require_not_negative(value, name);
  if (value > capacity) {
    throw InputError(fmt::format("{} is {}; it must be at most the capacity, {}", name,
                                 value.to_string(), capacity.to_string()));
  }
}

/// With groups, any two of those fit too.
Rational capacity_for_any_two(const StatedAmounts& amounts, bool has_groups) {
  Rational largest = std::max({amounts.step, amounts.min_piece, amounts.min_fill});
  for (const Rational& quantity : amounts.quantities) {
    largest = std::max(largest, quantity);
  }
  const Wide one = std::min<Wide>(largest.numerator() / largest.denominator() + 1, kQuantityLimit);
  const Wide orders = has_groups ? std::max<Wide>(1, std::ssize(amounts.quantities)) : 1;
  // Rounding up to a step at most doubles an amount.
  return {4 * std::min<Wide>(one * orders, kQuantityLimit / 16), 1};
}

void require_one_capacity(const StatedLoads& loads, const std::string& flag,
                          std::string_view column) {
  if (!loads.vessels.empty()) {
    throw InputError(fmt::format("--{} is for one capacity; with vessels, give each its own in the "
                                 "column \"{}\"",
                                 flag, column),
                     {flag});
  }
}

}  // namespace

struct ProblemBuilder::Draft {
  std::shared_ptr<ProblemData> data = std::make_shared<ProblemData>();
  StatedAmounts amounts;
  std::vector<WrittenPlan> locks;
  WrittenPlan made;
  std::size_t listed_pairs = 0;
  bool has_capacity = true;

  std::size_t add_column(Column column) const {
    std::vector<Column>& columns = data->columns;
    const auto known = std::find_if(columns.begin(), columns.end(), [&](const Column& other) {
      return other.name == column.name && other.kind == column.kind &&
             other.codes == column.codes && other.labels == column.labels &&
             other.values == column.values;
    });
    const auto place = static_cast<std::size_t>(known - columns.begin());
    if (known == columns.end()) {
      columns.push_back(std::move(column));
    }
    return place;
  }

  void add_list(Rule::Kind kind, std::vector<OrderPair> listed, std::string source) {
    if (listed_pairs + listed.size() > kMostListedPairs) {
      throw InputError(
          "there are more listed pairs than the limit of 200 million; state compatibility by "
          "rules on columns instead");
    }
    listed_pairs += listed.size();
    data->rules.push_back(
        {.kind = kind, .source = std::move(source), .listed_orders = std::move(listed)});
  }
};

ProblemBuilder::ProblemBuilder(Rational capacity) : draft_(std::make_unique<Draft>()) {
  require_above_zero(capacity, "the capacity");
  draft_->amounts.capacity = capacity;
}

ProblemBuilder ProblemBuilder::with_vessels(std::vector<Vessel> vessels) {
  StatedLoads loads{.vessels = std::move(vessels)};
  loads.cost_is_capacity = std::ranges::none_of(
      loads.vessels, [](const Vessel& vessel) { return vessel.cost.has_value(); });
  validate_vessels(loads);
  ProblemBuilder builder(std::ranges::max(loads.vessels, {}, &Vessel::capacity).capacity);
  builder.draft_->data->loads = std::move(loads);
  return builder;
}

ProblemBuilder ProblemBuilder::without_capacity() {
  ProblemBuilder builder(kQuantityLimit);
  builder.draft_->has_capacity = false;
  return builder;
}

ProblemBuilder::ProblemBuilder(ProblemBuilder&&) noexcept = default;
ProblemBuilder& ProblemBuilder::operator=(ProblemBuilder&&) noexcept = default;
ProblemBuilder::~ProblemBuilder() = default;

void ProblemBuilder::reserve(std::size_t orders) {
  orders = std::min(orders, kMostOrders);
  draft_->data->ids.reserve(orders);
  draft_->amounts.quantities.reserve(orders + StatedAmounts::kSettings);
}

OrderIndex ProblemBuilder::add_order(std::string_view id, Rational quantity) {
  IdTable& ids = draft_->data->ids;
  if (ids.size() == kMostOrders) {
    throw InputError("there are more orders than the limit of 20 million; plan them in parts");
  }
  if (id.empty()) {
    throw InputError(fmt::format("order number {} has an empty id; name it", ids.size() + 1));
  }
  if (quantity.numerator() < 0) {
    require_not_negative(quantity, "the quantity of order " + quote_text(id));
  }
  if (!ids.add(id)) {
    throw InputError(fmt::format("two orders have the id {}; give each its own", quote_text(id)));
  }
  draft_->amounts.quantities.push_back(quantity);
  return ids.size() - 1;
}

std::optional<OrderIndex> ProblemBuilder::find(std::string_view id) const {
  return draft_->data->ids.find(id);
}

ProblemBuilder& ProblemBuilder::orders_per_batch(std::uint32_t limit) {
  require_above_zero(limit, "the limit on orders per batch");
  draft_->data->residual.orders_per_batch = limit;
  draft_->data->is_order_limit_stated = true;
  return *this;
}

ProblemBuilder& ProblemBuilder::same(Column column) {
  draft_->data->rules.push_back(
      {.kind = Rule::Kind::same, .column = draft_->add_column(std::move(column))});
  return *this;
}

ProblemBuilder& ProblemBuilder::within(Column column, Rational limit) {
  require_not_negative(limit, "the limit on differences in " + quote_text(column.name));
  draft_->data->rules.push_back({.kind = Rule::Kind::within,
                                 .column = draft_->add_column(std::move(column)),
                                 .limit = limit});
  return *this;
}

ProblemBuilder& ProblemBuilder::overlap(Column low, Column high) {
  draft_->data->rules.push_back({.kind = Rule::Kind::overlap,
                                 .column = draft_->add_column(std::move(low)),
                                 .high_column = draft_->add_column(std::move(high))});
  return *this;
}

ProblemBuilder& ProblemBuilder::allow(Column column,
                                      std::vector<std::pair<std::string, std::string>> listed) {
  draft_->data->rules.push_back({.kind = Rule::Kind::allow,
                                 .column = draft_->add_column(std::move(column)),
                                 .listed_values = std::move(listed)});
  return *this;
}

ProblemBuilder& ProblemBuilder::pairs(std::vector<OrderPair> listed, std::string source) {
  draft_->add_list(Rule::Kind::pairs, std::move(listed), std::move(source));
  return *this;
}

ProblemBuilder& ProblemBuilder::conflicts(std::vector<OrderPair> listed, std::string source) {
  draft_->add_list(Rule::Kind::conflicts, std::move(listed), std::move(source));
  return *this;
}

ProblemBuilder& ProblemBuilder::near(Column latitude, Column longitude, Rational metres) {
  require_not_negative(metres, "the distance between places");
  draft_->data->rules.push_back({.kind = Rule::Kind::near,
                                 .column = draft_->add_column(std::move(latitude)),
                                 .high_column = draft_->add_column(std::move(longitude)),
                                 .limit = metres});
  return *this;
}

ProblemBuilder& ProblemBuilder::together(Column column) {
  draft_->data->groups.column = draft_->add_column(std::move(column));
  return *this;
}

ProblemBuilder& ProblemBuilder::distinct(Column column, std::uint32_t most) {
  require_above_zero(most, "the limit on different values of " + quote_text(column.name));
  draft_->data->rules.push_back({.kind = Rule::Kind::distinct,
                                 .column = draft_->add_column(std::move(column)),
                                 .limit = most});
  return *this;
}

ProblemBuilder& ProblemBuilder::limit(Column column, std::optional<Rational> most) {
  require_above_zero(most.value_or(1), "the limit on " + quote_text(column.name));
  std::vector<StatedLoads::Limit>& limits = draft_->data->loads.limits;
  if (std::ranges::any_of(limits, [&](const StatedLoads::Limit& other) {
        return draft_->data->columns[other.column].name == column.name;
      })) {
    throw InputError(fmt::format("there are two limits on {}; give one", quote_text(column.name)),
                     {"limit"});
  }
  limits.push_back({draft_->add_column(std::move(column)), most});
  return *this;
}

ProblemBuilder& ProblemBuilder::vessel_for(Column column) {
  draft_->data->loads.vessel_for_columns.push_back(draft_->add_column(std::move(column)));
  return *this;
}

ProblemBuilder& ProblemBuilder::vessel_when(std::optional<Column> from,
                                            std::optional<Column> until) {
  if (!from && !until) {
    throw InputError("the range for a vessel's date needs a column for one of its ends",
                     {"vessel-when"});
  }
  StatedLoads& loads = draft_->data->loads;
  loads.from_column = from ? std::optional(draft_->add_column(std::move(*from))) : std::nullopt;
  loads.until_column = until ? std::optional(draft_->add_column(std::move(*until))) : std::nullopt;
  return *this;
}

ProblemBuilder& ProblemBuilder::vessel_among(Column names) {
  draft_->data->loads.among_column = draft_->add_column(std::move(names));
  return *this;
}

ProblemBuilder& ProblemBuilder::batch_cost(Rational cost) {
  require_one_capacity(draft_->data->loads, "batch-cost", "cost");
  require_not_negative(cost, "the cost of a batch");
  draft_->data->loads.batch_cost = cost;
  return *this;
}

ProblemBuilder& ProblemBuilder::most_batches(BatchCount most) {
  require_one_capacity(draft_->data->loads, "most-batches", "count");
  require_not_negative(most, "the limit on batches");
  draft_->data->loads.most_batches = most;
  return *this;
}

ProblemBuilder& ProblemBuilder::farthest(Column distances) {
  draft_->data->costs.farthest_column = draft_->add_column(std::move(distances));
  return *this;
}

ProblemBuilder& ProblemBuilder::cost_per(Column column, Rational price) {
  const std::string name = quote_text(column.name);
  require_sound_price(price, "the cost of each further value of " + name, "cost-per");
  std::vector<StatedCosts::ValuePrice>& prices = draft_->data->costs.value_prices;
  if (std::ranges::any_of(prices, [&](const StatedCosts::ValuePrice& other) {
        return draft_->data->columns[other.column].name == column.name;
      })) {
    throw InputError(fmt::format("there are two prices on {}; give one", name), {"cost-per"});
  }
  prices.push_back({draft_->add_column(std::move(column)), price});
  return *this;
}

ProblemBuilder& ProblemBuilder::leave_cost(Column prices) {
  draft_->data->costs.leave_column = draft_->add_column(std::move(prices));
  return *this;
}

ProblemBuilder& ProblemBuilder::leave_rest() {
  draft_->data->costs.leaves_rest = true;
  return *this;
}

ProblemBuilder& ProblemBuilder::priority(Column column, std::vector<std::string> words) {
  draft_->data->costs.priority_column = draft_->add_column(std::move(column));
  draft_->data->costs.priority_words = std::move(words);
  return *this;
}

ProblemBuilder& ProblemBuilder::min_load(Rational load) {
  require_up_to_capacity(load, "the minimum load", draft_->amounts.capacity);
  draft_->data->loads.min_load = load;
  draft_->data->loads.min_load_is_share = false;
  return *this;
}

ProblemBuilder& ProblemBuilder::min_load_share(Rational share) {
  if (share < 0 || share > 1) {
    throw InputError("the minimum load must be from 0% to 100% of the capacity", {"min-load"});
  }
  draft_->data->loads.min_load = share;
  draft_->data->loads.min_load_is_share = true;
  return *this;
}

ProblemBuilder& ProblemBuilder::units(Column counts) {
  draft_->data->loads.units_column = draft_->add_column(std::move(counts));
  return *this;
}

ProblemBuilder& ProblemBuilder::totals() {
  draft_->data->loads.lists_totals = true;
  return *this;
}

ProblemBuilder& ProblemBuilder::most_pieces(BatchCount most) {
  require_above_zero(most, "the limit on an order's pieces");
  draft_->data->loads.most_pieces = most;
  return *this;
}

ProblemBuilder& ProblemBuilder::at_least(Rational share) {
  if (share < 0 || share > 1) {
    throw InputError("the share at which an order is complete must be from 0% to 100%",
                     {"at-least"});
  }
  draft_->data->loads.least_share = share;
  draft_->data->loads.least_column.reset();
  return *this;
}

ProblemBuilder& ProblemBuilder::at_least(Column amounts) {
  draft_->data->loads.least_column = draft_->add_column(std::move(amounts));
  draft_->data->loads.least_share.reset();
  draft_->data->loads.least_column_is_tolerance = false;
  return *this;
}

ProblemBuilder& ProblemBuilder::tolerance(Rational share) {
  if (share < 0 || share > 1) {
    throw InputError("the share by which an order may fall short must be from 0% to 100%",
                     {"tolerance"});
  }
  return at_least(exact_difference(1, share).value_or(1));
}

ProblemBuilder& ProblemBuilder::tolerance(Column percentages) {
  at_least(std::move(percentages));
  draft_->data->loads.least_column_is_tolerance = true;
  return *this;
}

ProblemBuilder& ProblemBuilder::whole() {
  draft_->data->all_whole = true;
  return *this;
}

ProblemBuilder& ProblemBuilder::whole(OrderIndex order) {
  ProblemData& data = *draft_->data;
  if (order >= data.ids.size()) {
    throw InputError(
        fmt::format("there is no order with index {} to keep whole; add it first", order));
  }
  data.whole.resize(data.ids.size());
  data.whole[order] = true;
  return *this;
}

ProblemBuilder& ProblemBuilder::min_piece(Rational size) {
  require_up_to_capacity(size, "the minimum piece", draft_->amounts.capacity);
  draft_->amounts.min_piece = size;
  return *this;
}

ProblemBuilder& ProblemBuilder::step(Rational size) {
  require_above_zero(size, "the step");
  require_up_to_capacity(size, "the step", draft_->amounts.capacity);
  draft_->amounts.step = size;
  return *this;
}

ProblemBuilder& ProblemBuilder::min_fill(Rational load) {
  require_up_to_capacity(load, "the minimum fill", draft_->amounts.capacity);
  draft_->amounts.min_fill = load;
  return *this;
}

ProblemBuilder& ProblemBuilder::lock(WrittenPlan batches) {
  draft_->locks.push_back(std::move(batches));
  return *this;
}

ProblemBuilder& ProblemBuilder::made(WrittenPlan batches) {
  draft_->made.source = std::move(batches.source);
  std::ranges::move(batches.rows, std::back_inserter(draft_->made.rows));
  return *this;
}

ProblemBuilder& ProblemBuilder::prefer_together(Column column) {
  const std::size_t place = draft_->add_column(std::move(column));
  draft_->data->aims.together_columns.push_back(place);
  return *this;
}

ProblemBuilder& ProblemBuilder::even() {
  draft_->data->aims.even = true;
  return *this;
}

ProblemBuilder& ProblemBuilder::number_by(Column column) {
  draft_->data->aims.number_column = draft_->add_column(std::move(column));
  return *this;
}

ProblemBuilder& ProblemBuilder::fit_unit_to(const WrittenPlan& plan) {
  for (const WrittenPlan::Row& row : plan.rows) {
    if (row.quantity > 0 && row.quantity <= draft_->amounts.capacity) {
      draft_->amounts.pieces.push_back(row.quantity);
    }
  }
  return *this;
}

ProblemBuilder& ProblemBuilder::show(Column column) {
  const std::size_t place = draft_->add_column(std::move(column));
  if (std::ranges::count(draft_->data->shown_columns, place) == 0) {
    draft_->data->shown_columns.push_back(place);
  }
  return *this;
}

ProblemBuilder& ProblemBuilder::origin(Origin origin) {
  draft_->data->origin = std::move(origin);
  return *this;
}

ProblemBuilder& ProblemBuilder::warn(std::string warning) {
  draft_->data->warnings.push_back(std::move(warning));
  return *this;
}

Problem ProblemBuilder::build() {
  const std::unique_ptr<Draft> draft = std::exchange(draft_, std::make_unique<Draft>());
  draft_->amounts.capacity = draft->amounts.capacity;

  ProblemData& data = *draft->data;
  data.by_id = data.ids.sorted();
  if (data.all_whole) {
    data.whole.assign(data.ids.size(), true);
  } else if (!data.whole.empty()) {
    data.whole.resize(data.ids.size());
  }
  if (!data.loads.vessels.empty()) {
    draft_->data->loads.vessels = data.loads.vessels;
    draft_->data->loads.cost_is_capacity = data.loads.cost_is_capacity;
    validate_vessels(draft_->data->loads);
  }
  validate_columns(data);
  validate_costs(data, draft->amounts.quantities);
  if (!draft->has_capacity) {
    data.loads.min_load = 0;
  }
  settle_vessels(data, draft->amounts);
  state_load_amounts(data, draft->amounts);
  draft_->has_capacity = draft->has_capacity;
  if (!draft->has_capacity) {
    draft->amounts.capacity = capacity_for_any_two(draft->amounts, data.groups.column.has_value());
  }
  settle_amounts(data, std::move(draft->amounts), draft->locks);
  compile_rules(data);
  describe_loads(data);
  settle_costs(data);
  settle_groups(data);
  settle_aims(data);
  data.made = read_made(std::move(draft->made), data.loads);
  Problem problem(draft->data);
  data.locked = read_locks(problem, draft->locks);
  require_groups_in_locks(data);
  derive_residual(data);
  return problem;
}

}  // namespace lotpack
