#include "solve/provers/branch_and_cut.hpp"

#include "colgen/cliques/clique_cover.hpp"
#include "solve/provers/resumable_technique.hpp"

namespace lotpack {
namespace {

class BranchAndCut final : public ResumableTechnique {
 public:
  BranchAndCut(const Instance& instance, std::uint64_t seed)
      : ResumableTechnique(instance), seed_(seed) {}

 private:
  Resumable work() override {
    auto cliques = CliqueCover::cliques_of(instance(), *stakes().budget);
    if (!cliques) {
      co_return;
    }
    for (CliqueCover cover(instance(), std::move(*cliques), seed_); !cover.finished();
         co_await std::suspend_always{}) {
      cover.run(stakes().known, stakes().best, *stakes().budget);
      report(cover.proof());
      if (std::optional<Plan> plan = cover.take_plan()) {
        report(std::move(*plan));
      }
    }
  }

  std::uint64_t seed_;
};

}  // namespace

std::unique_ptr<Technique> make_branch_and_cut(const Instance& instance, std::uint64_t seed) {
  return CliqueCover::suits(instance) ? std::make_unique<BranchAndCut>(instance, seed) : nullptr;
}

}  // namespace lotpack
