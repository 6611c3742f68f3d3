// Finds the capacity cuts that a solution over single batches breaks: by count, and with a choice
// of vessels by a few lists of prices.
#pragma once

#include <deque>

#include "colgen/batches/batch_rows.hpp"

namespace lotpack {

class BatchCuts {
 public:
  /// `rows` must outlive this, and this the cuts that it finds.
  explicit BatchCuts(const BatchRows& rows) : rows_(rows) {}

  /// Its values serve as a measure of sets from now on. It holds in every branch.
  void offer_cover(const Certificate::Cover& cover, std::shared_ptr<const PieceValues> values);
  std::vector<CapacityCut> separate(const Master& master, Random& random, Budget& budget);

 private:
  void set_up(const Master& master, Budget& budget);

  const BatchRows& rows_;
  ProvenWeights proven_;
  std::deque<PriceList> lists_;
  /// That by count is the first.
  std::vector<CapacitySeparator> separators_;
};

}  // namespace lotpack
