#include "solve/provers/merged_prover.hpp"

#include "colgen/batches/alike_orders.hpp"
#include "solve/provers/branching.hpp"

namespace lotpack {
namespace {

class MergedProver : public Technique {
 public:
  MergedProver(const Instance& instance, MergedOrders merged, std::uint64_t seed, ProverMaker make)
      : instance_(instance), merged_(std::move(merged)), prover_(make(merged_.instance, seed)) {}

  void run(const Turn& turn, std::size_t task, Budget& budget) override {
    if (!prover_) {
      return;
    }
    const Plan best = merged_.plan_of(turn.best);
    budget.spend(10 * Work{instance_.size()});
    prover_->run({best, turn.bound, turn.work, turn.keeps_memory}, task, budget);
    if (const Certificate proof = prover_->end().proof; proof.bound() > proven_) {
      proven_ = proof.bound();
      finding().proof = Certificate(instance_, Certificate::Merged{merged_.into, {proof}});
    }
  }
  [[nodiscard]] bool finished() const override { return !prover_ || prover_->finished(); }

 private:
  const Instance& instance_;
  MergedOrders merged_;
  std::unique_ptr<Technique> prover_;
  Cost proven_ = 0;
};

}  // namespace

std::unique_ptr<Technique> make_merged_prover(const Instance& instance, std::uint64_t seed,
                                              ProverMaker make) {
  std::optional<MergedOrders> merged =
      instance.is_plain() || suits_dives(instance) ? std::nullopt : merge_alike_orders(instance);
  return merged ? std::make_unique<MergedProver>(instance, std::move(*merged), seed, make)
                : make(instance, seed);
}

}  // namespace lotpack
