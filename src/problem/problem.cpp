#include "lotpack/problem.hpp"

#include <algorithm>
#include <utility>

#include "model/numbering.hpp"
#include "problem/check/bill.hpp"
#include "problem/problem_data.hpp"

namespace lotpack {

Problem::Problem(std::shared_ptr<const ProblemData> data) : data_(std::move(data)) {}

OrderIndex Problem::order_count() const { return data_->ids.size(); }
std::string_view Problem::id(OrderIndex order) const { return data_->ids[order]; }
std::optional<OrderIndex> Problem::find(std::string_view id) const { return data_->ids.find(id); }

Quantity Problem::quantity(OrderIndex order) const { return data_->quantities[order]; }
Quantity Problem::excess(OrderIndex order) const {
  return data_->excess.empty() ? 0 : data_->excess[order];
}
bool Problem::is_whole(OrderIndex order) const {
  return !data_->whole.empty() && data_->whole[order];
}

Quantity Problem::capacity() const { return data_->capacity; }
std::uint32_t Problem::orders_per_batch() const { return data_->residual.orders_per_batch; }
Quantity Problem::step() const { return data_->step; }
Quantity Problem::min_piece() const { return data_->min_piece; }
Quantity Problem::min_fill() const { return data_->min_fill; }
Quantity Problem::surplus(const Batch& batch) const {
  return std::max<Quantity>(0, data_->loads.containers.at(batch.vessel).min_fill - batch.load());
}

const Plan& Problem::locked() const { return data_->locked; }
bool Problem::is_locked(const Batch& batch) const {
  return find_numbered(data_->locked, batch.number).has_value();
}

const WrittenPlan& Problem::made() const { return data_->made.written; }

bool Problem::compatible(OrderIndex a, OrderIndex b) const {
  return data_->residual.compatible(a, b);
}

Rational Problem::value(Wide amount) const { return {amount, data_->scale}; }
std::string Problem::format(Wide amount) const { return value(amount).to_string(); }

std::span<const Column> Problem::columns() const { return data_->columns; }
std::span<const std::string> Problem::rules() const { return data_->rule_texts; }
std::span<const std::string> Problem::warnings() const { return data_->warnings; }
const Origin& Problem::origin() const { return data_->origin; }

Quantity Problem::least(OrderIndex order) const { return least_amount_of(*data_, order); }

bool Problem::has_tolerance() const { return data_->loads.has_tolerance(); }

Quantity Problem::unit_size(OrderIndex order) const {
  return has_units() ? data_->loads.unit_sizes[order] : 0;
}

bool Problem::has_units() const { return data_->loads.units_column.has_value(); }

Quantity Problem::capacity_of(const Batch& batch) const {
  return data_->loads.containers.at(batch.vessel).capacity;
}

std::span<const Vessel> Problem::vessels() const { return data_->loads.vessels; }

Rational Problem::cost(const Plan& plan) const { return bill_of(*data_, plan).total(); }

std::vector<CostPart> Problem::costs(const Plan& plan) const {
  return bill_of(*data_, plan).parts();
}

Rational Problem::cost_of(const Batch& batch) const {
  Bill bill(*data_);
  bill.add_batches({batch.pieces, 1, batch.number, batch.vessel});
  return bill.total();
}

bool Problem::has_costs() const { return data_->has_costs(); }

bool Problem::leaves_orders() const { return data_->costs.leaves_orders(); }
bool Problem::may_leave(OrderIndex order) const { return may_stay_unplanned(*data_, order); }
std::span<const std::string> Problem::rank_names() const { return data_->costs.rank_names; }

std::uint32_t Problem::rank(OrderIndex order) const {
  return data_->costs.ranks.empty() ? 0 : data_->costs.ranks[order];
}

Quantity Problem::min_load_of(const Batch& batch) const {
  return data_->loads.containers.at(batch.vessel).min_load;
}

std::span<const std::string> Problem::limit_names() const { return data_->loads.limit_names; }

Rational Problem::limit_of(std::size_t limit, const Batch& batch) const {
  return data_->loads.containers.at(batch.vessel).limits.at(limit);
}

double Problem::share(std::size_t limit, const Piece& piece) const {
  const Share share = share_of_limit(*data_, limit, piece.order, value(piece.quantity));
  return static_cast<double>(approximate_sum(std::span(&share, 1)));
}

std::span<const std::size_t> Problem::shown_columns() const { return data_->shown_columns; }

bool Problem::has_min_fill() const {
  return std::ranges::any_of(data_->loads.containers,
                             [](const auto& own) { return own.min_fill > 0; });
}

}  // namespace lotpack
