#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "support/instances.hpp"
#include "support/paths.hpp"

namespace lotpack::test {
namespace {

TinyCase read_tiny_case(const nlohmann::json& line) {
  TinyCase tiny{.optimum = line.at("optimum")};
  Instance& instance = tiny.instance;
  instance.make_plain(line.at("capacity"));
  const nlohmann::json& limit = line.at("orders_per_batch");
  instance.orders_per_batch = limit.is_string() ? kUnlimited : limit.get<std::uint32_t>();
  line.at("quantities").get_to(instance.quantities);
  std::vector<OrderPair> pairs;
  for (const nlohmann::json& pair : line.at("pairs")) {
    pairs.push_back({pair.at(0), pair.at(1)});
  }
  instance.compatibility.pairs = Graph(instance.size(), pairs);
  const Quantity least =
      line.value("whole", false) ? instance.capacity : line.value("min_piece", Quantity{1});
  for (const Quantity quantity : instance.quantities) {
    instance.smallest_pieces.push_back(std::min(least, quantity));
  }
  if (std::ranges::max(instance.smallest_pieces) <= 1) {
    instance.smallest_pieces.clear();
  }
  if (line.contains("matching")) {
    tiny.matching = line.at("matching").get<BatchCount>();
    tiny.halves = line.at("halves").get<BatchCount>();
  }
  return tiny;
}

std::vector<TinyCase> read_tiny_cases() {
  std::ifstream file(data_file("tiny.jsonl"));
  if (!file) {
    throw std::runtime_error("cannot open tiny.jsonl");
  }
  std::vector<TinyCase> cases;
  for (std::string line; std::getline(file, line);) {
    cases.push_back(read_tiny_case(nlohmann::json::parse(line)));
  }
  return cases;
}

}  // namespace

const std::vector<TinyCase>& tiny_cases() {
  static const std::vector<TinyCase> cases = read_tiny_cases();
  return cases;
}

}  // namespace lotpack::test
