// Whatever becomes of a proof, the verifier gives no bound above the optimum of the problem that
// the file then states.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <sstream>

#include "lotpack/error.hpp"
#include "lotpack/solve.hpp"
#include "support/mixed_books.hpp"
#include "support/proof_oracle.hpp"
#include "support/stated_problem.hpp"

namespace lotpack {
namespace {

constexpr verify::Small kWorkToVerify = 20'000'000;
constexpr std::int64_t kWorkToSeek = 100'000;

/// Each line as its word and its numbers, without comments.
using ProofLines = std::vector<std::vector<std::string>>;

ProofLines lines_of_proof(const std::string& proof) {
  ProofLines lines;
  std::istringstream text(proof);
  for (std::string line; std::getline(text, line);) {
    std::istringstream words(line);
    if (!line.empty() && line[0] != '#') {
      lines.emplace_back(std::istream_iterator<std::string>(words),
                         std::istream_iterator<std::string>());
    }
  }
  return lines;
}

std::string text_of_proof(const ProofLines& lines) {
  std::string text;
  for (const std::vector<std::string>& line : lines) {
    text += fmt::format("{}\n", fmt::join(line, " "));
  }
  return text;
}

/// Those of the fuzzer's seeds, which have the rarer steps, and those of fresh books.
std::vector<std::string> proofs_to_change() {
  std::set<std::filesystem::path> saved(
      std::filesystem::directory_iterator(LOTPACK_TEST_DIR "/../fuzz/seeds/proof"), {});
  std::vector<std::string> proofs;
  for (const std::filesystem::path& path : saved) {
    std::ifstream file(path, std::ios::binary);
    proofs.emplace_back(std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>());
  }
  for (int round = 0; round < 150; ++round) {
    Random random(round);
    const std::optional<Problem> problem =
        test::random_mixed_book(random, 2 + round % 4, 8, round % 4 == 0).problem();
    try {
      if (problem) {
        proofs.push_back(
            solve(*problem, {.work_limit = 1'000'000, .threads = 1, .proof = true}).proof);
      }
    } catch (const Error&) {
      continue;  // The vessels are too few.
    }
  }
  return proofs;
}

std::string other_number(const std::string& old, const ProofLines& lines, Random& random) {
  const Wide value = Rational(old).numerator();
  const std::vector<std::string>& line = lines[random.below(lines.size())];
  const Wide far = Wide{1} << random.below(120);
  const std::array<Wide, 12> others{
      value + 1, value + 1, value - 1,     value - 1,
      value * 2, value / 2, value * 9 / 8, value * 7 / 8,
      0,         -value,    far,           line.size() > 1 ? Rational(line.back()).numerator() : 1};
  const Wide other = others.at(random.below(others.size()));
  return fmt::to_string(other == value ? value + 1 : other);
}

/// Changes one number or drops one line. Returns whether that line is one of the problem's.
bool change_proof(ProofLines& lines, Random& random) {
  const auto first_step =
      std::ranges::find(lines, "claim", [](const auto& line) { return line[0]; });
  // A long line is drawn more often.
  auto line = lines.begin();
  do {
    line = lines.begin() + static_cast<std::ptrdiff_t>(random.below(lines.size()));
  } while (random.below(8) >= line->size());
  const bool is_of_problem = line < first_step;
  if (line->size() == 1 || random.below(8) == 0) {
    lines.erase(line);
  } else {
    std::string& number = (*line)[1 + random.below(line->size() - 1)];
    number = other_number(number, lines, random);
  }
  return is_of_problem;
}

TEST(ChangedProofs, NeverProveMoreThanTheOptimumOfWhatTheyThenState) {
  constexpr int kChanges = 10'000;
  struct Original {
    ProofLines lines;
    /// Its problem has no cheaper plan.
    verify::Small bound = 0;
  };
  std::vector<Original> originals;
  std::set<std::string> words;
  std::size_t tight = 0;
  for (const std::string& proof : proofs_to_change()) {
    ASSERT_TRUE(test::printed_bound(proof, kWorkToVerify)) << proof;
    const verify::Small bound = test::unclaimed_bound(proof, kWorkToVerify).value();
    const test::Finding finding = test::seek_plan_below(proof, bound, kWorkToSeek / 4);
    ASSERT_NE(finding, test::Finding::cheaper_plan) << proof;
    if (finding == test::Finding::none) {
      originals.push_back({lines_of_proof(proof), bound});
      tight += test::seek_plan_below(proof, 1.01L * bound + 1.5L, kWorkToSeek) ==
                       test::Finding::cheaper_plan
                   ? 1
                   : 0;
      std::ranges::for_each(originals.back().lines,
                            [&](const auto& line) { words.insert(line[0]); });
    }
  }
  // The search finds the plans that there are, and the bounds leave little room for a fault to
  // hide.
  EXPECT_GT(4 * tight, 3 * originals.size());
  for (const std::string_view step : verify::step_names()) {
    EXPECT_TRUE(words.contains(std::string(step)))
        << "fuzz/seeds/proof needs a tiny proof with " << step;
  }

  std::map<std::string_view, int> counts;
  Random random(1);
  for (int round = 0; round < kChanges; ++round) {
    auto [lines, known] = originals[round % originals.size()];
    const bool is_other_problem = change_proof(lines, random);
    const std::string proof = text_of_proof(lines);
    const std::optional<verify::Small> printed = test::printed_bound(proof, kWorkToVerify);
    const std::optional<verify::Small> bound =
        std::max(printed, test::unclaimed_bound(proof, kWorkToVerify));
    ++counts[printed ? "passed" : "refused"];
    if (bound > (is_other_problem ? 0 : known)) {
      const test::Finding finding = test::seek_plan_below(proof, *bound, kWorkToSeek);
      ASSERT_NE(finding, test::Finding::cheaper_plan) << "a plan is below " << *bound << ":\n"
                                                      << proof;
      ++counts[finding == test::Finding::none ? "searched" : "too large"];
    }
  }
  RecordProperty("counts", fmt::format("{} proofs, {} tight, {}", originals.size(), tight, counts));
  EXPECT_GT(counts["passed"], kChanges / 10);
  EXPECT_GT(counts["searched"], 10 * counts["too large"]);
}

TEST(ChangedProofs, AreReadAsAnEditorShowsThem) {
  const auto bound_with = [](std::string_view first, std::string_view middle,
                             std::string_view last) {
    return test::printed_bound(
        fmt::format("{}lotpack-proof 1\nmoney 1 1 0 1 0 1\norders 1 0 0\nquantity 9\n{}"
                    "vessel 4 1 -1 0 0 0 1 0 0\nclaim 3\nvolume\nend{}",
                    first, middle, last),
        kWorkToVerify);
  };
  EXPECT_EQ(bound_with("", "", ""), 3);
  EXPECT_EQ(bound_with("\xEF\xBB\xBF", "  \r\n", " \r\n "), 3);
  EXPECT_EQ(bound_with("", "# A note\rleave 0 1\n", "\n"), std::nullopt);
  EXPECT_EQ(bound_with("", "least\r1 1\n", "\n"), std::nullopt);
}

}  // namespace
}  // namespace lotpack
