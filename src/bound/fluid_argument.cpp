#include "bound/fluid_argument.hpp"

#include "bound/load_bounds.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// So many orders, which can share no batch.
class EachAlone final : public Argument {
 public:
  explicit EachAlone(std::size_t orders) : orders_(orders) {}

  void write(ProofText& text) const override {
    text.line("parts");
    for (std::size_t order = 0; order < orders_; ++order) {
      text.line("part", order);
    }
    for (std::size_t order = 0; order < orders_; ++order) {
      text.line("volume");
    }
  }

 private:
  std::size_t orders_;
};

std::int64_t in_64_bits(Wide value) {
  return static_cast<std::int64_t>(std::min<Wide>(value, kQuantityLimit - 1));
}

}  // namespace

FluidArgument::FluidArgument(const Instance& instance, const Certificate::Cover& cover)
    : values_(instance, cover),
      pieces_(fewest_pieces(instance)),
      has_leaving_(instance.loads.leaving.is_used()) {
  values_.of_amounts = cover.values;
}

void FluidArgument::add_room(const Room& room, const DualWeights& places,
                             std::vector<Wide> values) {
  if (!room.is_by_pieces.empty() &&
      std::ranges::any_of(values, [](Wide value) { return value > 0; })) {
    rooms_.push_back({room.is_by_pieces, room.groups, room.groups.empty() ? DualWeights() : places,
                      std::move(values)});
  }
}

/// A group's cut has the lowest price that any of its orders pays for a place. The rest stays.
void FluidArgument::add_cuts(PricedRoom& room, PieceValues& values) const {
  std::map<std::uint32_t, std::vector<OrderIndex>> groups;
  for (OrderIndex order = 0; order < room.groups.size(); ++order) {
    if (room.places[order] > 0 && room.places[order] < kQuantityLimit / std::ssize(room.groups)) {
      groups[room.groups[order]].push_back(order);
    }
  }
  for (auto& [group, orders] : groups) {
    CutProof cut{std::move(orders), 0, std::vector<Cost>(values.worths.size(), kBatchWeight),
                 kBatchWeight};
    Wide price = kQuantityLimit - 1;
    for (const OrderIndex order : cut.orders) {
      cut.need += in_64_bits(room.places[order]);
      cut.if_left.resize(cut.if_left.size() + (has_leaving_ ? 1 : 0),
                         in_64_bits(room.places[order]));
      price = std::min(price, room.values[order] * kBatchWeight / room.places[order]);
    }
    for (const OrderIndex order : cut.orders) {
      const Wide moved = price * room.places[order] / kBatchWeight;
      room.values[order] -= moved;
      values.of_amounts[order] -= moved;
    }
    if (room.is_by_pieces[cut.orders.front()] && cut.orders.size() > 1) {
      cut.reason = std::make_shared<EachAlone>(cut.orders.size());
    }
    values.cuts.emplace_back(std::make_shared<CutProof>(std::move(cut)), in_64_bits(price));
  }
}

void FluidArgument::write(ProofText& text) const {
  PieceValues values = values_;
  values.of_places.resize(pieces_.size());
  for (PricedRoom room : rooms_) {
    add_cuts(room, values);
    for (OrderIndex order = 0; order < pieces_.size(); ++order) {
      if (room.is_by_pieces[order] && pieces_[order] > 0) {
        values.of_amounts[order] -= room.values[order];
        values.of_places[order] += in_64_bits(room.values[order] / pieces_[order]);
      }
    }
  }
  std::ranges::for_each(values.of_amounts, [](Wide& value) { value = std::max<Wide>(value, 0); });
  values.write(text);
}

}  // namespace lotpack
