#include "model/part.hpp"

#include "model/objective.hpp"
#include "util/index_map.hpp"

namespace lotpack {

Part part_of(const Instance& instance, const Plan& plan, const Ledger& ledger,
             std::span<const std::uint32_t> entries) {
  std::size_t most = 0;
  for (const std::uint32_t entry : entries) {
    most += entry < plan.entry_count() ? plan[entry].pieces.size() : 1;
  }
  Part part;
  IndexMap places(most, instance.size());
  std::vector<bool> has_rest;
  const auto place_of = [&](OrderIndex order) {
    const OrderIndex place = places.add(order);
    if (place == part.orders.size()) {
      part.orders.push_back(order);
      has_rest.push_back(false);
    }
    return place;
  };
  std::vector<Piece> pieces;
  for (const std::uint32_t entry : entries) {
    if (entry >= plan.entry_count()) {
      const OrderIndex place = place_of(entry - entry_of_left(plan, 0));
      has_rest[place] = true;
      continue;
    }
    pieces.clear();
    for (const Piece& piece : plan[entry].pieces) {
      pieces.push_back({place_of(piece.order), piece.quantity});
    }
    part.plan.add_batch({pieces, plan[entry].repeat, 0, plan[entry].vessel});
  }
  part.instance = instance.subset(part.orders);
  LoadRules& loads = part.instance.loads;
  const Ledger own(part.instance, part.plan);
  std::ranges::fill(loads.leaving.quotas, 0);
  for (OrderIndex place = 0; place < part.instance.size(); ++place) {
    const OrderIndex order = part.orders[place];
    const Quantity rest = has_rest[place] ? ledger.left(order) : 0;
    for (const auto& [quota, rate] : loads.leaving.shares_of(place)) {
      loads.leaving.quotas[quota] += rate.share_of(rest);
    }
    if (own.left(place) != ledger.left(order) || own.left(place) > rest) {
      part.instance.quantities[place] -= own.left(place) - rest;
      if (!loads.spares.empty()) {
        loads.spares[place] = 0;
      }
      if (own.pieces_left(place) != kNoCount) {
        loads.most_pieces[place] -=
            own.pieces_left(place) - (has_rest[place] ? ledger.pieces_left(order) : 0);
      }
    }
  }
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    loads.vessels[vessel].count -= loads.vessels[vessel].is_counted() ? own.stock(vessel) : 0;
  }
  return part;
}

void deal_idle_vessels(const Ledger& ledger, std::size_t number, std::size_t count, Part& part) {
  std::vector<VesselType>& vessels = part.instance.loads.vessels;
  const auto parts = static_cast<BatchCount>(count);
  for (VesselIndex vessel = 0; vessel < vessels.size(); ++vessel) {
    if (const BatchCount idle = ledger.stock(vessel); idle != kNoCount) {
      const auto turn = static_cast<BatchCount>((number + vessel) % count);
      vessels[vessel].count += idle / parts + (turn < idle % parts ? 1 : 0);
    }
  }
}

Plan projected_plan(const Plan& plan, std::span<const OrderIndex> orders, OrderIndex order_count) {
  IndexMap places(orders.size(), order_count);
  std::ranges::for_each(orders, [&](OrderIndex order) { places.add(order); });
  Plan projected;
  std::vector<Piece> pieces;
  for (const Batch batch : plan) {
    pieces.clear();
    for (const Piece& piece : batch.pieces) {
      if (const std::uint32_t place = places.find(piece.order); place != IndexMap::kAbsent) {
        pieces.push_back({place, piece.quantity});
      }
    }
    projected.add_batch({pieces, pieces.empty() ? 0 : batch.repeat, 0, batch.vessel});
  }
  return projected;
}

void forbid_leaving(Part& part) {
  Instance& instance = part.instance;
  const std::vector<Quantity> left = left_by(instance, part.plan);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    instance.quantities[order] -= left[order];
  }
  instance.loads.leaving = {};
  instance.loads.spares.clear();
}

}  // namespace lotpack
