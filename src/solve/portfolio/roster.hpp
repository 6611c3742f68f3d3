// The table of all techniques.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

struct RosterEntry {
  enum class Kind : std::uint8_t {
    /// Looks for plans from the first turn on, and needs little memory between turns.
    annealer,
    planner,
    prover,
    /// A prover that works on the dual weights of the others, and begins again when they rise.
    reweighted_prover,
  };

  std::string_view name;
  Kind kind = Kind::planner;
  /// Its share of the work against the others, as far as their gains do not decide.
  double weight = 1;
  /// Whether it takes instances that are not plain.
  bool takes_load_rules = false;
  /// Null where it does not suit the instance, which must outlive it.
  std::unique_ptr<Technique> (*make)(const Instance& instance, std::uint64_t seed) = nullptr;
  /// For a prover: whether `make` refuses the instance for its size, and not for its kind.
  bool (*too_large)(const Instance& instance) = nullptr;

  [[nodiscard]] bool proves() const { return kind >= Kind::prover; }
};

std::span<const RosterEntry> roster();

/// The name of a technique that solves leave out, to measure what it earns. Only tests and
/// benchmarks set it, between solves.
std::string_view& technique_left_out();

}  // namespace lotpack
