// Finds groups by a beam search that grows a tree one link at a time. An order's slack is the room
// that it leaves when made alone. A tree saves at most its whole batches of slack, and needs one
// batch for each link; growing trees are ranked by slack less price, and the promising ones filled.
#pragma once

#include <memory>

#include "colgen/links.hpp"
#include "colgen/pricing/group_finder.hpp"

namespace lotpack {

/// Both must outlive the finder.
std::unique_ptr<GroupFinder> make_tree_growth(const OrderTypes& types, const Links& links);

}  // namespace lotpack
