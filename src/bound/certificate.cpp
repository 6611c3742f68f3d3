#include "bound/certificate.hpp"

#include <algorithm>
#include <stdexcept>

#include "bound/least_costs.hpp"
#include "model/loading/cheapest_mix.hpp"

namespace lotpack {
namespace {

/// Enough for the exact mix of a few vessels. With more, a part of a vessel is allowed.
constexpr int kMostMixNodes = 4000;

Wide price_of_quotas(const Instance& instance, std::span<const std::int64_t> prices) {
  Wide total = 0;
  for (std::size_t quota = 0; quota < prices.size(); ++quota) {
    total += (Wide{prices[quota]} * instance.loads.leaving.quotas[quota] + instance.capacity - 1) /
             instance.capacity;
  }
  return total;
}

/// What a plan can take off the total by leaving the order, beyond what it pays for that.
Wide gain_of_leaving(const Instance& instance, const Certificate::Cover& cover, OrderIndex order) {
  const Leaving& leaving = instance.loads.leaving;
  if (!leaving.allows(order)) {
    return 0;
  }
  const auto of_all = [&](const Rate& rate) {
    return std::min<Wide>(rate.least_share_of(instance.quantities[order]), Certificate::kNoPlan);
  };
  Wide gain = cover.values[order] + (cover.of_leaving.empty() ? 0 : cover.of_leaving[order]) -
              of_all(leaving.prices[order]) * cover.unit_value / cover.unit;
  for (const auto& [quota, rate] : leaving.shares_of(order)) {
    gain -= cover.of_quotas.empty() ? 0 : of_all(rate) * cover.of_quotas[quota] / instance.capacity;
  }
  return std::max<Wide>(gain, 0);
}

Wide cost_of_cover(const Instance& instance, const Certificate::Cover& cover, Wide total) {
  const bool has_other_costs = cover.unit_value > 0 && !costs_only_vessels(instance.loads);
  // There may be as many parts as orders, so the simplest case is quick.
  if (cover.worths.size() == 1 && cover.worths[0] > 0 && cover.ranges.empty() && !has_other_costs) {
    return (std::max<Wide>(total, 0) + cover.worths[0] - 1) / cover.worths[0] * instance.cost_of(0);
  }
  Wide cost = 0;
  std::vector<MixOption> options;
  for (VesselIndex vessel = 0; vessel < instance.loads.vessel_count(); ++vessel) {
    const VesselType& type = instance.loads.vessels[vessel];
    const CountRange range =
        cover.ranges.empty() ? CountRange{0, type.count} : cover.ranges[vessel];
    cost += Wide{type.cost} * range.least;
    total -= Wide{cover.worths[vessel]} * range.least;
    options.push_back({cover.worths[vessel], type.cost,
                       range.most == kNoCount ? kNoCount : range.most - range.least});
  }
  if (has_other_costs) {
    options.push_back({cover.unit_value, cover.unit});
    return cost + cheapest_fluid_mix(total, options);
  }
  return cost + cheapest_mix(total, options, kNoCount, kMostMixNodes).bound;
}

Wide least_cost(const Instance& instance, const Certificate::Cover& cover) {
  std::vector<Wide> totals{cover.of_rows - price_of_quotas(instance, cover.of_quotas)};
  for (OrderIndex order = 0; order < cover.values.size(); ++order) {
    const std::uint32_t part = cover.parts.empty() ? 0 : cover.parts[order];
    if (part != Certificate::Cover::kNoPart) {
      totals.resize(std::max<std::size_t>(totals.size(), part + 1));
      totals[part] += cover.values[order] - gain_of_leaving(instance, cover, order);
    }
  }
  Wide cost = 0;
  for (const Wide total : totals) {
    cost += cost_of_cover(instance, cover, total);
  }
  return cost;
}

/// Certificate::bound, or Certificate::written_bound.
using BoundOf = Cost (Certificate::*)() const;

Wide least_cost(const Instance& instance, const Certificate::PricedParts& priced, BoundOf of) {
  Wide total = -price_of_quotas(instance, priced.of_quotas) - priced.rounded;
  for (const Certificate& part : priced.parts) {
    total += (part.*of)();
  }
  for (VesselIndex vessel = 0; vessel < priced.prices.size(); ++vessel) {
    total -= Wide{priced.prices[vessel]} * instance.loads.vessels[vessel].count;
  }
  return (total + priced.scale - 1) / priced.scale;
}

/// The bound of a step that needs no instance, and what can be written of it.
std::pair<Wide, Wide> stated_costs(const Certificate::Step& step) {
  return std::visit(
      []<typename Own>(const Own& own) -> std::pair<Wide, Wide> {
        if constexpr (std::is_same_v<Own, Certificate::Cases>) {
          Cost least = Certificate::kNoPlan;
          Cost written = own.paths.size() == own.cases.size() ? least : 0;
          for (const Certificate& one : own.cases) {
            least = std::min(least, one.bound());
            written = std::min(written, one.written_bound());
          }
          return {least, written};
        } else if constexpr (std::is_same_v<Own, Certificate::Exhausted>) {
          return {own.cost, own.is_repeatable ? own.cost : 0};
        } else if constexpr (requires { own.cost; }) {
          return {own.cost, own.cost};
        } else if constexpr (requires { own.proofs; }) {
          return {own.proofs.front().bound(), own.proofs.front().written_bound()};
        } else {
          throw std::logic_error("this certificate needs its instance");
        }
      },
      step);
}

Cost within_range(Wide cost) {
  return static_cast<Cost>(std::clamp<Wide>(cost, 0, Certificate::kNoPlan));
}

/// With costs of 5 and 7, a bound of 8 rises to 10.
Cost next_possible_cost(const Instance& instance, Cost bound) {
  std::vector<MixOption> options;
  options.reserve(instance.loads.vessels.size());
  for (const VesselType& vessel : instance.loads.vessels) {
    options.push_back({vessel.cost, vessel.cost, vessel.count});
  }
  return cheapest_mix(bound, options, kNoCount, kMostMixNodes).bound;
}

}  // namespace

Certificate::Certificate(Step step)
    : step_(std::make_shared<const Step>(std::move(step))), written_(step_) {
  const auto [least, written] = stated_costs(*step_);
  bound_ = within_range(least);
  written_bound_ = within_range(written);
}

Certificate::Certificate(const Instance& instance, Step step)
    : step_(std::make_shared<const Step>(std::move(step))), written_(step_) {
  std::pair<Wide, Wide> costs;
  if (const auto* cover = std::get_if<Cover>(step_.get())) {
    costs.first = least_cost(instance, *cover);
    costs.second = cover->argument ? costs.first : 0;
  } else if (const auto* priced = std::get_if<PricedParts>(step_.get())) {
    costs = {least_cost(instance, *priced, &Certificate::bound),
             least_cost(instance, *priced, &Certificate::written_bound)};
  } else {
    costs = stated_costs(*step_);
  }
  const auto rounded = [&](Wide least) {
    const Cost cost = within_range(least);
    return cost > 0 && costs_only_vessels(instance.loads)
               ? within_range(std::max(cost, next_possible_cost(instance, cost)))
               : cost;
  };
  bound_ = rounded(costs.first);
  written_bound_ = costs.second == costs.first ? bound_ : std::min(bound_, rounded(costs.second));
}

void Certificate::raise_to(const Certificate& other) {
  if (other.bound_ > bound_) {
    step_ = other.step_;
    bound_ = other.bound_;
  }
  if (other.written_bound_ > written_bound_) {
    earlier_ = std::exchange(written_, other.written_);
    earlier_bound_ = std::exchange(written_bound_, other.written_bound_);
  }
}

Certificate Certificate::earlier() const {
  Certificate own;
  own.step_ = own.written_ = earlier_;
  own.bound_ = own.written_bound_ = earlier_bound_;
  return own;
}

}  // namespace lotpack
