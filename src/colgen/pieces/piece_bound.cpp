#include "colgen/pieces/piece_bound.hpp"

#include <algorithm>
#include <cmath>

#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

constexpr std::int64_t kOneBatch = PieceDuals::kUnit;
/// A batch must be worth this much more than it costs, to be worth looking for.
constexpr std::int64_t kPricingTolerance = kOneBatch >> 13;
constexpr int kProofBits = 16;
/// In batches: the estimate is no more exact than this.
constexpr double kLeastGain = 0.004;

}  // namespace

PieceBound::PieceBound(const Instance& instance, const Cliques& cliques, const DualWeights& start,
                       std::uint64_t seed)
    : instance_(instance),
      cliques_(cliques),
      options_(instance),
      program_(options_, start),
      pricer_(options_, duals_),
      separator_(instance),
      random_(seed),
      multipliers_(cliques.sets.size() * options_.vessels.size(),
                   kOneBatch / options_.capacity / 2),
      steps_(generate()) {}

void PieceBound::run(Cost known, Cost plan, Budget& budget) {
  budget_ = &budget;
  known_ = known;
  while (!budget.exhausted() && bound_ < plan && steps_.advance()) {
  }
}

std::int64_t PieceBound::price_of(std::size_t vessel) const {
  return static_cast<std::int64_t>(Wide{kOneBatch} * options_.vessels[vessel].cost /
                                   options_.dearest) +
         duals_.counts[vessel];
}

bool PieceBound::add_columns(std::size_t clique, std::span<const OrderIndex> sample,
                             std::int64_t most_nodes) {
  bool found = false;
  for (std::size_t vessel = 0; vessel < options_.vessels.size(); ++vessel) {
    pricer_.price({sample, std::span(novelty_[clique]).first(sample.size()),
                   price_of(vessel) + kPricingTolerance, 8 * kPricingTolerance, most_nodes, vessel},
                  multipliers_[clique * options_.vessels.size() + vessel], *budget_);
    if (!pricer_.best().empty()) {
      found = true;
      program_.add(pricer_.best(), vessel, *budget_);
    }
    for (const PricedPiece& piece : pricer_.best()) {
      program_.round_duals(piece.order, duals_);
    }
  }
  return found;
}

/// Each column lowers its duals at once, which sends the next search to other orders.
Resumable PieceBound::find_columns(std::int64_t most_nodes) {
  constexpr std::size_t kMostOrdersPerSearch = 64;
  program_.round_duals(duals_, *budget_);
  std::vector<std::uint32_t> sequence = all_orders(static_cast<OrderIndex>(cliques_.sets.size()));
  random_.shuffle(sequence);
  const std::size_t repeats = 1 + instance_.size() / sequence.size();
  OrderSet sample;
  for (const std::uint32_t at : sequence) {
    const OrderSet& clique = cliques_.sets[at];
    sample = clique;
    for (std::size_t turn = 0; turn < repeats; ++turn) {
      if (clique.size() > 2 * kMostOrdersPerSearch) {
        sample.clear();
        for (std::size_t count = 0; count < kMostOrdersPerSearch; ++count) {
          sample.push_back(clique[random_.below(clique.size())]);
        }
        std::ranges::sort(sample);
        sample.erase(std::ranges::unique(sample).begin(), sample.end());
      }
      if (!add_columns(at, sample, most_nodes) && sample.size() == clique.size()) {
        break;
      }
      if (budget_->exhausted()) {
        co_await std::suspend_always{};
      }
    }
    if (budget_->exhausted()) {
      co_await std::suspend_always{};
    }
  }
}

/// Takes `excess` off the batch's orders, as far as they have it.
void PieceBound::lower_duals(std::span<const PricedPiece> batch, std::int64_t excess) {
  std::int64_t total = 1;
  for (const PricedPiece& piece : batch) {
    const PieceDuals::Order& duals = duals_.orders[piece.order];
    total += duals.per_piece[piece.option] + duals.per_amount * piece.amount;
  }
  const auto lower = [&](std::int64_t value) {
    return static_cast<std::int64_t>(Wide{value} * std::max<std::int64_t>(total - excess, 0) /
                                     total);
  };
  for (const PricedPiece& piece : batch) {
    PieceDuals::Order& duals = duals_.orders[piece.order];
    duals.set(lower(duals.per_piece[PieceOptions::kMajor]), lower(duals.per_amount),
              options_.orders[piece.order].batches);
  }
}

