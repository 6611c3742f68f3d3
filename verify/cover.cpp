// A cover gives each piece a value, such that the pieces of every plan are worth some total, and no
// batch is worth more than its vessel's worth. The values are multipliers on rows that every plan
// keeps. The file only suggests the worths: the search raises any that it cannot prove.
#include <set>

#include "batch_search.hpp"
#include "mix.hpp"
#include "steps.hpp"

namespace lotpack::verify {
namespace {

/// Of an order that may be left, a major piece may lack one of so many parts of the remainder.
constexpr Small kGraceParts = 16;
constexpr Small kMostEffort = Small{1} << 40;

struct Multipliers {
  Int amount;
  Small pieces = 0;
  Small count = 0;
  Small large = 0;
  Small most = 0;
};

/// Proves a cut by a step on its orders alone, with flat prices in place of all costs.
void prove_cut(const Problem& problem, Line line, Context& context) {
  Cut cut{line.number(), line.number(1)};
  const bool keeps_counts = line.number(0, 1) == 1;
  cut.prices = line.numbers(problem.vessel_count());
  cut.orders = context.expect("on").indices(problem.size());
  require(std::ranges::adjacent_find(cut.orders, std::greater_equal{}) == cut.orders.end(),
          "the orders of a cut must rise");
  if (std::optional<Line> left = context.accept("left")) {
    cut.if_left = left->numbers(cut.orders.size());
  }
  std::vector<Order> orders;
  for (std::size_t at = 0; at < cut.orders.size(); ++at) {
    Order& order = orders.emplace_back(problem.order(cut.orders[at]));
    order.leave_price = {cut.if_left.empty() || !order.may_leave ? 0 : cut.if_left[at],
                         std::max<Small>(1, order.quantity)};
  }
  Problem priced = problem.with_orders(std::move(orders));
  priced.quotas.clear();
  for (Problem::Distinct& rule : priced.distinct) {
    rule.price = 0;
  }
  priced.change_vessels([&](Vessel& vessel, Index at) {
    vessel = {.capacity = vessel.capacity,
              .cost = cut.prices[at],
              .count = keeps_counts ? vessel.count : kMost,
              .min_load = cut.orders.size() == problem.size() ? vessel.min_load : 0,
              .kinds = vessel.kinds,
              .row = vessel.row};
  });
  cut.need = lesser(cut.need, check_step(priced, context)).small();
  problem.cuts->push_back(std::move(cut));
}

/// Adds what the order's rows need to the demand, and lists the pieces that it can have.
void value_order(const Problem& problem, Index at, const Multipliers& of, Demand& demand,
                 Valuation& valuation) {
  const Order& order = problem.order(at);
  const Small quantity = order.quantity;
  const Small hold = problem.largest_hold(at);
  const Small alone = (quantity + hold - 1) / hold;
  const Small remainder = quantity - (alone - 1) * hold;
  const bool is_whole = problem.is_whole(at);

  const Int in_proportion = of.amount + Int(of.pieces) * problem.fewest_pieces(at);
  const Small grace = order.may_leave && !is_whole ? remainder / kGraceParts : 0;
  Int if_left = in_proportion + Int(of.count) * alone;
  if (of.count > 0 && order.may_leave && !is_whole) {
    require(grace > 0, "an order is too small for a row of counts");
    if_left = in_proportion +
              divide_up(Int(of.count) * quantity, lesser(remainder, Int(grace) * (alone + 1)));
  }
  demand.total += in_proportion + Int(of.count) * alone;
  demand.if_left[at] += if_left;

  Int large_from = Int(kMost) * 4;
  if (of.large > 0) {
    const Int last_two = quantity - Int(order.most_pieces - 2) * hold;
    require(!order.may_leave && order.most_pieces >= 2 && last_two > 0,
            "an order need have no large pieces");
    large_from =
        problem.is_real ? last_two / 2 : divide_up(last_two, Int(2) * order.step) * order.step;
    demand.total += Int(of.large) * (order.most_pieces - 1);
  }

  // Each piece pays for the limit on their number, and the order gets back what all of them would.
  if (of.most > 0) {
    require(!order.may_leave, "an order that may be left has no row for its most pieces");
    demand.total -= Int(of.most) * order.most_pieces;
  }

  // An order that must be planned has `alone` pieces at least, and one more if any is minor.
  const bool has_no_spare_piece = !order.may_leave && order.most_pieces <= alone;
  const Small least =
      is_whole ? quantity : std::max(order.least, has_no_spare_piece ? remainder : 0);
  const auto largest_of = [&](Small pieces) {
    return lesser(hold, quantity - Int(order.least) * (order.may_leave ? 0 : pieces - 1));
  };
  // With no row of counts too, a minor piece must leave a smallest piece for each of the others.
  const bool has_minors = of.count > 0 || (order.least > order.step && !order.may_leave);
  const Small major_from =
      has_minors ? (divide_up(remainder - grace, order.step) * order.step).small() : 0;
  for (const bool is_major : {true, false}) {
    for (const bool is_large : {false, true}) {
      Int from = least;
      Int to = largest_of(is_major ? alone : alone + 1);
      for (const auto& [border, is_above] :
           {std::pair(Int(major_from), is_major), {large_from, is_large}}) {
        from = is_above ? greater(from, border) : from;
        to = is_above          ? to
             : border <= least ? -1
                               : lesser(to, border - (problem.is_real ? 0 : order.step));
      }
      if (from <= to && to > 0) {
        const Int bonus = Int(of.pieces) + of.count - (is_major ? 0 : of.count / (alone + 1)) +
                          (is_large ? of.large : 0) - of.most;
        valuation.pieces.push_back({at, from.small(), to.small(), bonus.small()});
      }
    }
  }
  valuation.of_amounts[at] = of.amount;
}

std::vector<Multipliers> read_multipliers(const Problem& problem, Context& context) {
  std::vector<Multipliers> all(problem.size());
  if (std::optional<Line> line = context.accept("amounts")) {
    std::ranges::for_each(all, [&](Multipliers& own) { own.amount = line->large(); });
    line->end();
  }
  for (const auto& [word, member] : {std::pair("places", &Multipliers::pieces),
                                     {"counts", &Multipliers::count},
                                     {"larges", &Multipliers::large},
                                     {"mosts", &Multipliers::most}}) {
    if (std::optional<Line> line = context.accept(word)) {
      for (Multipliers& own : all) {
        own.*member = line->number();
      }
      line->end();
    }
  }
  return all;
}

void value_cuts(const Problem& problem, Demand& demand, Valuation& valuation, Context& context) {
  valuation.cuts_of.resize(problem.size());
  std::optional<Line> line = context.accept("cuts");
  for (Small fresh = line ? line->number() : 0; fresh > 0; --fresh) {
    prove_cut(problem, context.expect("cut"), context);
  }
  while (line && line->has_more()) {
    const Cut& cut = (*problem.cuts)[line->index(problem.cuts->size())];
    const Rate value{line->number(), cut.full};
    context.spend(20 * (1 + cut.orders.size()));
    for (const Index order : cut.orders) {
      valuation.cuts_of[order].push_back(static_cast<Index>(valuation.cuts.size()));
    }
    valuation.cuts.emplace_back(&cut, value);
    demand.total += value.of(cut.need);
    for (std::size_t at = 0; at < cut.if_left.size(); ++at) {
      demand.if_left[cut.orders[at]] += divide_up(Int(cut.if_left[at]) * value.share, value.per);
    }
  }
}

/// Whole orders that could change places in any batch become one piece, of which a batch may have
/// several. Orders that a decision names stay apart.
void join_twins(const Problem& problem, Valuation& valuation, Context& context) {
  std::vector<const Rule*> rules = problem.sharing;
  rules.insert(rules.end(), problem.limits.begin(), problem.limits.end());
  std::ranges::transform(problem.distinct, std::back_inserter(rules), &Problem::Distinct::rule);
  std::vector<bool> is_named(problem.size());
  for (const auto* pairs : {&problem.decisions.apart, &problem.decisions.together}) {
    std::ranges::for_each(*pairs,
                          [&](auto pair) { is_named[pair.first] = is_named[pair.second] = true; });
  }
  const auto compare = [&](const Valuation::Piece& a, const Valuation::Piece& b) {
    const auto terms = [&](const Valuation::Piece& piece) {
      const Order& order = problem.order(piece.order);
      return std::tie(order.quantity, valuation.of_amounts[piece.order], piece.bonus, order.kind,
                      order.distance, order.step, order.least_hold, valuation.cuts_of[piece.order]);
    };
    std::strong_ordering sequence = terms(a) <=> terms(b);
    context.spend(4 + valuation.cuts_of[a.order].size());
    for (auto rule = rules.begin(); rule != rules.end() && std::is_eq(sequence); ++rule) {
      const auto first = (*rule)->of(problem.order(a.order).row);
      const auto second = (*rule)->of(problem.order(b.order).row);
      const auto [own, other] = std::ranges::mismatch(first, second);
      context.spend(2 + static_cast<std::size_t>(own - first.begin()));
      sequence = own == first.end() || other == second.end() ? first.size() <=> second.size()
                                                             : *own <=> *other;
    }
    return sequence;
  };
  const auto is_before = [&](const Valuation::Piece* a, const Valuation::Piece* b) {
    return std::is_lt(compare(*a, *b));
  };
  std::set<Valuation::Piece*, decltype(is_before)> known(is_before);
  for (Valuation::Piece& piece : valuation.pieces) {
    if (problem.is_whole(piece.order) && !is_named[piece.order]) {
      if (const auto [first, is_new] = known.insert(&piece);
          !is_new && (*first)->order != piece.order) {
        ++(*first)->twins;
        piece.most = 0;
      }
    }
  }
  std::erase_if(valuation.pieces, [](const Valuation::Piece& piece) { return piece.most == 0; });
}

}  // namespace

Int check_cover(const Problem& problem, Line& line, Context& context) {
  Valuation valuation{.per_surcharge = line.rate(), .of_amounts = std::vector<Int>(problem.size())};
  Small effort = line.number(0, kMostEffort);
  line.end();
  Line worths = context.expect("worths");
  // The last stands for all that are missing.
  std::vector<Small> hints{worths.number()};
  while (hints.size() < problem.vessel_count()) {
    hints.push_back(worths.has_more() ? worths.number() : hints.back());
  }
  worths.end();
  const std::vector<Multipliers> multipliers = read_multipliers(problem, context);
  const std::vector<Rate> of_quotas = read_quota_prices(problem, context);

  Demand demand{0 - price_of_quotas(problem, of_quotas),
                {},
                std::vector<Int>(problem.size()),
                valuation.per_surcharge};
  for (Index at = 0; at < problem.size(); ++at) {
    context.spend(100 + problem.rule_work() * problem.vessel_count());
    if (problem.order(at).quantity > 0) {
      value_order(problem, at, multipliers[at], demand, valuation);
      demand.if_left[at] -= quota_charge(problem, at, of_quotas);
    }
  }
  value_cuts(problem, demand, valuation, context);
  join_twins(problem, valuation, context);
  for (Index vessel = 0; vessel < problem.vessel_count(); ++vessel) {
    const auto is_barred = [&](const Decisions::Count& count) {
      return count.vessel == vessel && count.most == 0;
    };
    const Small before = context.work_left();
    const bool is_used = problem.vessel(vessel).count > 0 &&
                         std::ranges::none_of(problem.decisions.counts, is_barred);
    // Most searches end at once, so each may take several times its share of what is left.
    const Small share = effort / std::min<Small>(2, problem.vessel_count() - vessel);
    demand.worths.push_back(
        is_used ? highest_worth(problem, valuation, vessel, hints[vessel], share, context) : 0);
    effort -= std::min(share, before - context.work_left());
  }
  return least_cost(problem, demand, context);
}

}  // namespace lotpack::verify
