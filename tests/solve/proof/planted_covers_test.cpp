// The verifier's search for the best batch, on more orders than a brute force takes. Some orders
// fit one batch, and all others may be left for nothing. So no cover gives more than that batch
// costs, and one does as soon as the search misses a batch that is worth as much.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "support/proof_oracle.hpp"
#include "util/random.hpp"

namespace lotpack {
namespace {

class PlantedCover {
 public:
  PlantedCover(std::uint64_t seed, bool has_mosts) : random_(seed), has_mosts_(has_mosts) {
    const int planted = from(1, 6);
    const int size = planted + (one_in(4) ? from(0, 50) : from(0, 6));
    const bool is_real = one_in(2);
    const bool all_whole = one_in(2);
    Order order;
    for (int at = 0; at < size; ++at) {
      // Otherwise it is a twin of the one before.
      order = at == 0 || !one_in(3) ? drawn_order(at < planted, all_whole, is_real) : order;
      add_order(order, at < planted);
    }
    const int places = one_in(2) ? 0 : planted + from(0, 1);
    text_ = fmt::format("lotpack-proof 1\nmoney 1 1 0 1 0 1\norders {} {} {}\n", size, places,
                        is_real ? 1 : 0);
    for (const char* word : {"quantity", "least", "step", "pieces", "distance", "leave"}) {
      add_line(word);
    }
    add_rules_and_vessel();
    add_cover(planted);
  }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] int cost() const { return cost_; }

 private:
  struct Order {
    int quantity = 0;
    int least = 0;
    int step = 1;
    int distance = 0;
    int low = 0;
    int high = 0;
    int rate = 0;
    int colour = 0;
    int value = 0;
    int pieces = 0;
    /// What each piece pays, which can be more than it is worth.
    int most = 0;
  };

  int from(int low, int high) { return low + static_cast<int>(random_.below(high - low + 1)); }
  bool one_in(std::size_t count) { return random_.below(count) == 0; }
  void add_line(const std::string& word) { text_ += word + lines_[word] + '\n'; }

  /// The ranges of the planted orders all hold 5.
  Order drawn_order(bool is_planted, bool all_whole, bool is_real) {
    Order order{.step = is_real || one_in(2) ? 1 : from(2, 3)};
    const int units = from(1, 5);
    order.quantity = order.step * units;
    order.least = order.step * (all_whole ? units : from(0, units));
    order.distance = from(0, 4);
    order.low = from(0, is_planted ? 5 : 9);
    order.high = is_planted ? from(5, 9) : order.low + from(0, 3);
    order.rate = from(0, 3);
    order.colour = from(0, 3);
    order.value = order.quantity * (is_planted ? from(900, 1100) : from(0, 950));
    if (has_mosts_ && is_planted && !one_in(4)) {
      order.pieces = one_in(3) ? 2 : 1;
      order.most = order.pieces > 1 ? from(0, 50) : from(0, order.value * 3 / 2);
    }
    return order;
  }

  void add_order(const Order& order, bool is_planted) {
    const auto add = [&](const char* word, auto... cells) {
      ((lines_[word] += fmt::format(" {}", cells)), ...);
    };
    add("quantity", order.quantity);
    add("least", order.least);
    add("step", order.step);
    add("pieces", order.pieces);
    add("mosts", is_planted ? order.most : 0);
    add("distance", order.distance);
    add("leave", 0, is_planted ? 0 : 1);
    add("range", order.low, order.high);
    add("limit", order.rate, 1);
    add("colours", 1, order.colour);
    add("amounts", order.value);
    add("places", is_planted ? 100 * order.colour : 0);
    if (is_planted) {
      load_ += order.quantity;
      volume_ += order.quantity * order.rate;
      farthest_ = std::max(farthest_, order.distance);
      colours_.insert(order.colour);
      total_ += order.value - order.most;
    }
  }

  void add_rules_and_vessel() {
    if (one_in(2)) {
      add_line("range");
    }
    const bool has_limit = one_in(3);
    if (has_limit) {
      add_line("limit");
    }
    const int colours = static_cast<int>(colours_.size());
    if (one_in(3)) {
      const int price = from(0, 2);
      text_ += fmt::format("distinct {} {}{}\n", one_in(3) ? 0 : colours, price, lines_["colours"]);
      cost_ = price * (colours - 1);
    }
    const int capacity = load_ + (one_in(2) ? 0 : from(0, 3));
    const int least_cost = from(5, 20);
    const int least_load = one_in(4) ? from(0, load_) : 0;
    const int fixed = from(0, least_cost);
    const int per_quantity = one_in(3) ? from(1, 2) : 0;
    const int charged = from(0, capacity);
    const int per_distance = one_in(3) ? from(1, 3) : 0;
    text_ += fmt::format("vessel {} {} -1 {} {} {} 1 {} {} {}\n", capacity, least_cost, least_load,
                         fixed, per_quantity, charged, per_distance,
                         has_limit ? fmt::to_string(volume_) : "");
    cost_ += std::max(least_cost,
                      fixed + per_quantity * std::max(load_, charged) + per_distance * farthest_);
  }

  /// The guess at the worth is too low, so the search must find it.
  void add_cover(int planted) {
    const int rate = one_in(2) ? from(0, 20) : from(0, 600);
    const int effort = one_in(8) ? from(0, 3000) : 200'000;
    const int guess =
        std::max(0, one_in(2) ? from(0, std::max(0, total_)) : total_ - from(1, 2000));
    std::string cover = fmt::format("cover {} 1 {}\nworths {}\namounts{}\n", rate, effort, guess,
                                    lines_["amounts"]);
    cover += one_in(3) ? fmt::format("places{}\n", lines_["places"]) : "";
    cover += has_mosts_ ? fmt::format("mosts{}\n", lines_["mosts"]) : "";
    text_ += "claim 0\n";
    text_ += one_in(2) ? "keep 1 0\n" : "";
    // That fails unless both are whole.
    text_ += one_in(8) ? fmt::format("pair-cases 0 {}\n{}", from(1, planted), cover) : "";
    text_ += cover + "end\n";
  }

  Random random_;
  bool has_mosts_;
  std::map<std::string, std::string> lines_;
  std::string text_;
  /// Of the planted batch.
  int load_ = 0;
  int volume_ = 0;
  int farthest_ = 0;
  std::set<int> colours_;
  int total_ = 0;
  int cost_ = 0;
};

void expect_no_more_than_planted(int rounds, bool has_mosts) {
  int tight = 0;
  for (int round = 0; round < rounds; ++round) {
    const PlantedCover cover(round, has_mosts);
    const std::optional<verify::Small> bound = test::unclaimed_bound(cover.text(), 10'000'000);
    ASSERT_LE(bound, cover.cost()) << cover.text();
    tight += bound == cover.cost() ? 1 : 0;
  }
  EXPECT_GT(tight, rounds / (has_mosts ? 6 : 3));
}

TEST(PlantedCovers, GiveNoMoreThanTheirOneBatchCosts) { expect_no_more_than_planted(5000, false); }

TEST(PlantedCovers, GiveNoMoreWherePiecesPayForTheirNumber) {
  expect_no_more_than_planted(4000, true);
}

}  // namespace
}  // namespace lotpack
