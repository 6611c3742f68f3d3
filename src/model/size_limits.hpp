// The sizes at which techniques start and stop. No limit can make a plan or a bound wrong: it only
// says where a technique is worth its time and memory.
#pragma once

#include <cstddef>

#include "lotpack/types.hpp"

namespace lotpack {

struct SizeLimits {
  /// With more orders in unproven components, only a window of them is worked on in full.
  OrderIndex most_orders_in_memory = 50'000;

  /// Separators are cheap only in sparse graphs, and a move must stay in the cache.
  OrderIndex most_orders_for_separators = 100'000;
  std::size_t most_pairs_per_order_for_separators = 10;

  /// Merged twins cannot be branched on, which small components need more than speed.
  OrderIndex fewest_orders_to_merge_twins = 16;
  /// Twins are told apart again for branching, which ends in time only on this many orders.
  OrderIndex most_orders_to_split_twins = 250;
  /// Up to this many units are planned as whole orders. More are planned by their counts.
  OrderIndex most_single_units = 5'000;
  /// One row for each type: beyond this a simplex takes seconds for each solve.
  OrderIndex most_types_for_simplex = 2'500;
  /// Finding the twins sorts all orders, and cannot be halted.
  OrderIndex most_orders_for_simplex = 100'000;
  /// A pass of exact tree pricing visits every edge of the hypergraph.
  std::size_t most_edges_for_simplex = 30'000;
  std::size_t more_edges_per_type_for_simplex = 12;

  /// Over single batches, a simplex can dive on this many types, and branch on this many.
  OrderIndex most_types_for_batch_dives = 1'200;
  OrderIndex most_types_for_batch_branching = 160;
  /// It is as quick as the proximal method on fewer orders.
  OrderIndex fewest_orders_for_proximal_batches = 16;
  /// With many orders, each of which has many partners, sizes alone give nearly the same bound.
  OrderIndex fewest_orders_for_coarse_model = 1'500;
  double fewest_partners_for_coarse_model = 60;
  /// With this many of both, cliques are too large to verify, and add next to nothing to that.
  OrderIndex fewest_orders_to_skip_dense_cliques = 20'000;
  double fewest_partners_to_skip_dense_cliques = 300;
  /// Verifying visits each member of each clique in each vessel. Beyond this, ranges get coarser.
  std::size_t most_clique_members = 3'000'000;
  std::size_t most_clique_members_per_order = 400;
  std::size_t fewest_clique_members_per_order = 16;
  /// Branching on the count of one clique says little where it has many like it.
  std::size_t most_cliques_per_order_for_cover = 12;

  /// A simplex is as quick as the proximal method over trees on fewer orders.
  OrderIndex fewest_orders_for_proximal = 30;
  /// Setting up the pricing cannot be halted, which caps the orders and the edges.
  OrderIndex most_orders_for_proximal = 50'000;
  std::size_t most_edges_for_proximal = 250'000;
  std::size_t most_edges_per_order_for_proximal = 16;

  /// The search over supports lists them all, and recurses once for each batch.
  /// A support is a word of bits, so more than 64 orders are never taken.
  OrderIndex most_orders_for_supports = 64;
  std::size_t most_supports = 20'000;
  BatchCount most_batches_for_supports = 2'000;

  /// The ejection search keeps a table of all pairs.
  OrderIndex most_orders_for_ejection = 4'096;

  /// Branch-and-price does better than set packing on fewer orders.
  OrderIndex fewest_orders_for_packing = 250;
  /// Set packing keeps many trees for each order, and their number explodes with the degree.
  OrderIndex most_orders_for_packing = 50'000;
  std::size_t most_pairs_per_order_for_packing = 8;

  /// A smaller problem's first plans are made in full at any time limit, since they are quick.
  OrderIndex fewest_orders_to_halt_first_plans = 20'000;
  /// A larger component is swept in one style only.
  OrderIndex most_orders_for_all_sweeps = 5'000;
  /// The matching lists all pairs of so few orders, where an index would not pay.
  OrderIndex most_orders_to_list_for_matching = 128;
  /// With fewer partners for each order, the size that closes a group is seldom among them.
  double fewest_partners_to_close_groups = 40;
  /// Under range rules a look-up slows as the orders grow, until annealing gains more in that time.
  OrderIndex most_ranged_orders_to_close_groups = 20'000;

  /// Annealing works on regions, which fit the cache and run in parallel. They have at least this
  /// many orders, and in a huge component six times as many.
  OrderIndex orders_in_region = 700;
  /// A region keeps few pairs of a pair list, so that is only halved, and only from here on.
  OrderIndex fewest_orders_to_halve_pair_lists = 16'000;

  /// The second stage starts hot on so few orders, and gives them every round.
  OrderIndex most_orders_for_hot_rounds = 100;
  /// Trying every choice of batches takes exponential time: for the least surplus, with a first
  /// plan, and on a part under a price on counted vessels.
  OrderIndex most_orders_for_least_surplus = 8;
  OrderIndex most_orders_to_search_at_once = 6;
  OrderIndex most_orders_to_search_priced_parts = 10;
  /// The search for incompatible orders keeps a table of all pairs.
  OrderIndex most_orders_for_matrix = 2'048;
  /// The cliques of so few orders are listed with no estimate of their pairs first.
  OrderIndex most_orders_always_listed = 64;

  /// What a limit on the orders in a batch costs is estimated from this many orders.
  OrderIndex most_orders_to_sample = 5'000;
  /// A larger book is only sampled if its batches have much room, since it takes time.
  OrderIndex most_orders_always_sampled = 300;
};

/// Only tests change them, between solves, to reach on small instances what large ones run.
SizeLimits& size_limits();

}  // namespace lotpack
