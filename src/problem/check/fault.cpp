#include <array>

#include "lotpack/check.hpp"

namespace lotpack {
namespace {

struct CauseNames {
  std::string_view name;
  std::string_view heading;
};

/// In the sequence of Fault::Cause.
constexpr std::array<CauseNames, 22> kCauseNames{{
    {"unknown_order", "Orders that are not in the order book"},
    {"repeated_order", "Orders listed twice in one batch"},
    {"empty_piece", "Pieces of zero or less"},
    {"bad_repeat", "Repeats that are not one positive count"},
    {"over_capacity", "Batches above the capacity"},
    {"too_many_orders", "Batches with too many orders"},
    {"incompatible", "Orders that may not share a batch"},
    {"cut_whole_order", "Whole orders that are cut"},
    {"small_piece", "Pieces below the minimum"},
    {"off_step", "Pieces that are not a multiple of the step"},
    {"wrong_total", "Orders that are not made exactly"},
    {"changed_lock", "Locked batches that are missing or changed"},
    {"over_limit", "Batches above a further capacity"},
    {"too_many_values", "Batches with too many different values"},
    {"cut_unit", "Pieces that cut a unit"},
    {"too_many_pieces", "Orders in too many batches"},
    {"unknown_vessel", "Batches without one known vessel"},
    {"wrong_vessel", "Orders in a vessel that is not for them"},
    {"too_few_vessels", "Vessels that are used too often"},
    {"parted_group", "Groups that do not lie together"},
    {"made_number", "Batches with the number of one that was made"},
    {"too_light", "Batches below the minimum load"},
}};

}  // namespace

std::string_view to_string(Fault::Cause cause) {
  return kCauseNames.at(static_cast<std::size_t>(cause)).name;
}

std::string_view describe(Fault::Cause cause) {
  return kCauseNames.at(static_cast<std::size_t>(cause)).heading;
}

}  // namespace lotpack
