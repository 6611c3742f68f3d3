// Phrases that the summary of a run and that of a check share.
#pragma once

#include <string>

#include "lotpack/problem.hpp"
#include "lotpack/rational.hpp"
#include "lotpack/result.hpp"
#include "lotpack/types.hpp"
#include "lotpack/vessel.hpp"
#include "util/figure_words.hpp"

namespace lotpack::io {

/// "1 batch" or "2 batches".
std::string batches_in_words(BatchCount count);

/// `part` of `whole`, such as "97.2%". Only none is "0%", and only all is "100%".
std::string percentage(Wide part, Wide whole);

/// What `bound` says of a plan with this many batches, as a sentence.
std::string verdict_on(BatchCount batches, BatchCount bound);
/// The same for a cost.
std::string verdict_on_cost(const Rational& cost, const Rational& bound, std::string_view word);
/// The one of those that fits, with what is known of the orders that are left.
std::string verdict_on(const Problem& problem, const Result& result);
/// What a planner calls the cost: "cost", or "capacity" where the vessels were given none. Empty
/// where it is just the count of batches.
std::string_view cost_word(const Problem& problem);
/// What the reasons for a bound answer, such as "Why not fewer?".
std::string_view question_on_bound(const Problem& problem);

/// The limit as a rule, such as "at most 2 orders in a batch".
std::string order_limit_in_words(std::uint32_t limit);

/// As in "700 for the batches; 90 for each further stop".
std::string costs_in_words(std::span<const CostPart> costs);
/// As in "class Rush". The problem has a column of priorities.
std::string rank_in_words(const Problem& problem, std::uint32_t rank);

/// What it costs that the limit was left at its default.
std::string default_limit_in_words(BatchCount batches);

}  // namespace lotpack::io
