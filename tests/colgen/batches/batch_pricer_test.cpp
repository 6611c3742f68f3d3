#include "colgen/batches/batch_pricer.hpp"

#include <gtest/gtest.h>

#include <set>

#include "bound/load_bounds.hpp"
#include "colgen/batches/fixed_batches.hpp"
#include "model/objective.hpp"
#include "support/plans.hpp"
#include "util/gather.hpp"

namespace lotpack::test {
namespace {

/// Up to 9 orders under any mix of rules.
Instance instance_to_price(Random& random, int round) {
  Instance instance = random_instance(random, shape_for(round, 9));
  LoadRules& loads = instance.loads;
  const auto for_each_order = [&](auto draw) {
    std::vector<decltype(draw())> values(instance.size());
    std::ranges::generate(values, draw);
    return values;
  };
  loads.vessels.push_back({1 + random.below(instance.capacity)});
  loads.divisible = false;
  if (random.below(3) == 0) {
    loads.limits.push_back(for_each_order([&] { return Rate(1 + random.below(4), 1); }));
    loads.vessels[0].limits = {4 + 2 * instance.capacity};
    loads.vessels[1].limits = {4 + instance.capacity};
  }
  for (int rules = static_cast<int>(random.below(4)) - 1; rules > 0; --rules) {
    loads.distinct.push_back(
        {for_each_order([&] { return random.below(4); }), 1 + random.below(3)});
  }
  if (random.below(3) == 0) {
    loads.most_pieces = fewest_pieces(instance);
    std::ranges::for_each(loads.most_pieces, [&](BatchCount& most) { most += random.below(2); });
  }
  return instance;
}

/// Tries every amount of every order.
class BatchTrier {
 public:
  BatchTrier(const BatchRows& rows, std::span<const double> duals, VesselIndex vessel)
      : rows_(rows), instance_(rows.types().instance()), duals_(duals), batch_{.vessel = vessel} {}

  [[nodiscard]] double value_of(const PricedBatch& batch) const {
    double value = 0;
    for (const auto [row, entry] : rows_.column_of(batch).entries) {
      value += entry * duals_[row];
    }
    return batch.pieces.empty() ? 0 : value;
  }

  double best(OrderIndex next = 0) {
    if (next == instance_.size()) {
      return value_of(batch_);
    }
    double most = best(next + 1);
    const TypeIndex type = rows_.types().type_of(next);
    for (std::uint32_t option = 0; option < 4; ++option) {
      const PieceRange range = rows_.types()[type].options[option];
      for (Quantity amount = range.least; amount <= range.most; ++amount) {
        pieces_.push_back({next, amount});
        batch_.pieces.push_back({type, option, amount});
        most = std::max(most, is_legal() ? best(next + 1) : 0);
        pieces_.pop_back();
        batch_.pieces.pop_back();
      }
    }
    return most;
  }

 private:
  [[nodiscard]] bool is_legal() const {
    const LoadRules& loads = instance_.loads;
    bool legal = pieces_.size() <= instance_.orders_per_batch;
    for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
      Wide load = 0;
      for (const auto [order, amount] : pieces_) {
        load += loads.least_share(dimension, order, amount);
        legal = legal && (order == pieces_.back().order ||
                          instance_.compatible(order, pieces_.back().order));
      }
      legal = legal && load <= loads.capacity_in(dimension, batch_.vessel);
    }
    return legal && std::ranges::all_of(loads.distinct, [&](const DistinctRule& rule) {
             std::set<std::uint32_t> values;
             std::ranges::for_each(
                 pieces_, [&](const Piece& piece) { values.insert(rule.values[piece.order]); });
             return values.size() <= rule.most;
           });
  }

