#include "model/part.hpp"

#include "util/index_map.hpp"

namespace lotpack {

Part part_of(const Instance& instance, const Plan& plan, const Ledger& ledger,
             std::span<const std::uint32_t> entries) {
  std::size_t most = 0;
  for (const std::uint32_t entry : entries) {
    most += plan[entry].pieces.size();
  }
  Part part;
  IndexMap places(most, instance.size());
  std::vector<Piece> pieces;
  for (const std::uint32_t entry : entries) {
    pieces.clear();
    for (const Piece& piece : plan[entry].pieces) {
      pieces.push_back({places.add(piece.order), piece.quantity});
      if (places.size() > part.orders.size()) {
        part.orders.push_back(piece.order);
      }
    }
    part.plan.add_batch({pieces, plan[entry].repeat, 0, plan[entry].vessel});
  }
  part.instance = instance.subset(part.orders);
  LoadRules& loads = part.instance.loads;
  const Ledger own(part.instance, part.plan);
  for (OrderIndex place = 0; place < part.instance.size(); ++place) {
    if (own.left(place) > 0 || own.left(place) != ledger.left(part.orders[place])) {
      part.instance.quantities[place] -= own.left(place);
      if (!loads.spares.empty()) {
        loads.spares[place] = 0;
      }
      if (own.pieces_left(place) != kNoCount) {
        loads.most_pieces[place] -= own.pieces_left(place);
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

}  // namespace lotpack
