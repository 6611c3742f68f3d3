#include <fmt/format.h>

#include "io/summary/summary_json.hpp"
#include "io/summary/wording.hpp"
#include "io/text/characters.hpp"
#include "io/write/plan_file.hpp"
#include "lotpack/io.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {

std::string what_if_text(const WhatIf& answer) {
  const WhatIf::Outcome& base = answer.as_it_is;
  const auto size = [](const WhatIf::Outcome& of) { return of.cost.value_or(of.batches); };
  const auto bound = [](const WhatIf::Outcome& of) {
    return of.cost_bound.value_or(of.lower_bound);
  };
  const auto shown = [](const Rational& value) { return io::with_thousands(value.to_string()); };
  std::string text = fmt::format(
      "Under all rules: {}{}, with a bound of {}.\n", io::batches_in_words(base.batches),
      base.cost ? " that cost " + shown(*base.cost) : "", shown(bound(base)));
  if (answer.without.empty()) {
    return text + "There is no rule to drop.\n";
  }
  constexpr std::string_view kLine = "{:>10}  {:>10}  {:>10}  {}\n";
  text += '\n' +
          fmt::format(kLine, "saves", base.cost ? "cost" : "batches", "bound", "without the rule");
  for (const WhatIf::Outcome& outcome : answer.without) {
    text += fmt::format(kLine, shown(exact_difference(size(base), size(outcome)).value_or(0)),
                        shown(size(outcome)), shown(bound(outcome)), printable(outcome.rule));
  }
  if (size(base) != bound(base)) {
    text += fmt::format(
        "\nThe plan under all rules is not proven, so up to {} of each saving may be had with the "
        "rule too.\n",
        shown(exact_difference(size(base), bound(base)).value_or(0)));
  }
  return text;
}

std::string what_if_json(const WhatIf& answer) {
  const auto add = [](io::JsonObject& object, const WhatIf::Outcome& outcome) {
    io::add_costs(
        object.count("batches", outcome.batches).count("lower_bound", outcome.lower_bound),
        outcome.cost, outcome.cost_bound);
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
