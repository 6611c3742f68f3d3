// The argument of a cover that holds batch by batch: multipliers on the rows of each order, and on
// cuts. The verifier searches for the batch that is worth most at those.
#pragma once

#include <memory>
#include <vector>

#include "bound/certificate.hpp"

namespace lotpack {

/// The batches that hold some of the orders cost at least `need`, if these are the only prices.
struct CutProof {
  /// They rise.
  std::vector<OrderIndex> orders;
  Cost need = 0;
  /// For each vessel, and the one that counts as a batch.
  std::vector<Cost> prices;
  Cost full = 1;
  bool keeps_counts = false;
  /// Empty, or the price of leaving each of the orders.
  std::vector<Cost> if_left = {};
  /// A step on those orders that shows it. Null for their volume.
  std::shared_ptr<const Argument> reason = {};
};

struct PieceValues final : Argument {
  PieceValues() = default;
  /// With the cover's worths and prices, and no values yet.
  PieceValues(const Instance& instance, const Certificate::Cover& cover);

  /// The values on `orders` alone, for a problem with no costs but those of its vessels.
  [[nodiscard]] PieceValues subset(std::span<const OrderIndex> orders) const;
  /// Takes all value from the order.
  void forget(std::size_t order);
  void write(ProofText& text) const override;
  void write_on(std::span<const OrderIndex> orders, ProofText& text) const override;

  /// As in Certificate::Cover. A quota's price is for `quota_size` of it.
  std::vector<std::int64_t> worths;
  Cost unit = 1;
  std::int64_t unit_value = 0;
  std::vector<std::int64_t> of_quotas;
  Quantity quota_size = 1;
  /// Each is empty, or has a value for each order: of all its amount, and of each piece, each major
  /// piece and each large piece.
  std::vector<Wide> of_amounts;
  std::vector<std::int64_t> of_places;
  std::vector<std::int64_t> of_counts;
  std::vector<std::int64_t> of_larges;
  /// The same for what each piece pays, since the order may have only so many.
  std::vector<std::int64_t> of_mosts;
  /// Each with the value of a batch at its full price.
  std::vector<std::pair<std::shared_ptr<const CutProof>, std::int64_t>> cuts;
};

}  // namespace lotpack
