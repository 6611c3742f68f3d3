#include <fmt/format.h>

#include "io/summary/summary_json.hpp"
#include "io/summary/wording.hpp"
#include "io/text/characters.hpp"
#include "io/write/plan_file.hpp"
#include "lotpack/io.hpp"
#include "problem/costs/money.hpp"

namespace lotpack {

namespace {

Rational measure_of(const WhatIf::Outcome& outcome) {
  return outcome.cost.value_or(outcome.batches);
}

Rational bound_of(const WhatIf::Outcome& outcome) {
  return outcome.cost_bound.value_or(outcome.lower_bound);
}

/// Negative where the plan costs more, since it leaves less.
std::string saving_in_words(const Rational& before, const Rational& after) {
  return after > before ? '-' + cost_in_words(money_excess(after, before, Side::below))
                        : cost_in_words(money_excess(before, after, Side::below));
}

std::string left_in_words(const WhatIf::Outcome& outcome) {
  return with_thousands(outcome.left.value_or(0).to_string());
}

}  // namespace

std::string what_if_text(const WhatIf& answer) {
  const WhatIf::Outcome& base = answer.as_it_is;
  std::string text = fmt::format(
      "Under all rules: {}{}, with a bound of {}.{}\n", io::batches_in_words(base.batches),
      base.cost ? " that cost " + cost_in_words(*base.cost) : "", cost_in_words(bound_of(base)),
      base.left ? " Left: " + left_in_words(base) + '.' : "");
  if (answer.without.empty()) {
    return text + "There is no rule to drop.\n";
  }
  const auto add_line = [&](std::string_view saving, std::string_view size, std::string_view bound,
                            std::string_view left, std::string_view rule) {
    text += fmt::format("{:>10}  {:>10}  {:>10}  {}{}\n", saving, size, bound,
                        base.left ? fmt::format("{:>10}  ", left) : "", rule);
  };
  text += '\n';
  add_line("saves", base.cost ? "cost" : "batches", "bound", "left", "without the rule");
  for (const WhatIf::Outcome& outcome : answer.without) {
    add_line(saving_in_words(measure_of(base), measure_of(outcome)),
             cost_in_words(measure_of(outcome)), cost_in_words(bound_of(outcome)),
             left_in_words(outcome), printable(outcome.rule));
  }
  if (measure_of(base) != bound_of(base)) {
    text += fmt::format(
        "\nThe plan under all rules is not proven, so up to {} of each saving may be had with the "
        "rule too.\n",
        saving_in_words(measure_of(base), bound_of(base)));
  }
  return text;
}

std::string what_if_json(const WhatIf& answer) {
  const auto add = [](io::JsonObject& object, const WhatIf::Outcome& outcome) {
    io::add_costs(
        object.count("batches", outcome.batches).count("lower_bound", outcome.lower_bound),
        outcome.cost, outcome.cost_bound);
    if (outcome.left) {
      io::add_left(object, *outcome.left, outcome.left_by_rank);
    }
  };
  io::JsonObject object;
  add(object.count("format", io::kJsonFormat), answer.as_it_is);
  object.json("without", io::json_array(answer.without, [&](const WhatIf::Outcome& outcome) {
                io::JsonObject own;
                add(own.text("rule", outcome.rule), outcome);
                return own.str();
              }));
  return object.str() + '\n';
}

}  // namespace lotpack
