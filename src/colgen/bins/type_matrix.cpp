#include "colgen/bins/type_matrix.hpp"

#include <bit>

namespace lotpack {

TypeMatrix::TypeMatrix(const OrderTypes& types, Budget& budget)
    : words_((types.size() + 63) / 64), bits_(words_ * types.size(), 0) {
  // Walking the list of conflicts is much quicker than searching it for every pair.
  const Compatibility& rules = types.sample().compatibility;
  const Compatibility unlisted{rules.classes,   rules.range_rules, rules.allow_rules, {}, {},
                               rules.near_rules};
  for (TypeIndex a = 0; a < types.size() && !budget.halted(); ++a) {
    if (rules.pairs) {
      for (const TypeIndex b : rules.pairs->neighbours(a)) {
        set(a, b, unlisted.meet_rules(a, b));
      }
    } else {
      for (TypeIndex b = 0; b < types.size(); ++b) {
        set(a, b, unlisted.meet_rules(a, b));
      }
    }
    if (rules.conflicts) {
      for (const TypeIndex b : rules.conflicts->neighbours(a)) {
        set(a, b, false);
      }
    }
    set(a, a, types.compatible(a, a));
    budget.spend(types.size() / 2);
  }
  for (const std::uint64_t word : bits_) {
    density_ += std::popcount(word);
  }
  density_ /= static_cast<double>(types.size()) * types.size();
}

void TypeMatrix::set(TypeIndex a, TypeIndex b, bool value) {
  std::uint64_t& word = bits_[a * words_ + b / 64];
  word = (word & ~(std::uint64_t{1} << (b % 64))) | (std::uint64_t{value ? 1U : 0U} << (b % 64));
}

void TypeMatrix::part(TypeIndex a, TypeIndex b) {
  set(a, b, false);
  set(b, a, false);
}

}  // namespace lotpack
