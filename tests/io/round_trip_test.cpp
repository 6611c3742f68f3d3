#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "lotpack/io.hpp"
#include "lotpack/problem_builder.hpp"
#include "lotpack/solve.hpp"
#include "util/random.hpp"

namespace lotpack {
namespace {

std::string awkward_text(Random& random) {
  static constexpr std::array<std::string_view, 18> kParts{
      "=",   "'", "\"", ",",   ";",       "\n",   "\\", "-",   "0",
      "1.5", "é", "鋼", "<b>", "_x0041_", "\x1b", "#",  "a b", "|"};
  std::string text;
  for (std::uint32_t count = 1 + random.below(3); count > 0; --count) {
    text += kParts[random.below(kParts.size())];
  }
  return text;
}

Problem awkward_problem(Random& random) {
  constexpr std::array<Wide, 4> kDenominators{1, 3, 1000, 1'000'000'007};
  const Wide denominator = kDenominators[random.below(kDenominators.size())];
  ProblemBuilder builder(100 + random.below(1000));
  for (std::uint32_t order = 1 + random.below(6); order > 0; --order) {
    const Rational quantity(1 + Wide{random.below(3000)} * denominator + random.below(3),
                            denominator);
    builder.add_order(
        (random.below(2) == 0 ? "=" : "'") + awkward_text(random) + std::to_string(order),
        quantity);
  }
  return builder.build();
}

TEST(RoundTrip, EveryPlanReadsBackFromEveryFormat) {
  Random random(1);
  for (int round = 0; round < 40; ++round) {
    const Problem problem = awkward_problem(random);
    const Result result = solve(problem, {.method = Method::matching});
    for (const PlanFormat format : {PlanFormat::csv, PlanFormat::json, PlanFormat::xlsx}) {
      std::ostringstream out;
      write_plan(out, format, problem, result, {.compact = round % 2 == 0});
      const CheckReport report = check(problem, read_plan(Source::bytes("plan", out.str())));
      ASSERT_TRUE(report.valid()) << round << ": " << report.faults[0].message;
      ASSERT_EQ(report.batches, result.plan.batch_count());
    }
  }
}

TEST(RoundTrip, EverySettingReadsBack) {
  Random random(2);
  for (int round = 0; round < 50; ++round) {
    Flags flags;
    for (const FlagSpec& spec : known_flags()) {
      if (spec.kind == FlagSpec::Kind::toggle) {
        flags[std::string(spec.name)] = {random.below(2) == 0 ? "true" : "false"};
      } else if (spec.kind == FlagSpec::Kind::value) {
        flags[std::string(spec.name)].assign(spec.repeats ? 2 : 1, awkward_text(random));
      }
    }
    const std::string text = write_config(flags);
    ASSERT_EQ(read_config(Source::bytes("settings.toml", text)), flags) << text;
  }
}

TEST(Tables, PackedTextIsCutAtItsOffsets) {
  const auto book = [](std::vector<std::int64_t> offsets) {
    return Source::table("book", {{{"order", Table::Packed{"abc", std::move(offsets)}},
                                   {"quantity", Table::Integers{1, 2}}}});
  };
  EXPECT_EQ(read_problem(book({0, 1, 3}), {.capacity = "5"}).id(1), "bc");
  EXPECT_THROW(book({0, 1, 4}), InputError);
  EXPECT_THROW(book({0, 2, 1}), InputError);
}

TEST(Settings, AFlagHasAPlaceholderUnlessItIsAToggleAndStandsWithItsTopic) {
  for (const FlagSpec& spec : known_flags()) {
    EXPECT_EQ(spec.placeholder.empty(), spec.kind == FlagSpec::Kind::toggle) << spec.name;
    EXPECT_EQ(std::ranges::count(known_flags(), spec.name, &FlagSpec::name), 1) << spec.name;
  }
  EXPECT_TRUE(std::ranges::is_sorted(known_flags(), {}, &FlagSpec::topic));
}

TEST(Settings, EveryNamedFileComesFromTheFinder) {
  const ProblemSettings settings = problem_settings_with(
      {{"allow", {"grade=a"}}, {"pairs", {"b", "c"}}, {"lock", {"d"}}},
      [](const std::string& name) { return Source::bytes("kept " + name, ""); });
  EXPECT_EQ(settings.allow.at(0).table.name(), "kept a");
  EXPECT_EQ(settings.pairs.at(1).name(), "kept c");
  EXPECT_EQ(settings.lock ? settings.lock->name() : "", "kept d");
}

TEST(Settings, NumbersKeepTheirDigits) {
  const Flags flags = read_config(Source::bytes("s.toml", "capacity = 0.10000000000000001\n"));
  EXPECT_EQ(flags.at("capacity"), std::vector<std::string>{"0.10000000000000001"});
}

}  // namespace
}  // namespace lotpack
