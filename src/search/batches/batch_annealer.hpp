// The general search: simulated annealing on explicit batches, for every mix of rules.
// landscape.hpp has the energy, and trades.hpp and ruin_and_recreate.hpp the moves.
#pragma once

#include <memory>
#include <optional>

#include "search/annealer.hpp"
#include "search/batches/landscape.hpp"
#include "search/partner_draw.hpp"

namespace lotpack {

class BatchAnnealer : public Annealer {
 public:
  /// `planned` is about the work that all runs will do, which says how much set-up pays. While
  /// `plan` leaves orders, the search first makes room for them, whatever the aim.
  BatchAnnealer(const Instance& instance, const Plan& plan, Random& random, Budget& budget,
                Work planned = kEndlessWork, Aim aim = Aim::saving);
  ~BatchAnnealer() override;

  void run(const Cooling& cooling, Cost enough, Budget& budget) override;
  [[nodiscard]] Plan last_plan() const override;
  [[nodiscard]] Plan best_plan() const override;
  [[nodiscard]] std::vector<double> tolls() const override { return tolls_; }
  void set_tolls(std::span<const double> tolls) override;

 private:
  struct Walk;

  void start_from(const Plan& plan);
  /// The work of trades for one unit of ruin and recreate.
  [[nodiscard]] double trades_per_ruin() const;
  /// Returns the work done.
  Work walk(Cost enough);
  void fade_relief(const Cooling& cooling);
  void adjust_tolls(double temperature);
  void charge_tolls(bool in_full);

  Random random_;
  Aim aim_;
  bool fades_;
  PartnerDraw partners_;
  std::unique_ptr<Walk> walk_;
  /// Trades have this much work to do before the next ruin.
  Work until_ruin_ = 0;
  /// In units of cost. Empty unless a vessel's count is large enough to be worth one.
  std::vector<double> tolls_;
  std::optional<Plan> best_;
  Cost best_cost_ = 0;
};

}  // namespace lotpack