/// Duals only fall here, so what was proven of one clique still holds after the next.
Resumable PieceBound::verify() {
  constexpr int kMostRepairs = 6;
  constexpr std::int64_t kMostNodes = 100'000;
  program_.round_duals(duals_, *budget_);
  std::vector<std::int64_t> worths(instance_.size(), kOneBatch);
  std::vector<std::pair<std::vector<PricedPiece>, std::size_t>> found;
  const std::size_t vessels = options_.vessels.size();
  for (std::size_t at = 0; at < multipliers_.size(); ++at) {
    const OrderSet& clique = cliques_.sets[at / vessels];
    const std::int64_t price = price_of(at % vessels);
    const std::int64_t tolerance = price >> kProofBits;
    std::int64_t worth = 0;
    for (int repairs = 0; repairs < kMostRepairs && (repairs == 0 || !pricer_.best().empty());
         ++repairs) {
      worth = pricer_.price(
          {clique, novelty_[at / vessels], price + tolerance, tolerance, kMostNodes, at % vessels},
          multipliers_[at], *budget_);
      if (!pricer_.best().empty()) {
        found.emplace_back(pricer_.best(), at % vessels);
        lower_duals(pricer_.best(), pricer_.best_value() - price);
      }
      if (!budget_->spend(std::ssize(clique) / 4)) {
        co_await std::suspend_always{};
      }
    }
    worth = worth_for_price(worth, price);
    for (const OrderIndex order : clique) {
      const std::vector<std::int64_t>& holds = options_.vessels[at % vessels].holds;
      worths[order] = std::max(worths[order], holds.empty() || holds[order] >= 0 ? worth : 0);
    }
  }
  count_bound(worths);
  for (const auto& [batch, vessel] : found) {
    program_.add(batch, vessel, *budget_);
  }
}

/// `worths` has, for each order, a value that no batch with that order passes for each batch's
/// worth of its price.
void PieceBound::count_bound(std::span<const std::int64_t> worths) {
  DualWeights weights;
  for (OrderIndex index = 0; index < instance_.size(); ++index) {
    const PieceOptions::Order& order = options_.orders[index];
    const PieceDuals::Order& duals = duals_.orders[index];
    const Wide value = Wide{duals.per_piece[PieceOptions::kMajor]} * order.batches +
                       Wide{duals.per_amount} * order.quantity;
    weights.push_back(weight_at_worth(value, worths[index]));
  }
  DualWeight total = total_weight(weights);
  for (std::size_t at = 0; at < program_.cut_count(); ++at) {
    const CapacityCut& cut = program_.cut(at);
    std::int64_t worth = kOneBatch;
    for (const OrderIndex order : cut.orders) {
      worth = std::max(worth, worths[order]);
    }
    total += weight_at_worth(duals_.cuts[at], worth) * cut.need / cut.scale();
  }
  budget_->spend(10 * Work{instance_.size()});
  bound_ = std::max(bound_, cost_of_weight(options_, duals_, total));
  if (program_.cut_count() == 0 && !instance_.loads.has_counts()) {
    separator_.offer_weights(weights);
    keep_higher(weights_, std::move(weights));
  }
}

