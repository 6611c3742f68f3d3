#include "solve/portfolio/roster.hpp"

#include <array>

#include "solve/portfolio/annealing.hpp"
#include "solve/portfolio/search_adapters.hpp"
#include "solve/portfolio/tree_packing.hpp"
#include "solve/provers/branch_and_cut.hpp"
#include "solve/provers/branching.hpp"
#include "solve/provers/merged_prover.hpp"
#include "solve/provers/part_dives.hpp"
#include "solve/provers/proximal_bound.hpp"
#include "solve/provers/separators.hpp"
#include "solve/provers/single_units.hpp"

namespace lotpack {
namespace {

using enum RosterEntry::Kind;

template <SeparatorWeights Weights>
std::unique_ptr<Technique> make_separators_on(const Instance& instance, std::uint64_t seed) {
  return make_separators(instance, Weights, seed);
}

template <ProverMaker Make>
std::unique_ptr<Technique> make_merged(const Instance& instance, std::uint64_t seed) {
  return make_merged_prover(instance, seed, Make);
}

/// For a cut list, the technique that its single units have.
template <TechniqueMaker Make>
std::unique_ptr<Technique> make_for_units_too(const Instance& instance, std::uint64_t seed) {
  std::unique_ptr<Technique> on_units = make_on_single_units(Make, instance, seed);
  return on_units ? std::move(on_units) : Make(instance, seed);
}

bool always(const Instance& /*instance*/) { return true; }

bool needs_supports(const Instance& instance) {
  return (!instance.cuts_freely() || !instance.is_plain()) && !instance.all_whole();
}

constexpr bool kAny = true;
constexpr bool kPlainOnly = false;

constexpr std::array kRoster{
    RosterEntry{"batch annealing", annealer, 3, kAny, make_for_units_too<make_batch_annealing>},
    RosterEntry{"forest annealing", annealer, 3, kPlainOnly, make_forest_annealing},
    RosterEntry{"ejection", planner, 3, kPlainOnly, make_ejection},
    RosterEntry{"set packing", planner, 12, kPlainOnly, make_tree_packing},
    RosterEntry{"dives", planner, 3, kAny, make_for_units_too<make_part_dives>},

    RosterEntry{"separators", prover, 1, kPlainOnly, make_separators_on<SeparatorWeights::volumes>,
                always},
    RosterEntry{"separators", reweighted_prover, 1, kPlainOnly,
                make_separators_on<SeparatorWeights::of_turn>},
    RosterEntry{"proximal bound", prover, 8, kAny, make_merged<make_proximal_bound>},
    RosterEntry{"branch-and-price", prover, 6, kAny,
                make_for_units_too<make_merged<make_branching>>, always},
    RosterEntry{"branch-and-price", prover, 12, kAny, make_vessel_tree_branching},
    RosterEntry{"branch-and-cut", prover, 6, kPlainOnly, make_branch_and_cut},
    RosterEntry{"supports", prover, 6, kAny, make_supports, needs_supports},
};

}  // namespace

std::span<const RosterEntry> roster() { return kRoster; }

std::string_view& technique_left_out() {
  static std::string_view name;
  return name;
}

}  // namespace lotpack
