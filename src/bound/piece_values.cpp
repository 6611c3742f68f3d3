#include "bound/piece_values.hpp"

#include <algorithm>
#include <bit>

#include "util/gather.hpp"

namespace lotpack {
namespace {

void write_cut(const CutProof& cut, ProofText& text) {
  text.line("cut", cut.need, cut.full, cut.keeps_counts).add_all(cut.prices);
  text.line("on").add_all(cut.orders);
  if (!cut.if_left.empty()) {
    text.line("left").add_all(cut.if_left);
  }
  text.derive([&] { cut.reason ? cut.reason->write(text) : void(text.line("volume")); });
}

}  // namespace

PieceValues::PieceValues(const Instance& instance, const Certificate::Cover& cover)
    : worths(cover.worths),
      unit(cover.unit),
      unit_value(cover.unit_value),
      of_quotas(cover.of_quotas),
      quota_size(instance.capacity) {}

PieceValues PieceValues::subset(std::span<const OrderIndex> orders) const {
  const auto of_orders = [&](const auto& values) {
    return values.empty() ? values : gather(values, orders);
  };
  PieceValues part;
  part.of_amounts = of_orders(of_amounts);
  part.of_places = of_orders(of_places);
  part.of_counts = of_orders(of_counts);
  part.of_larges = of_orders(of_larges);
  part.of_mosts = of_orders(of_mosts);
  return part;
}

void PieceValues::forget(std::size_t order) {
  of_amounts[order] = 0;
  for (std::vector<std::int64_t>* row : {&of_places, &of_counts, &of_larges, &of_mosts}) {
    if (!row->empty()) {
      (*row)[order] = 0;
    }
  }
}

void PieceValues::write_on(std::span<const OrderIndex> orders, ProofText& text) const {
  PieceValues part = subset(orders);
  part.worths = worths;
  part.write(text);
}

void PieceValues::write(ProofText& text) const {
  // The verifier rounds every piece up by a unit or two, so a batch should be worth very many.
  constexpr int kBatchBits = 44;
  constexpr int kMostBits = 58;
  const auto bits = [](std::int64_t value) {
    return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(value)));
  };
  const int of_worths = bits(std::ranges::max(worths));
  int of_pieces = 0;
  for (const std::vector<std::int64_t>* row : {&of_places, &of_counts, &of_larges}) {
    of_pieces = row->empty() ? of_pieces : std::max(of_pieces, bits(std::ranges::max(*row)));
  }
  const int shift = std::min(kBatchBits - (unit_value > 0 ? bits(unit_value) : of_worths),
                             kMostBits - std::max(of_worths, of_pieces));
  const auto scaled = [&](Wide value) { return shift >= 0 ? value << shift : value >> -shift; };
  // Any worth at all would let a vessel that costs nothing hold everything for nothing.
  const bool leaves_margin = unit_value > 0 && std::ranges::min(worths) == 0;
  const auto value_of = [&](Wide value) {
    const Wide own = scaled(value);
    return leaves_margin ? std::max<Wide>(0, own - (own >> 34U) - 16) : own;
  };
  const auto write_row = [&](std::string_view word, const auto& values, const auto& convert) {
    if (std::ranges::any_of(values, [](Wide value) { return value > 0; })) {
      text.line(word);
      std::ranges::for_each(values, [&](Wide value) { text.add(convert(value)); });
    }
  };
  text.line("cover", scaled(unit_value), unit, text.effort()).line("worths");
  std::ranges::for_each(worths, [&](Wide worth) { text.add(-scaled(-worth)); });
  write_row("amounts", of_amounts, value_of);
  write_row("places", of_places, value_of);
  write_row("counts", of_counts, value_of);
  write_row("larges", of_larges, value_of);
  write_row("mosts", of_mosts, scaled);
  if (!of_quotas.empty()) {
    text.line("quotas", quota_size);
    std::ranges::for_each(of_quotas, [&](Wide price) { text.add(scaled(price)); });
  }
  std::vector<const CutProof*> fresh;
  for (const auto& [cut, value] : cuts) {
    if (text.cuts.try_emplace(cut, text.cuts.size()).second) {
      fresh.push_back(cut.get());
    }
  }
  if (!cuts.empty()) {
    text.line("cuts", fresh.size());
    for (const auto& [cut, value] : cuts) {
      text.add(text.cuts.at(cut)).add(value_of(value));
    }
  }
  std::ranges::for_each(fresh, [&](const CutProof* cut) { write_cut(*cut, text); });
}

}  // namespace lotpack
