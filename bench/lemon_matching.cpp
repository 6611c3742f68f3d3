// Algorithm 4.1 as the paper writes it, on LEMON's MaxMatching. Reads the capacity, the numbers of
// orders and pairs, the quantities and the pairs from a file, all as whole numbers. Prints the
// count of batches, and the seconds taken to build the auxiliary graph and match it.
#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <utility>
#include <vector>

namespace {

struct Book {
  std::int64_t capacity = 0;
  std::vector<std::int64_t> quantities;
  std::vector<std::pair<int, int>> pairs;
};

bool read_book(std::istream& in, Book& book) {
  std::size_t orders = 0;
  std::size_t pairs = 0;
  in >> book.capacity >> orders >> pairs;
  book.quantities.resize(orders);
  book.pairs.resize(pairs);
  for (std::int64_t& quantity : book.quantities) {
    in >> quantity;
  }
  for (auto& [a, b] : book.pairs) {
    in >> a >> b;
  }
  return !in.fail() && book.capacity > 0;
}

/// Step 0. Returns the pure batches that it takes off.
std::int64_t take_pure_batches(Book& book) {
  std::vector<std::int64_t> degrees(book.quantities.size());
  for (const auto& [a, b] : book.pairs) {
    ++degrees[a];
    ++degrees[b];
  }
  std::int64_t taken = 0;
  for (std::size_t order = 0; order < degrees.size(); ++order) {
    const std::int64_t full =
        std::max<std::int64_t>(0, book.quantities[order] / book.capacity - degrees[order]);
    book.quantities[order] -= full * book.capacity;
    taken += full;
  }
  return taken;
}

/// Step 1.
void build_auxiliary_graph(const Book& book, lemon::SmartGraph& graph) {
  std::vector<int> starts{0};
  std::vector<std::int64_t> double_sizes;
  for (const std::int64_t quantity : book.quantities) {
    if (quantity > 0) {
      const std::int64_t full = (quantity - 1) / book.capacity;
      double_sizes.push_back(2 * (quantity - full * book.capacity));
      double_sizes.insert(double_sizes.end(), 2 * full, book.capacity);
    }
    starts.push_back(static_cast<int>(double_sizes.size()));
  }
  graph.reserveNode(starts.back());
  for (int piece = 0; piece < starts.back(); ++piece) {
    graph.addNode();
  }
  const auto join = [&](int a, int b) {
    for (int x = starts[a]; x < starts[a + 1]; ++x) {
      for (int y = a == b ? x + 1 : starts[b]; y < starts[b + 1]; ++y) {
        if (double_sizes[x] + double_sizes[y] <= 2 * book.capacity) {
          graph.addEdge(lemon::SmartGraph::nodeFromId(x), lemon::SmartGraph::nodeFromId(y));
        }
      }
    }
  };
  for (int order = 0; order < static_cast<int>(book.quantities.size()); ++order) {
    join(order, order);
  }
  for (const auto& [a, b] : book.pairs) {
    join(a, b);
  }
}

}  // namespace

int main(int count, char** arguments) {
  Book book;
  if (std::ifstream in(count == 2 ? arguments[1] : ""); !read_book(in, book)) {
    std::cerr << "usage: lemon_matching FILE, with a file as matching_speed.py writes it\n";
    return 2;
  }
  const auto start = std::chrono::steady_clock::now();
  const std::int64_t pure = take_pure_batches(book);
  lemon::SmartGraph graph;
  build_auxiliary_graph(book, graph);
  lemon::MaxMatching<lemon::SmartGraph> matching(graph);
  matching.run();
  const std::int64_t batches = pure + graph.nodeNum() - matching.matchingSize();
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  std::cout << R"({"constructed": )" << batches << R"(, "seconds": {"solve": )" << taken.count()
            << "}}\n";
}
