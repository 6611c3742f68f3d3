#include "model/second_aims.hpp"

#include "util/gather.hpp"

namespace lotpack {

SecondAims SecondAims::subset(std::span<const OrderIndex> orders) const {
  SecondAims part{
      {}, members.empty() ? members : gather(members, orders), even, fills, weighs_slivers};
  part.together.reserve(together.size());
  for (const PreferredValues& column : together) {
    part.together.push_back({gather(column.values, orders), gather_lists(column.further, orders)});
  }
  return part;
}

}  // namespace lotpack
