// The fluid bound as a step of a proof. The price of a value's place becomes that of a cut on the
// orders that have the value, since the verifier sees at once that a batch meets only so many.
#pragma once

#include "bound/fluid_market.hpp"
#include "bound/piece_values.hpp"

namespace lotpack {

class FluidArgument final : public Argument {
 public:
  /// The cover's values are all in proportion to the amounts, until the calls below say otherwise.
  FluidArgument(const Instance& instance, const Certificate::Cover& cover);

  /// `values` is the part of each order's value that it has from this room, in which it takes
  /// `places`.
  void add_room(const Room& room, const DualWeights& places, std::vector<Wide> values);
  void write(ProofText& text) const override;

 private:
  struct PricedRoom {
    std::vector<bool> is_by_pieces;
    std::vector<std::uint32_t> groups;
    DualWeights places;
    std::vector<Wide> values;
  };

  void add_cuts(PricedRoom& room, PieceValues& values) const;

  PieceValues values_;
  std::vector<BatchCount> pieces_;
  bool has_leaving_;
  std::vector<PricedRoom> rooms_;
};

}  // namespace lotpack
