// Writes each kind of certificate as steps of a proof.
#include <algorithm>

#include "bound/certificate.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// A leaf of a branch tree, with the choices that are still to write from the last to the next.
struct Leaf {
  std::vector<const Certificate::Path*> choices;
  const Certificate* proof = nullptr;
};

/// A node starts with its parent's certificate, so the leaves below a choice may all have one.
void write_leaves(std::span<Leaf> leaves, ProofText& text) {
  const Certificate& first = *leaves.front().proof;
  if (std::ranges::all_of(leaves, [&](const Leaf& leaf) {
        return leaf.proof->written_step() == first.written_step();
      })) {
    return first.write(text);
  }
  text.line(leaves.front().choices.back()->line);
  const auto second = std::ranges::stable_partition(
      leaves, [](const Leaf& leaf) { return !leaf.choices.back()->is_second; });
  std::ranges::for_each(leaves, [](Leaf& leaf) { leaf.choices.pop_back(); });
  write_leaves({leaves.begin(), second.begin()}, text);
  write_leaves(second, text);
}

void write_step(const Certificate::Cases& split, ProofText& text) {
  std::vector<Leaf> leaves;
  for (std::size_t at = 0; at < split.cases.size(); ++at) {
    Leaf& leaf = leaves.emplace_back(Leaf{{}, &split.cases[at]});
    for (const auto* path = split.paths[at].get(); path != nullptr; path = path->before.get()) {
      leaf.choices.push_back(path);
    }
  }
  write_leaves(leaves, text);
}

void write_step(const Certificate::Cover& cover, ProofText& text) { cover.argument->write(text); }
void write_step(const Certificate::Argued& own, ProofText& text) { own.argument->write(text); }
void write_step(const Certificate::Exhausted& search, ProofText& text) {
  // Unlike a cover, it gives little if it is cut short.
  text.line("search", search.cost, 4 * text.effort());
}

void write_step(const Certificate::PricedParts& priced, ProofText& text) {
  text.line("price", priced.scale).add_all(priced.prices);
  if (!priced.of_quotas.empty()) {
    text.line("quotas", priced.quota_size).add_all(priced.of_quotas);
  }
  text.line("parts");
  for (const std::vector<OrderIndex>& orders : *priced.orders) {
    text.line("part").add_all(orders);
  }
  for (const Certificate& part : priced.parts) {
    text.line("keep", 1).add_all(all_orders(static_cast<OrderIndex>(priced.prices.size())));
    text.derive([&] { part.write(text); });
  }
}

void write_step(const Certificate::Merged& merged, ProofText& text) {
  text.line("merge").add_all(merged.into);
  text.derive([&] { merged.proofs.front().write(text); });
}

void write_step(const Certificate::Volumes& volumes, ProofText& text) {
  const auto part_of = [&](OrderIndex order) { return volumes.parts[order]; };
  std::vector<OrderIndex> orders = all_orders(static_cast<OrderIndex>(volumes.parts.size()));
  std::erase_if(orders,
                [&](OrderIndex order) { return part_of(order) == Certificate::Cover::kNoPart; });
  std::ranges::stable_sort(orders, {}, part_of);
  std::size_t parts = volumes.parts.empty() ? 1 : 0;
  for (std::size_t at = 0; at < orders.size(); ++at) {
    if (at == 0) {
      text.line("parts");
    }
    if (at == 0 || part_of(orders[at]) != part_of(orders[at - 1])) {
      text.line("part");
      ++parts;
    }
    text.add(orders[at]);
  }
  for (; parts > 0; --parts) {
    text.line("volume");
  }
}

void write_step(const Certificate::Apart& apart, ProofText& text) {
  text.line("parts");
  std::ranges::for_each(apart.orders, [&](OrderIndex order) { text.line("part", order); });
  std::ranges::for_each(apart.orders, [&](OrderIndex) { text.line("alone"); });
}

void write_step(const Certificate::Subset& subset, ProofText& text) {
  text.line("parts").line("part").add_all(subset.orders);
  text.derive([&] { subset.proofs.front().write(text); });
}

/// The count is a cut on all orders, and each batch is worth the same of it.
void write_step(const Certificate::Counted& counted, ProofText& text) {
  // The same steps then give the cost at once, unless it is the count that they pass.
  if (counted.vessels == 1 && counted.cost < Certificate::kNoPlan) {
    return counted.proofs.front().write(text);
  }
  constexpr std::int64_t kWorth = std::int64_t{1} << 44U;
  const std::vector<int> ones(counted.vessels, 1);
  text.line("cover", 0, 1, text.effort()).line("worths", kWorth);
  text.line("cuts", 1, text.cuts.emplace(std::make_shared<int>(), text.cuts.size()).first->second,
            kWorth);
  text.line("cut", counted.proofs.front().written_bound(), 1, 0).add_all(ones);
  text.line("on").add_all(all_orders(counted.orders));
  text.derive([&] { counted.proofs.front().write(text); });
}

}  // namespace

void Certificate::write(ProofText& text) const {
  if (written_bound_ == 0) {
    text.line("none");
    return;
  }
  std::visit([&](const auto& step) { write_step(step, text); }, *written_);
}

}  // namespace lotpack
