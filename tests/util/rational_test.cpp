#include "lotpack/rational.hpp"

#include <gtest/gtest.h>

#include <type_traits>

#include "support/errors.hpp"
#include "util/random.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack::test {
namespace {

static_assert(!std::is_constructible_v<Rational, double>);

Wide random_bits(Random& random, std::uint32_t bits) {
  const Wide high = random.next() >> 2U;
  return (high * (Wide{1} << 64U) + random.next()) % (Wide{1} << bits);
}

TEST(Rational, ReadsAndWritesTheShortestForm) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"12", "12"},      {"010", "10"},     {"+3", "3"},       {"-0.250", "-0.25"},
      {".5", "0.5"},     {"5.", "5"},       {"1.5e3", "1500"}, {"25E-3", "0.025"},
      {"2/6", "1/3"},    {"-3/4", "-0.75"}, {"1.5/0.5", "3"},  {"-0", "0"},
      {"0e999999", "0"}, {"62.23", "62.23"}};
  for (const auto& [text, shortest] : cases) {
    EXPECT_EQ(Rational(text).to_string(), shortest) << text;
  }
}

TEST(Rational, RefusesWhatIsNoNumber) {
  for (const char* text : {"", "-", ".", "1,5", "1.2.3", "1 000", " 1", "nan", "inf", "0x10", "1e",
                           "e5", "1e1.5", "1/0", "1/-2", "1/2/3", "--1", "1e38", "1e99999999999"}) {
    EXPECT_FALSE(Rational::parse(text).has_value()) << text;
  }
  EXPECT_EQ(message_from([] { return Rational("12 t"); }),
            "\"12 t\" is not a number; write a decimal below 1e37 such as 12.5, or a fraction such "
            "as 1/3");
  EXPECT_THROW(Rational(1, 0), InputError);
}

TEST(Rational, KeepsATinyNumberAboveZero) {
  EXPECT_TRUE(Rational("1e-300") > 0);
  EXPECT_TRUE(Rational("1." + std::string(60, '0') + "1") > 1);
  EXPECT_TRUE(Rational("1." + std::string(60, '0')) == 1);
}

TEST(Rational, ReadsBackWhatItWrites) {
  Random random(10);
  for (int round = 0; round < 5000; ++round) {
    const Wide sign = round % 2 == 0 ? 1 : -1;
    const Wide below =
        round % 3 == 0 ? Wide{1} << random.below(100) : 1 + random_bits(random, random.below(120));
    const Rational value(sign * random_bits(random, random.below(120)), below);
    ASSERT_TRUE(Rational(value.to_string()) == value) << value.to_string();
  }
}

TEST(Rational, ComparesExactlyWhereProductsOverflow) {
  Random random(11);
  for (int round = 0; round < 5000; ++round) {
    const Wide above = random_bits(random, 60);
    const Wide below = 1 + random_bits(random, 60);
    const Wide left = 1 + random_bits(random, 64);
    const Wide right = 1 + random_bits(random, 64);
    const Wide sign = round % 2 == 0 ? 1 : -1;
    const Rational value(sign * above * left, below * left);
    ASSERT_TRUE(value == Rational(sign * above * right, below * right));
    ASSERT_TRUE(value < Rational(sign * above * right + 1, below * right));
    ASSERT_TRUE(value > Rational(sign * above * right - 1, below * right));
  }
}

TEST(Exact, AddsOrSaysThatItCannot) {
  EXPECT_EQ(exact_sum(Rational("0.1"), Rational("0.2"))->to_string(), "0.3");
  EXPECT_EQ(exact_difference(Rational("1/3"), Rational("1/2"))->to_string(), "-1/6");
  const Wide huge = Wide{1} << 100U;
  EXPECT_FALSE(exact_sum({1, huge}, {1, huge - 1}).has_value());
  EXPECT_EQ(exact_sum({huge, huge}, {huge - 1, huge - 1})->to_string(), "2");
}

TEST(Exact, MultipliesPastTheWidthOfAProduct) {
  const Wide huge = Wide{1} << 100U;
  const std::optional<Multiple> product = multiple_of({huge - 1, huge}, huge + 3);
  ASSERT_TRUE(product.has_value());
  EXPECT_TRUE(product->whole == huge + 1 && product->rest == huge - 3);
  EXPECT_FALSE(multiple_of({huge, 1}, huge).has_value());
}

}  // namespace
}  // namespace lotpack::test
