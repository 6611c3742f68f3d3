#include "colgen/pieces/piece_program.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

namespace lotpack {
namespace {

/// An order's rows are scaled so that a full piece enters both with 1.
double full_piece(const PieceOptions::Order& order) {
  return static_cast<double>(std::max<Quantity>(order.options[PieceOptions::kMajor].most, 1));
}

bool has_amount_row(const PieceOptions::Order& order) {
  return order.batches > 1 || order.options[PieceOptions::kMinor].exists();
}

/// A count's row is in very many columns, so it is scaled down, or it would hold them all back.
double count_entry(const PieceOptions::Vessel& vessel) {
  return 1 / std::sqrt(1 + static_cast<double>(vessel.count));
}

std::uint64_t key_of(const CapacityCut& cut) {
  std::uint64_t key = 0;
  for (const Cost price : cut.list == nullptr ? std::span<const Cost>() : cut.list->prices) {
    key = Random(key + price).next();
  }
  return key + set_key(cut.orders);
}

std::int64_t in_units(double batches) {
  return static_cast<std::int64_t>(std::min(batches, 2.0) * PieceDuals::kUnit);
}

}  // namespace

PieceProgram::PieceProgram(const PieceOptions& options, const DualWeights& weights)
    : options_(options), cuts_at_(options.orders.size()) {
  for (OrderIndex index = 0; index < options.orders.size(); ++index) {
    const PieceOptions::Order& order = options.orders[index];
    const auto quantity = static_cast<double>(order.quantity);
    const double volume = quantity / static_cast<double>(options.capacity);
    const double weight =
        weights.empty() ? volume : static_cast<double>(weights[index]) / kBatchWeight;
    const double of_amount = has_amount_row(order) ? std::min(weight, volume) : 0;
    const auto pieces = static_cast<double>(order.batches);
    const double amount = has_amount_row(order) ? quantity / full_piece(order) : 0;
    rows_.push_back({pieces, pieces > 0 ? (weight - of_amount) / pieces : 0});
    rows_.push_back({amount, amount > 0 ? of_amount / amount : 0});
  }
  for (const PieceOptions::Vessel& vessel : options.vessels) {
    rows_.push_back(
        {vessel.count == kNoCount ? 0 : -static_cast<double>(vessel.count) * count_entry(vessel)});
  }
  Budget uncounted;
  for (OrderIndex index = 0; index < options.orders.size(); ++index) {
    const PieceOption major = options.orders[index].options[PieceOptions::kMajor];
    for (std::size_t vessel = 0; vessel < options.vessels.size() && major.exists(); ++vessel) {
      const std::vector<std::int64_t>& holds = options.vessels[vessel].holds;
      if (const std::int64_t amount =
              holds.empty() ? major.most : std::min(major.most, holds[index]);
          amount >= major.least) {
        add(std::array{PricedPiece{index, PieceOptions::kMajor, amount}}, vessel, uncounted);
      }
    }
  }
}

float PieceProgram::price_of(const Column& column, const PriceList* list) const {
  return list == nullptr ? 1
                         : static_cast<float>(list->prices[options_.vessels[column.vessel].index]) /
                               static_cast<float>(list->full);
}

void PieceProgram::enter_cuts(Column& column) {
  column.entries.resize(column.order_entries);
  ++stamp_;
  for (const OrderIndex order : column.orders) {
    for (const std::uint32_t cut : cuts_at_[order]) {
      if (std::exchange(cut_stamps_[cut], stamp_) != stamp_) {
        column.entries.push_back({static_cast<std::uint32_t>(first_cut_row() + cut),
                                  price_of(column, cuts_[cut].cut.list)});
      }
    }
    steps_ += 4 + 2 * std::ssize(cuts_at_[order]);
  }
  column.norm = 0;
  for (const Entry& entry : column.entries) {
    column.norm += double{entry.value} * entry.value;
  }
}

void PieceProgram::add(std::span<const PricedPiece> pieces, std::size_t vessel, Budget& budget) {
  Column column{.cost = options_.vessels[vessel].weight, .vessel = vessel, .key = vessel};
  for (const PricedPiece& piece : pieces) {
    column.key += Random((std::uint64_t{piece.order} << 32U) + piece.amount).next();
  }
  if (!column_keys_.insert(column.key).second) {
    return;
  }
  for (const PricedPiece& piece : pieces) {
    const PieceOptions::Order& order = options_.orders[piece.order];
    const auto batches = static_cast<float>(order.batches);
    column.orders.push_back(piece.order);
    column.entries.push_back(
        {2 * piece.order, piece.option == PieceOptions::kMajor ? 1 : batches / (batches + 1)});
    if (has_amount_row(order)) {
      const double share = static_cast<double>(piece.amount) / full_piece(order);
      column.entries.push_back({2 * piece.order + 1, static_cast<float>(share)});
    }
  }
  if (const PieceOptions::Vessel& own = options_.vessels[vessel]; own.count != kNoCount) {
    column.entries.push_back({static_cast<std::uint32_t>(first_count_row() + vessel),
                              static_cast<float>(-count_entry(own))});
  }
  column.order_entries = static_cast<std::uint32_t>(column.entries.size());
  enter_cuts(column);
  balance(columns_.emplace_back(std::move(column)));
  budget.spend(50 + std::exchange(steps_, 0) / 8);
}

void PieceProgram::add_cuts(std::vector<CapacityCut> cuts, Budget& budget) {
  constexpr int kMostIdleRounds = 2;
  std::vector<Cut> kept;
  for (std::size_t at = 0; at < cuts_.size(); ++at) {
    Cut& cut = cuts_[at];
    cut.idle_rounds = dual(first_cut_row() + at) > 0 ? 0 : cut.idle_rounds + 1;
    if (cut.idle_rounds > kMostIdleRounds) {
      cut_keys_.erase(key_of(cut.cut));
    } else {
      rows_[first_cut_row() + kept.size()] = rows_[first_cut_row() + at];
      kept.push_back(std::move(cut));
    }
  }
  cuts_ = std::move(kept);
  rows_.resize(first_cut_row() + cuts_.size());
  for (CapacityCut& cut : cuts) {
    if (cut_keys_.insert(key_of(cut)).second) {
      rows_.push_back({static_cast<double>(cut.need) / static_cast<double>(cut.scale())});
      cuts_.push_back({std::move(cut)});
    }
  }
  for (std::vector<std::uint32_t>& list : cuts_at_) {
    list.clear();
  }
  cut_stamps_.assign(cuts_.size(), 0);
  for (std::uint32_t at = 0; at < cuts_.size(); ++at) {
    rows_[first_cut_row() + at].load = 0;
    for (const OrderIndex order : cuts_[at].cut.orders) {
      cuts_at_[order].push_back(at);
    }
    steps_ += 3 * std::ssize(cuts_[at].cut.orders);
  }
  for (Column& column : columns_) {
    enter_cuts(column);
    for (const Entry& entry : std::span(column.entries).subspan(column.order_entries)) {
      rows_[entry.row].load += entry.value * column.amount;
    }
  }
  budget.spend(std::exchange(steps_, 0) / 6);
}

double PieceProgram::excess(const Column& column) const {
  double value = -column.cost;
  for (const Entry& entry : column.entries) {
    value += entry.value * dual(entry.row);
  }
  return value;
}

void PieceProgram::balance(Column& column) {
  const double over = excess(column);
  steps_ += 6 + std::ssize(column.entries);
  if (over <= 0 && column.amount == 0) {
    return;
  }
  const double change = std::max(-column.amount, over / (stride_ * column.norm));
  column.amount += change;
  for (const Entry& entry : column.entries) {
    Row& row = rows_[entry.row];
    row.load += entry.value * change;
    row.dual -= stride_ * entry.value * change;
  }
  steps_ += 8 + std::ssize(column.entries);
}

void PieceProgram::improve(double stride, int centres, Budget& budget) {
  constexpr int kSweepsPerCentre = 3;
  stride_ = stride;
  for (int step = 0; step < centres && !budget.halted(); ++step) {
    for (Row& row : rows_) {
      row.dual = std::max(0.0, row.dual) + stride_ * (row.need - row.load);
    }
    for (int sweep = 0; sweep < kSweepsPerCentre; ++sweep) {
      for (Column& column : columns_) {
        balance(column);
      }
    }
    budget.spend(std::exchange(steps_, 0) / 7 + std::ssize(rows_) / 4);
  }
  drop_columns();
}

/// Pure batches stay, since they keep every dual within the range that pricing can take.
void PieceProgram::drop_columns() {
  constexpr double kMostLoss = 0.02;
  std::erase_if(columns_, [&](const Column& column) {
    return column.amount == 0 && column.orders.size() > 1 && excess(column) < -kMostLoss &&
           column_keys_.erase(column.key) > 0;
  });
}

void PieceProgram::round_count_duals(PieceDuals& duals) const {
  duals.counts.resize(options_.vessels.size());
  for (std::size_t vessel = 0; vessel < duals.counts.size(); ++vessel) {
    duals.counts[vessel] =
        in_units(dual(first_count_row() + vessel) * count_entry(options_.vessels[vessel]));
  }
}

void PieceProgram::round_duals(OrderIndex index, PieceDuals& duals) const {
  const PieceOptions::Order& order = options_.orders[index];
  PieceDuals::Order& own = duals.orders[index];
  own.set(in_units(dual(2 * std::size_t{index})),
          in_units(std::min(dual(2 * std::size_t{index} + 1), 2.0) / full_piece(order)),
          order.batches);
  for (const std::uint32_t cut : own.cuts) {
    duals.cuts[cut] = in_units(dual(first_cut_row() + cut));
  }
}

void PieceProgram::round_duals(PieceDuals& duals, Budget& budget) const {
  duals.orders.resize(options_.orders.size());
  duals.cuts.assign(cuts_.size(), 0);
  round_count_duals(duals);
  duals.cut_lists.clear();
  for (const Cut& cut : cuts_) {
    duals.cut_lists.push_back(cut.cut.list);
  }
  for (OrderIndex order = 0; order < options_.orders.size(); ++order) {
    duals.orders[order].cuts.clear();
    for (const std::uint32_t cut : cuts_at_[order]) {
      if (dual(first_cut_row() + cut) > 0) {
        duals.orders[order].cuts.push_back(cut);
      }
    }
    round_duals(order, duals);
    budget.spend(3 + std::ssize(cuts_at_[order]) / 2);
  }
}

double PieceProgram::estimate() const {
  double total = 0;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    total += rows_[row].need * dual(row);
  }
  return total;
}

std::vector<UsedSupport> PieceProgram::used(const PriceList* list) const {
  std::vector<UsedSupport> used;
  for (const Column& column : columns_) {
    if (column.amount > 0) {
      used.push_back({column.orders, column.amount * price_of(column, list)});
    }
  }
  return used;
}

std::vector<VesselIndex> PieceProgram::vessels_by_use() const {
  std::vector<std::pair<double, VesselIndex>> uses;
  uses.reserve(options_.vessels.size());
  for (const PieceOptions::Vessel& vessel : options_.vessels) {
    uses.emplace_back(0, vessel.index);
  }
  for (const Column& column : columns_) {
    uses[column.vessel].first -= column.amount;
  }
  std::ranges::sort(uses);
  const auto vessels = std::views::values(uses);
  return {vessels.begin(), vessels.end()};
}

}  // namespace lotpack
