#include <array>
#include <fstream>
#include <iostream>

#include "licences.hpp"
#include "verify.hpp"

namespace {

constexpr std::size_t kMostBytes = std::size_t{1} << 30U;
constexpr std::string_view kUsage =
    "Usage: lotpack-verify [--work-limit N] FILE\n"
    "\n"
    "Checks a proof from `lotpack solve --proof FILE`, and prints the bound that it proves alone\n"
    "on the last line. FILE may be - for standard input. The work limit is 100000000000 by\n"
    "default, which is a few minutes. --licences shows the licences of what is in this program.\n"
    "\n"
    "Exits 0 if the proof holds, 1 if a step fails, and 2 if the file cannot be read.\n";

int refuse(const std::string& why, int code) {
  std::cerr << "lotpack-verify: " << why << '\n';
  return code;
}

int run(std::vector<std::string> words) {
  using namespace lotpack::verify;  // NOLINT(google-build-using-namespace)
  if (words.size() == 1 && (words[0] == "--help" || words[0] == "--version")) {
    std::cout << (words[0] == "--help" ? kUsage : "lotpack-verify " LOTPACK_VERSION "\n");
    return 0;
  }
  if (words.size() == 1 && (words[0] == "--licences" || words[0] == "--licenses")) {
    for (const char* line : kLicenceLines) {
      std::cout << line;
    }
    return 0;
  }
  Small most_work = kDefaultMostWork;
  if (const auto flag = std::ranges::find(words, "--work-limit"); words.end() - flag >= 2) {
    try {
      most_work = Line("limit " + flag[1]).numbers(1)[0];
    } catch (const Failure&) {
      return refuse("--work-limit must be a whole number from 0 to 2^62", 2);
    }
    words.erase(flag, flag + 2);
  }
  if (words.size() != 1 || words[0].starts_with("--")) {
    std::cerr << kUsage;
    return 2;
  }
  std::ifstream file;
  if (words[0] != "-") {
    file.open(words[0], std::ios::binary);
  }
  std::istream& in = words[0] == "-" ? std::cin : file;
  std::string text;
  for (std::array<char, 1U << 16U> block{}; in && text.size() <= kMostBytes;) {
    in.read(block.data(), block.size());
    text.append(block.data(), static_cast<std::size_t>(in.gcount()));
  }
  if (text.size() > kMostBytes || !in.eof() || in.bad()) {
    return refuse(words[0] + (text.size() > kMostBytes ? " is above 1 GiB" : " cannot be read"), 2);
  }
  try {
    const Verdict verdict = verify(text, most_work);
    std::cout << "Every step holds. No plan for these " << verdict.orders << " orders is below\n"
              << verdict.text << '\n';
  } catch (const Failure& failure) {
    return refuse(failure.what(), 1);
  }
  return std::cout.flush() ? 0 : 2;
}

}  // namespace

int main(int count, char** arguments) {
  try {
    return run({arguments + std::min(count, 1), arguments + count});
  } catch (const std::bad_alloc&) {
    return refuse("there is not enough memory", 2);
  }
}