/// Any prices give valid cuts. Those that the program pays, counts included, give strong ones.
void PieceBound::make_price_lists() {
  constexpr Cost kFullPrice = 64;
  std::int64_t dearest = 1;
  for (std::size_t vessel = 0; vessel < options_.vessels.size(); ++vessel) {
    dearest = std::max(dearest, price_of(vessel));
  }
  PriceList paid{std::vector<Cost>(instance_.loads.vessel_count(), -1), kFullPrice};
  for (std::size_t vessel = 0; vessel < options_.vessels.size(); ++vessel) {
    paid.prices[options_.vessels[vessel].index] =
        (price_of(vessel) * kFullPrice + dearest / 2) / dearest;
  }
  price_lists_ = size_price_lists(instance_, program_.vessels_by_use());
  price_lists_.push_back(std::move(paid));
  for (const PriceList& list : price_lists_) {
    price_separators_.emplace_back(instance_, list);
    budget_->spend(kWorkPerMillisecond);
  }
}

void PieceBound::add_cuts() {
  if (price_lists_.empty() && options_.vessels.size() > 1) {
    make_price_lists();
  }
  std::vector<OrderIndex> seeds = all_orders(instance_.size());
  std::vector<CapacityCut> cuts;
  const auto separate = [&](CapacitySeparator& separator, std::size_t most) {
    random_.shuffle(seeds);
    std::ranges::move(
        separator.separate(program_.used(separator.list()),
                           std::span(seeds).first(std::min<std::size_t>(seeds.size(), 500)), most,
                           random_, *budget_),
        std::back_inserter(cuts));
  };
  const std::size_t most = 10 + instance_.size() / 8;
  separate(separator_, most);
  for (CapacitySeparator& separator : price_separators_) {
    separate(separator, 1 + 2 * most / (1 + price_separators_.size()));
  }
  program_.add_cuts(std::move(cuts), *budget_);
}

/// Generates columns, with cuts if `cutting`, and then shortens the stride to settle the duals.
Resumable PieceBound::optimise(int rounds, bool cutting, std::int64_t most_nodes) {
  constexpr double kStride = 0.1;
  constexpr int kSettlingRounds = 6;
  constexpr int kCentres = 5;
  constexpr int kRoundsPerSeparation = 2;
  double stride = kStride;
  for (int round = 0; round < rounds + kSettlingRounds; ++round) {
    if (cutting && round < rounds && round % kRoundsPerSeparation == 0) {
      add_cuts();
    }
    for (Resumable steps = find_columns(most_nodes); steps.advance();) {
      co_await std::suspend_always{};
    }
    stride *= round < rounds ? 1 : 0.6;
    program_.improve(stride, kCentres, *budget_);
  }
}

double PieceBound::missing(double estimate) const {
  // Where costs are fine, no proof is exact enough to reach the last of them.
  const double unit = 1 / static_cast<double>(options_.dearest);
  return static_cast<double>(std::max(bound_, known_)) * unit +
         (1 - unit) * (0.02 + estimate / 2000) - estimate;
}

Resumable PieceBound::generate() {
  constexpr int kMostPhases = 40;
  constexpr int kMostStalls = 3;
  constexpr int kMostFailures = 3;
  novelty_ = novelty_bits(cliques_.sets, instance_.size(), *budget_);
  std::int64_t most_nodes = 200;
  double last_estimate = 0;
  for (int phase = 0, stalls = 0, failures = 0;
       phase < kMostPhases && stalls < kMostStalls && failures < kMostFailures; ++phase) {
    const int rounds = phase == 0 ? 16 : 14;
    for (Resumable steps = optimise(rounds, phase > 0, most_nodes); steps.advance();) {
      co_await std::suspend_always{};
    }
    const double estimate = program_.estimate();
    if (phase == 0 || missing(estimate) < -kLeastGain) {
      for (Resumable steps = verify(); steps.advance();) {
        co_await std::suspend_always{};
      }
    }
    if (missing(estimate) < -kLeastGain) {
      // The estimate could not be proven, so the search for columns has missed some.
      failures += phase > 0 ? 1 : 0;
      most_nodes *= phase > 0 ? 3 : 1;
    } else {
      // Progress counts if, kept up for a while, it would add a batch.
      const double gain = estimate - last_estimate;
      stalls += gain > missing(estimate) / 8 + kLeastGain ? 0
                : gain > missing(estimate) / 40           ? 1
                                                          : 2;
    }
    last_estimate = estimate;
  }
}

}  // namespace lotpack
