#include "colgen/bins/bin_pricing.hpp"
#include "colgen/bins/conflict_knapsack.hpp"

namespace lotpack {
namespace {

class BinHeuristic final : public HeuristicPricer {
 public:
  BinHeuristic(const OrderTypes& types, const TypeMatrix& matrix)
      : types_(types), knapsack_(types.sample(), matrix) {}

  void prepare(const Request& request, Budget& budget) override {
    request_ = request;
    items_.clear();
    for (const TypeIndex type : request.types) {
      items_.push_back({type, types_.sample().quantities[type],
                        worth_of(1 - request.duals[type] - request.member_charge), 1,
                        (*request.left)[type]});
    }
    knapsack_.load(items_, budget);
  }

  std::optional<Pattern> best_with(TypeIndex type, Budget& budget) override {
    const ConflictKnapsack::Worth floor = worth_of(1 + 1e-6 - request_.member_charge);
    knapsack_.begin(floor, type);
    Budget share((300 + 6 * static_cast<Work>(items_.size())) << (2 * request_.effort));
    knapsack_.search(share);
    budget.spend(share.spent());
    if (knapsack_.found().empty()) {
      return std::nullopt;
    }
    const std::vector<TypeIndex>& batch = knapsack_.found().back();
    for (const TypeIndex member : batch) {
      knapsack_.cheapen(member, (knapsack_.best_worth() - floor) / std::ssize(batch));
    }
    return single_batch(batch);
  }

 private:
  static ConflictKnapsack::Worth worth_of(double batches) {
    return static_cast<ConflictKnapsack::Worth>(batches * ConflictKnapsack::kUnit);
  }

  const OrderTypes& types_;
  ConflictKnapsack knapsack_;
  Request request_;
  std::vector<ConflictKnapsack::Item> items_;
};

}  // namespace

std::unique_ptr<HeuristicPricer> make_bin_heuristic(const OrderTypes& types,
                                                    const TypeMatrix& matrix) {
  return std::make_unique<BinHeuristic>(types, matrix);
}

}  // namespace lotpack
