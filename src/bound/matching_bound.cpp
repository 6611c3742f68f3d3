#include "bound/matching_bound.hpp"

#include "construct/auxiliary_graph.hpp"
#include "model/compatibility/partner_index.hpp"

namespace lotpack {

Certificate matching_bound(const Instance& instance, const Plan& plan) {
  std::vector<matching::Edge> pairs;
  for (const Batch batch : plan) {
    if (batch.pieces.size() == 2) {
      pairs.push_back({batch.pieces[0].order, batch.pieces[1].order});
    }
  }
  const std::vector<matching::Label> labels =
      label_pieces(AuxiliaryGraph(instance, instance.quantities, {}), pairs);
  PartnerIndex unplaced(instance.compatibility, instance.quantities);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (labels[order] == matching::Label::odd) {
      unplaced.erase(order);
    }
  }
  Certificate::Volumes witness{.cause = Certificate::Volumes::Cause::places};
  witness.parts.assign(instance.size(), Certificate::Cover::kNoPart);
  std::vector<OrderIndex> members;
  std::uint32_t part = 0;
  const auto place = [&](OrderIndex order) {
    unplaced.erase(order);
    witness.parts[order] = part;
    members.push_back(order);
    return true;
  };
  for (OrderIndex first = 0; first < instance.size(); ++first) {
    if (unplaced.contains(first)) {
      members.clear();
      place(first);
      for (std::size_t done = 0; done < members.size();) {
        const OrderIndex order = members[done++];
        unplaced.for_each(order, {0, instance.capacity - instance.quantities[order]}, place);
      }
      witness.cost += (std::ssize(members) + 1) / 2;
      ++part;
    }
  }
  return Certificate(std::move(witness));
}

}  // namespace lotpack
