#include "solve/provers/single_units.hpp"

#include <algorithm>

#include "model/size_limits.hpp"

namespace lotpack {
namespace {

class UnitsArgument final : public Argument {
 public:
  explicit UnitsArgument(Certificate of_units) : of_units_(std::move(of_units)) {}

  void write(ProofText& text) const override {
    text.line("units");
    text.derive([&] { of_units_.write(text); });
  }

 private:
  Certificate of_units_;
};

class OnSingleUnits final : public Technique {
 public:
  OnSingleUnits(const Instance& instance, SingleUnits units, TechniqueMaker make,
                std::uint64_t seed)
      : instance_(instance), units_(std::move(units)), inner_(make(units_.instance(), seed)) {}

  [[nodiscard]] bool was_refused() const { return !inner_; }

  std::size_t begin(const Turn& turn) override {
    best_ = units_.split(turn.best);
    weights_ = {turn.weights == nullptr ? DualWeights() : units_.split(turn.weights->values)};
    return inner_->begin(translated(turn));
  }
  void run(const Turn& turn, std::size_t task, Budget& budget) override {
    inner_->run(translated(turn), task, budget);
    budget.spend(20 * Work{units_.instance().size()});
  }
  Finding end() override {
    const Finding found = inner_->end();
    return {found.plan ? std::optional(units_.joined(*found.plan)) : std::nullopt,
            joined(found.proof),
            {units_.joined(found.weights.values)}};
  }
  [[nodiscard]] bool is_warming_up() const override { return inner_->is_warming_up(); }
  [[nodiscard]] bool finished() const override { return inner_->finished(); }
  [[nodiscard]] bool declined() const override { return inner_->declined(); }
  bool shrink() override { return inner_->shrink(); }

 private:
  [[nodiscard]] Turn translated(const Turn& turn) const {
    return {best_, turn.bound, turn.work, turn.keeps_memory, &weights_};
  }

  /// The units of an order can change places, so a cover still holds with their mean value. A
  /// search that told them apart has no such form.
  [[nodiscard]] Certificate joined(const Certificate& proof) const {
    const auto argument = std::make_shared<UnitsArgument>(proof);
    const auto* cover = std::get_if<Certificate::Cover>(proof.step());
    if (cover != nullptr && cover->parts.empty() && proof.written_bound() == proof.bound()) {
      Certificate::Cover own = *cover;
      own.values = units_.joined(cover->values);
      own.argument = argument;
      return {instance_, std::move(own)};
    }
    Certificate own(Certificate::Argued{proof.written_bound(), argument});
    own.raise_to(Certificate(Certificate::Exhausted{proof.bound()}));
    return own;
  }

  const Instance& instance_;
  SingleUnits units_;
  std::unique_ptr<Technique> inner_;
  Plan best_;
  ArguedWeights weights_;
};

bool has_only_units(const Instance& instance) {
  if (instance.loads.steps.empty() || instance.compatibility.pairs ||
      instance.compatibility.conflicts) {
    return false;
  }
  LoadRules others = instance.loads;
  others.steps.clear();
  return others.are_plain();
}

}  // namespace

std::optional<SingleUnits> SingleUnits::of(const Instance& instance) {
  if (instance.size() > size_limits().most_single_units || !has_only_units(instance)) {
    return std::nullopt;
  }
  SingleUnits units;
  std::vector<Quantity> sizes;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity quantity = instance.quantities[order];
    const Quantity size = instance.is_whole(order) ? quantity : instance.loads.step(order);
    if (size < instance.smallest_piece(order) || quantity % size != 0 ||
        (size == 1 && quantity > 1) ||
        quantity / size > size_limits().most_single_units - std::ssize(sizes)) {
      return std::nullopt;
    }
    units.starts_.push_back(static_cast<OrderIndex>(sizes.size()));
    sizes.insert(sizes.end(), static_cast<std::size_t>(quantity / size), size);
    units.owners_.resize(sizes.size(), order);
  }
  units.starts_.push_back(static_cast<OrderIndex>(sizes.size()));
  if (instance.orders_per_batch <
      std::min<Quantity>(instance.size(), instance.capacity / std::ranges::min(sizes))) {
    return std::nullopt;
  }
  units.units_ = {instance.capacity, kUnlimited, sizes, sizes,
                  instance.compatibility.subset(units.owners_)};
  for (OrderIndex unit = 1; unit < sizes.size(); ++unit) {
    if (units.owners_[unit - 1] == units.owners_[unit] &&
        !units.units_.compatible(unit - 1, unit)) {
      return std::nullopt;
    }
  }
  return units;
}

Plan SingleUnits::split(const Plan& plan) const {
  Plan result;
  std::vector<OrderIndex> next = starts_;
  std::vector<Piece> pieces;
  for (const Batch batch : plan) {
    for (BatchCount copy = 0; copy < batch.repeat; ++copy) {
      pieces.clear();
      for (const auto [order, amount] : batch.pieces) {
        const Quantity size = units_.quantities[starts_[order]];
        for (Quantity left = amount; left > 0; left -= size) {
          pieces.push_back({next[order]++, size});
        }
      }
      result.add(pieces, 1);
    }
  }
  return result;
}

Plan SingleUnits::joined(const Plan& plan) const {
  Plan result;
  std::vector<Piece> units;
  std::vector<Piece> pieces;
  for (const Batch batch : plan) {
    units.assign(batch.pieces.begin(), batch.pieces.end());
    std::ranges::sort(units, {}, &Piece::order);
    pieces.clear();
    for (const auto [unit, size] : units) {
      if (pieces.empty() || pieces.back().order != owners_[unit]) {
        pieces.push_back({owners_[unit], 0});
      }
      pieces.back().quantity += size;
    }
    result.add(pieces, batch.repeat);
  }
  return result;
}

DualWeights SingleUnits::split(const DualWeights& weights) const {
  DualWeights result;
  for (OrderIndex order = 0; order < weights.size(); ++order) {
    result.resize(starts_[order + 1], weights[order] / (starts_[order + 1] - starts_[order]));
  }
  return result;
}

DualWeights SingleUnits::joined(const DualWeights& weights) const {
  DualWeights result(weights.empty() ? 0 : starts_.size() - 1);
  for (OrderIndex unit = 0; unit < weights.size(); ++unit) {
    result[owners_[unit]] += weights[unit];
  }
  return result;
}

std::unique_ptr<Technique> make_on_single_units(TechniqueMaker make, const Instance& instance,
                                                std::uint64_t seed) {
  std::optional<SingleUnits> units = SingleUnits::of(instance);
  if (!units) {
    return nullptr;
  }
  auto technique = std::make_unique<OnSingleUnits>(instance, std::move(*units), make, seed);
  return technique->was_refused() ? nullptr : std::move(technique);
}

}  // namespace lotpack
