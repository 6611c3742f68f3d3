#include "colgen/core/metered_simplex.hpp"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>

namespace lotpack {
namespace {

class SimplexMeter final : public ClpEventHandler {
 public:
  explicit SimplexMeter(Budget* const* budget) : budget_(budget) {}

  int event(Event which) override {
    constexpr int kGoOn = -1;
    constexpr int kStop = 0;
    // A solve that is stopped must refactorise, so each call is let do enough to be worth that.
    constexpr int kFewestIterations = 30;
    if (which != endOfIteration) {
      return kGoOn;
    }
    const ClpFactorization& factors = *model_->factorization();
    const Work entries =
        Work{factors.numberElementsL()} + factors.numberElementsU() + factors.numberElementsR();
    Budget& budget = **budget_;
    budget.spend(250 + model_->numberRows() + model_->getNumElements() / 5 + entries);
    const bool pause = budget.exhausted() && model_->numberIterations() >= kFewestIterations;
    return pause || budget.halted() ? kStop : kGoOn;
  }

  [[nodiscard]] ClpEventHandler* clone() const override { return new SimplexMeter(*this); }

 private:
  Budget* const* budget_;
};

}  // namespace

MeteredSimplex::MeteredSimplex() {
  setLogLevel(0);
  scaling(0);
  setPerturbation(50);
  // The dense part of the factorisation calls LAPACK, whose rounding differs from system to system.
  factorization()->setDenseThreshold(0);
  const SimplexMeter meter(&budget_);
  passInEventHandler(&meter);
}

bool MeteredSimplex::solve(SimplexMethod method, Budget& budget) {
  constexpr int kStoppedByHandler = 5;
  budget.spend(8000 + 60 * Work{numberRows()} + 6 * Work{getNumElements()});
  budget_ = &budget;
  if (method == SimplexMethod::dual) {
    dual();
  } else {
    primal();
  }
  budget_ = nullptr;
  return status() != kStoppedByHandler;
}

}  // namespace lotpack