  const BatchRows& rows_;
  const Instance& instance_;
  std::span<const double> duals_;
  std::vector<Piece> pieces_;
  PricedBatch batch_;
};

TEST(BatchPricer, FindsTheBestBatchAndBoundsItWhenCutShort) {
  Random random(66);
  for (int round = 0; round < 900; ++round) {
    SCOPED_TRACE(round);
    const Instance instance = instance_to_price(random, round);
    const PieceTypes types(instance, Detail::exact);
    BatchRows rows(types);
    const std::unique_ptr<Master> master = make_proximal_master(rows.first_rows({}));
    Budget budget;
    std::vector<CapacityCut> cuts(random.below(4), {.need = 1});
    for (CapacityCut& cut : cuts) {
      cut.orders = all_orders(types.size());
      std::erase_if(cut.orders, [&](TypeIndex type) { return type > 0 && random.below(2) == 0; });
    }
    rows.add_cuts(cuts, *master, budget);
    std::vector<double> duals(master->rows().size());
    std::ranges::generate(duals, [&] { return random.below(4) == 0 ? 0 : random.fraction() / 2; });
    std::fill_n(duals.begin() + rows.most_row(0), 4, 0);

    // With no rule of compatibility to test, the search may force the orders that are free.
    const FixedBatches nothing(types);
    BatchPricer pricer(rows, nothing.left(), !instance.compatibility.is_open());
    pricer.take(all_orders(types.size()), {}, duals);
    const VesselIndex vessel = random.below(2);
    BatchTrier trier(rows, duals, vessel);
    const double best = trier.best();
    const auto price = [&](std::int64_t nodes) {
      return pricer.price({duals, pricer.widest_fare(vessel), 0, 16, nodes}, budget);
    };
    const BatchPricer::Answer full = price(1'000'000);
    ASSERT_NEAR(static_cast<double>(full.bound) / kBatchValue, best, 1e-6);
    ASSERT_NEAR(full.batch ? trier.value_of(*full.batch) : 0, best, 1e-6);
    ASSERT_GE(static_cast<double>(price(2).bound) / kBatchValue, best - 1e-9);
  }
}

/// Thirteen whole orders under a tariff, with a price on stops, and sometimes a second capacity.
Instance instance_with_tariff(Random& random) {
  Instance instance{.capacity = 900, .orders_per_batch = kUnlimited};
  LoadRules& loads = instance.loads;
  loads.divisible = false;
  loads.limits.resize(random.below(2));
  loads.distinct = {{.most = random.below(2) == 0 ? kUnlimited : 5, .price = random.below(12)}};
  for (int order = 0; order < 13; ++order) {
    instance.quantities.push_back(60 + random.below(120));
    loads.distances.push_back(random.below(20));
    loads.distinct[0].values.push_back(random.below(8));
    for (std::vector<Rate>& rates : loads.limits) {
      rates.emplace_back(60 + random.below(120), instance.quantities.back());
    }
  }
  instance.smallest_pieces = instance.quantities;
  VesselType& vessel = loads.vessels[0];
  vessel.limits.assign(loads.limits.size(), 900);
  vessel.tariff = {random.below(100), Rate(random.below(3), 2), 2 * random.below(450),
                   random.below(3)};
  vessel.cost = std::max<Cost>(100 + random.below(700), vessel.tariff.charge(0, 0));
  return instance;
}

TEST(BatchPricer, KnowsTariffsAndTollsInItsSearchAndItsTable) {
  Random random(67);
  for (int round = 0; round < 60; ++round) {
    SCOPED_TRACE(round);
    const Instance instance = instance_with_tariff(random);
    const PieceTypes types(instance, Detail::exact);
    const BatchRows rows(types);
    const auto unit = static_cast<double>(rows.unit());
    // Values by size leave many batches nearly equal, which a search alone does not settle.
    std::vector<double> duals(rows.cut_row(0));
    for (TypeIndex type = 0; type < types.size(); ++type) {
      duals[rows.of(type).count] =
          (1.3 * static_cast<double>(types[type].full) + random.below(6)) / unit;
    }
    double best = 0;
    for (unsigned set = 1; set < 1U << instance.size(); ++set) {
      std::vector<Piece> pieces;
      double value = 0;
      for (unsigned rest = set; rest != 0; rest &= rest - 1) {
        const auto order = static_cast<OrderIndex>(std::countr_zero(rest));
        pieces.push_back({order, instance.quantities[order]});
        value += duals[rows.of(types.type_of(order)).count] * unit;
      }
      if (const Batch batch{pieces}; value > best && BatchState::is_legal(instance, batch)) {
        const Cost surcharge = batch_cost(instance, batch) - instance.cost_of(0);
        best = std::max(best, value - static_cast<double>(surcharge));
      }
    }
    const FixedBatches nothing(types);
    BatchPricer pricer(rows, nothing.left(), false);
    pricer.take(all_orders(types.size()), {}, duals);
    Budget budget;
    const auto bound = [&](const Fare& fare, std::int64_t nodes) {
      return static_cast<double>(pricer.price({duals, fare, 0, 16, nodes}, budget).bound) * unit /
             kBatchValue;
    };
    double by_distance = 0;
    for (const std::int64_t distance : pricer.distances()) {
      by_distance = std::max(by_distance, bound({0, distance, distance}, 100'000));
    }
    // A plan's cost is rounded up.
    ASSERT_NEAR(by_distance, best + 0.25, 0.26);
    for (const std::int64_t nodes : {2, 400, 100'000}) {
      ASSERT_GE(bound(pricer.widest_fare(0), nodes), best - 1e-6);
    }
  }
}

TEST(BatchPricer, BoundsManyWholeOrdersThatFitBadlyByItsTable) {
  // Each order is worth its size, and all are even, so an odd capacity always keeps some room.
  // Under a tariff it is worth as much more as its load costs.
  for (const auto& [places, rate] : {std::pair(5U, 0), {kUnlimited, 0}, {5U, 1}, {kUnlimited, 1}}) {
    Instance instance{.capacity = 1001, .orders_per_batch = places};
    instance.loads.vessels[0] = {.capacity = 1001, .cost = 1 - rate, .tariff = {0, Rate(rate, 1)}};
    for (Quantity size = 100; size < 500; size += 2) {
      instance.quantities.push_back(size);
    }
    instance.smallest_pieces = instance.quantities;
    const PieceTypes types(instance, Detail::exact);
    const BatchRows rows(types);
    std::vector<double> duals(rows.cut_row(0));
    for (TypeIndex type = 0; type < types.size(); ++type) {
      duals[rows.of(type).count] = static_cast<double>(types[type].full) * (1e-3 + rate / 1001.0);
    }
    const FixedBatches nothing(types);
    BatchPricer pricer(rows, nothing.left(), false);
    pricer.take(all_orders(types.size()), {}, duals);
    Budget budget;
    const auto bound = [&](std::int64_t nodes) {
      return static_cast<double>(pricer.price({duals, {}, 0, 1024, nodes}, budget).bound) /
             kBatchValue;
    };
    EXPECT_NEAR(bound(100), 1.001, 1e-6);
    EXPECT_NEAR(bound(30'000), 1, 1e-6);
  }
}

}  // namespace
}  // namespace lotpack::test
