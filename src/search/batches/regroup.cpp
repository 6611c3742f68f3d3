// The trade that saves pieces where lots pool. A lot of m orders in b batches has m + b - 1 pieces,
// so the fewest pieces are the most lots. One more is gained where some members of a lot fill a
// whole number of batches, but for room that is there to spare.
#include <bit>

#include "search/batches/trades.hpp"

namespace lotpack {
namespace {

/// A few pieces, with what each subset of them adds to a lot's room, modulo the capacity.
class Residues {
 public:
  static constexpr std::size_t kMost = 6;

  explicit Residues(Quantity capacity) : capacity_(capacity) { sums_[0] = 0; }

  void add(const Piece& piece, bool leaves) {
    const Quantity own =
        leaves ? piece.quantity % capacity_ : capacity_ - piece.quantity % capacity_;
    for (unsigned set = 0; set < subsets(); ++set) {
      sums_[subsets() + set] = sums_[set] + own - (sums_[set] + own >= capacity_ ? capacity_ : 0);
    }
    pieces_[count_++] = piece;
  }
  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] unsigned subsets() const { return 1U << count_; }
  [[nodiscard]] Quantity operator[](unsigned set) const { return sums_[set]; }
  void append(unsigned set, std::vector<Piece>& pieces) const {
    for (; set != 0; set &= set - 1) {
      pieces.push_back(pieces_[std::countr_zero(set)]);
    }
  }

 private:
  Quantity capacity_;
  std::array<Piece, kMost> pieces_;
  std::array<Quantity, std::size_t{1} << kMost> sums_;
  std::size_t count_ = 0;
};

/// A table, since a portable build has no instruction for it.
constexpr auto kSetSizes = [] {
  std::array<int, std::size_t{1} << Residues::kMost> sizes{};
  for (unsigned set = 0; set < sizes.size(); ++set) {
    sizes[set] = std::popcount(set);
  }
  return sizes;
}();

}  // namespace

/// Splits the lot in two, or trades with another so that both need as many batches as before.
void Trades::regroup(LotIndex lot) {
  const bool splits = plan_.use(lot).batches > 1 && plan_[lot].size() > 1 && draw_.below(5) < 2;
  const std::optional<Placed> offer = splits ? std::nullopt : draw_.offer(lot);
  if (!splits && !offer) {
    return;
  }
  const LotIndex other = splits ? plan_.spare_lot() : offer->lot;
  const Quantity capacity = instance_.capacity;
  std::array halves{Residues(capacity), Residues(capacity)};
  const std::size_t most = 3 + draw_.below(4);
  for (const bool leaves : {true, false}) {
    const BatchState& giver = plan_[leaves ? lot : other];
    const BatchState& taker = plan_[leaves ? other : lot];
    std::size_t wanted = std::min<std::size_t>(giver.size(), splits ? 2 * most : most);
    // Steps of random length, which pass no member twice.
    const std::size_t stride = wanted > 0 ? giver.size() / wanted : 0;
    for (std::size_t at = wanted > 0 ? draw_.below(giver.size()) : 0; wanted > 0; --wanted) {
      at = (at + 1 + draw_.below(stride)) % giver.size();
      const Piece& piece = giver.pieces()[at];
      draw_.charge(3);
      if (plan_.amount_in(leaves ? other : lot, piece.order) == 0 && taker.admits(piece.order)) {
        halves[splits ? wanted % 2 : leaves ? 0 : 1].add(piece, leaves);
      }
    }
  }
  const Quantity room = plan_.room(lot) % capacity;
  const Quantity spare = plan_.room(lot) + plan_.room(other);
  std::pair<unsigned, unsigned> best;
  int fewest = 2 * Residues::kMost + 1;
  std::uint32_t ties = 0;
  std::uint32_t hits = 0;
  for (unsigned out = 0; out < halves[0].subsets(); ++out) {
    const Quantity first =
        room + halves[0][out] - (room + halves[0][out] >= capacity ? capacity : 0);
    for (unsigned in = out == 0 ? 1 : 0; in < halves[1].subsets(); ++in) {
      const Quantity sum = first + halves[1][in];
      if (sum - (sum >= capacity ? capacity : 0) > spare) {
        continue;
      }
      ++hits;
      const int given = kSetSizes[out] + (splits ? kSetSizes[in] : 0);
      const int taken = splits ? 0 : kSetSizes[in];
      const bool gives_all = given == static_cast<int>(plan_[lot].size());
      const bool takes_all = taken == static_cast<int>(plan_[other].size());
      const int moved = splits ? given + taken : 0;
      if (moved <= fewest && !(gives_all && (takes_all || taken == 0)) &&
          !(takes_all && given == 0)) {
        ties = moved < fewest ? 1 : ties + 1;
        fewest = moved;
        best = draw_.one_in(ties) ? std::pair(out, in) : best;
      }
    }
  }
  draw_.charge(5 + halves[0].subsets() * halves[1].subsets() / 6 + hits / 2);
  if (ties > 0) {
    given_.clear();
    taken_.clear();
    halves[0].append(best.first, given_);
    halves[1].append(best.second, splits ? given_ : taken_);
    trade(lot, other, given_, taken_);
  }
}

}  // namespace lotpack
