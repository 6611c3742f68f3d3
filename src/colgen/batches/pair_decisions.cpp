#include "colgen/batches/pair_decisions.hpp"

#include <algorithm>
#include <map>

namespace lotpack {
namespace {

bool is_among(TypeIndex type, std::span<const TypeIndex> members) {
  return std::ranges::find(members, type) != members.end();
}

}  // namespace

bool PairDecisions::is_tied(TypeIndex type) const {
  return std::ranges::any_of(
      together_, [&](const Pair& pair) { return pair.first == type || pair.second == type; });
}

bool PairDecisions::may_join(TypeIndex type, std::span<const TypeIndex> members) const {
  return std::ranges::none_of(apart_, [&](const Pair& pair) {
    return (pair.first == type && is_among(pair.second, members)) ||
           (pair.second == type && is_among(pair.first, members));
  });
}

bool PairDecisions::keeps_ties(std::span<const TypeIndex> members) const {
  return std::ranges::all_of(together_, [&](const Pair& pair) {
    return is_among(pair.first, members) == is_among(pair.second, members);
  });
}

bool PairDecisions::allows(const PricedBatch& batch) const {
  if (empty() || batch.is_left) {
    return true;
  }
  std::vector<TypeIndex> members;
  for (const PricedPiece& piece : batch.pieces) {
    if (!may_join(piece.type, members)) {
      return false;
    }
    members.push_back(piece.type);
  }
  return keeps_ties(members);
}

std::vector<PairDecisions::Pair> PairDecisions::in_doubt(const PieceTypes& types,
                                                         const Master& master) const {
  constexpr double kLeastDoubt = 1e-3;
  std::map<Pair, double> shares;
  std::vector<TypeIndex> singles;
  for (const MasterColumn& column : master.columns()) {
    if (column.amount < kLeastDoubt / 100 || column.amount > 1 - kLeastDoubt) {
      continue;
    }
    singles.clear();
    for (const PricedPiece& piece : batch_in(column).pieces) {
      if (types[piece.type].is_whole() && types[piece.type].orders == 1) {
        for (const TypeIndex other : singles) {
          shares[std::minmax(other, piece.type)] += column.amount;
        }
        singles.push_back(piece.type);
      }
    }
  }
  std::vector<Pair> pairs;
  for (auto& [pair, share] : shares) {
    const double doubt = std::min(share, 1 - share);
    if (doubt > kLeastDoubt && std::ranges::count(apart_, pair) == 0 &&
        std::ranges::count(together_, pair) == 0) {
      pairs.push_back(pair);
    }
    // Large orders are the hardest to place otherwise, so the bound rises most by them.
    share = doubt * static_cast<double>(std::min(types[pair.first].full, types[pair.second].full));
  }
  std::ranges::stable_sort(pairs, std::greater{}, [&](const Pair& pair) { return shares[pair]; });
  return pairs;
}

}  // namespace lotpack
