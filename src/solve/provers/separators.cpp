#include "solve/provers/separators.hpp"

#include <algorithm>

#include "bound/separator_search.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/size_limits.hpp"

namespace lotpack {
namespace {

/// Cools in ever longer cycles, each from the start, for as long as they promise a higher bound.
class SeparatorTechnique : public Technique {
 public:
  SeparatorTechnique(const Instance& instance, Graph graph, SeparatorWeights weights,
                     std::uint64_t seed)
      : instance_(instance), graph_(std::move(graph)), weights_(weights), random_(seed) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    bound_ = std::max(bound_, turn.bound);
    while (!finished_ && bound_ < turn.best.batch_count() && !budget.exhausted()) {
      if (!search_) {
        search_.emplace(graph_, weights_ == SeparatorWeights::volumes
                                    ? volume_weights(instance_, graph_)
                                    : *turn.weights);
        budget.spend(10 * work_to_count());
      }
      const double left = 1 - static_cast<double>(moves_) / static_cast<double>(cycle_moves());
      const Work work = search_->try_move(kHottest * left * left, random_);
      budget.spend(work);
      uncounted_work_ += work;
      const bool last = ++moves_ == cycle_moves();
      if (search_->estimate() > bound_ && (last || uncounted_work_ > work_to_count())) {
        count(*search_, budget);
      }
      if (last) {
        end_cycle(search_->estimate());
      }
    }
    finished_ = finished_ || bound_ >= turn.best.batch_count();
  }

  [[nodiscard]] bool finished() const override { return finished_; }

 private:
  static constexpr double kHottest = 0.25;
  static constexpr Work kFirstSweeps = 8;
  static constexpr Work kMostSweeps = 512;
  /// Up to this many, a cycle is cheap enough to try although the last one gained nothing.
  static constexpr Work kFewMoves = 100'000;

  [[nodiscard]] Work cycle_moves() const { return sweeps_ * instance_.size(); }
  [[nodiscard]] Work work_to_count() const {
    return instance_.size() + static_cast<Work>(graph_.edge_count());
  }

  void count(const SeparatorSearch& search, Budget& budget) {
    const Certificate proof(instance_, search.cover(instance_));
    const BatchCount found = proof.bound();
    finding().proof.raise_to(proof);
    budget.spend(work_to_count());
    uncounted_work_ = 0;
    gained_ = gained_ || found > bound_;
    bound_ = std::max(bound_, found);
  }

  void end_cycle(BatchCount reached) {
    // Cycles differ by chance, so a gain earns a few more, whatever they reach.
    constexpr int kCyclesForGain = 3;
    cycles_earned_ = std::exchange(gained_, false) ? kCyclesForGain : cycles_earned_ - 1;
    const bool is_worth_trying =
        sweeps_ < kMostSweeps && 4 * cycle_moves() <= kFewMoves && reached >= bound_ - 1;
    finished_ = cycles_earned_ <= 0 && !is_worth_trying;
    sweeps_ = std::min(4 * sweeps_, kMostSweeps);
    moves_ = 0;
    search_.reset();
  }

  const Instance& instance_;
  Graph graph_;
  SeparatorWeights weights_;
  Random random_;
  std::optional<SeparatorSearch> search_;
  Work sweeps_ = kFirstSweeps;
  Work moves_ = 0;
  /// Counting takes as long as many moves on a large graph, so it waits for as much other work.
  Work uncounted_work_ = 0;
  BatchCount bound_ = 0;
  int cycles_earned_ = 0;
  bool gained_ = false;
  bool finished_ = false;
};

}  // namespace

std::unique_ptr<Technique> make_separators(const Instance& instance, SeparatorWeights weights,
                                           std::uint64_t seed) {
  const OrderIndex size = instance.size();
  if (size > size_limits().most_orders_for_separators) {
    return nullptr;
  }
  std::optional<Graph> graph = list_pairs(instance.compatibility, size,
                                          size_limits().most_pairs_per_order_for_separators * size);
  return graph ? std::make_unique<SeparatorTechnique>(instance, std::move(*graph), weights, seed)
               : nullptr;
}

}  // namespace lotpack
