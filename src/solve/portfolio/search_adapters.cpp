#include "solve/portfolio/search_adapters.hpp"

#include "colgen/cliques/clique_cover.hpp"
#include "colgen/column_search.hpp"
#include "model/size_limits.hpp"
#include "search/ejection/ejection.hpp"
#include "search/exact/support_search.hpp"
#include "solve/provers/branching.hpp"

namespace lotpack {
namespace {

/// For a plain instance: the clique cover where that is exact and small, and otherwise trees.
class ColumnTechnique : public Technique {
 public:
  ColumnTechnique(const Instance& instance, std::uint64_t seed)
      : instance_(instance), seed_(seed) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    if (!cover_ && !trees_) {
      if (auto cliques = CliqueCover::cliques_of(instance_, budget)) {
        cover_.emplace(instance_, std::move(*cliques), seed_);
      } else {
        trees_.emplace(instance_, seed_);
      }
    }
    if (cover_) {
      cover_->run(turn.bound, turn.best.batch_count(), budget);
      finding() = {cover_->take_plan(),
                   Certificate(instance_, Certificate::Exhausted{cover_->lower_bound()})};
    } else if (trees_) {
      run_trees(*trees_, turn, budget);
    }
  }

  [[nodiscard]] bool finished() const override {
    return (cover_ && cover_->finished()) || (trees_ && trees_->finished());
  }
  [[nodiscard]] bool declined() const override { return trees_ && trees_->too_large_to_prove(); }

 private:
  void run_trees(ColumnSearch& search, const Turn& turn, Budget& budget) {
    if (turn.best != offered_) {
      offered_ = turn.best;
      search.offer(offered_);
    }
    search.offer_bound(turn.bound);
    if (turn.weights != nullptr) {
      search.offer_weights(*turn.weights);
    }
    search.run(budget);
    finding() = {search.take_plan(),
                 Certificate(instance_, Certificate::Exhausted{search.lower_bound()}),
                 search.take_weights()};
  }

  const Instance& instance_;
  std::uint64_t seed_;
  std::optional<CliqueCover> cover_;
  std::optional<ColumnSearch> trees_;
  Plan offered_;
};

class SupportTechnique : public Technique {
 public:
  explicit SupportTechnique(const Instance& instance) : instance_(instance), search_(instance) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    std::optional<Plan> plan = search_.run(instance_.cost_of(turn.best), budget);
    const Cost least = instance_.cost_of(plan ? *plan : turn.best);
    finding() = {std::move(plan),
                 Certificate(instance_, Certificate::Exhausted{search_.lower_bound(least)})};
  }

  [[nodiscard]] bool finished() const override { return search_.finished(); }

 private:
  const Instance& instance_;
  SupportSearch search_;
};

class EjectionTechnique : public Technique {
 public:
  EjectionTechnique(const Instance& instance, std::uint64_t seed)
      : instance_(instance), random_(seed) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    if (!search_ || search_->record() > turn.best.batch_count()) {
      search_.reset();
      if (EjectionSearch::can_start_from(instance_, turn.best)) {
        search_.emplace(instance_, turn.best, random_.next());
      }
    }
    finished_ = !search_;
    if (search_) {
      finding().plan = search_->run(turn.bound, budget);
    }
  }

  [[nodiscard]] bool finished() const override { return finished_; }

 private:
  const Instance& instance_;
  Random random_;
  std::optional<EjectionSearch> search_;
  bool finished_ = false;
};

}  // namespace

std::unique_ptr<Technique> make_columns(const Instance& instance, std::uint64_t seed) {
  if (!instance.is_plain()) {
    return make_batch_branching(instance, seed);
  }
  return ColumnSearch::suits(instance) ? std::make_unique<ColumnTechnique>(instance, seed)
                                       : nullptr;
}

std::unique_ptr<Technique> make_supports(const Instance& instance, std::uint64_t /*seed*/) {
  const bool suits =
      (!instance.cuts_freely() || !instance.is_plain()) && SupportSearch::suits(instance);
  return suits ? std::make_unique<SupportTechnique>(instance) : nullptr;
}

std::unique_ptr<Technique> make_ejection(const Instance& instance, std::uint64_t seed) {
  const bool suits = instance.is_plain() && instance.orders_per_batch > 2 &&
                     instance.size() <= size_limits().most_orders_for_ejection;
  return suits ? std::make_unique<EjectionTechnique>(instance, seed) : nullptr;
}

}  // namespace lotpack
