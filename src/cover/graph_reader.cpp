// DIMACS and PACE files open with "p FORMAT vertices edges", and have a line for each edge. METIS
// files open with "vertices edges", and have a line of neighbours for each vertex, even if it is
// empty. The header's counts size nothing, but must be met, so that a file cut short is noticed.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <utility>

#include "io/limits.hpp"
#include "io/table/file_content.hpp"
#include "io/text/decode.hpp"
#include "lotpack/error.hpp"
#include "lotpack/graph_files.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

class GraphReader {
 public:
  GraphReader(std::string_view text, std::string_view name) : text_(text), name_(name) {
    if (constexpr std::string_view kMark = "\xEF\xBB\xBF"; text_.starts_with(kMark)) {
      text_.remove_prefix(kMark.size());
    }
  }

  CoverGraph read() {
    if (!next_line_with_words()) {
      fail(0, fmt::format("there is no graph here; {}", kHeaders));
    }
    header_line_ = line_number_;
    if (peek() == "p") {
      return read_edge_list();
    }
    if (peek().find_first_not_of("0123456789") != std::string_view::npos) {
      fail(line_number_, fmt::format("{} is not a header; {}", quote_text(line_), kHeaders));
    }
    return read_neighbour_lists();
  }

 private:
  static constexpr std::string_view kSpaces = " \t\r";
  static constexpr std::string_view kHeaders =
      R"(a graph opens with "p edge VERTICES EDGES" (DIMACS), "p td VERTICES EDGES" (PACE) or )"
      R"("VERTICES EDGES" (METIS))";
  /// Each edge is three orders, and may be listed from both ends.
  static constexpr std::size_t kMostEdges = io::kMostOrderRows / 3;

  CoverGraph read_edge_list() {
    word();
    const std::string_view format = word();
    if (format != "edge" && format != "edges" && format != "col" && format != "td" &&
        format != "tw" && format != "vc") {
      fail(line_number_, fmt::format("{} is not a known format; {}", quote_text(format), kHeaders));
    }
    read_counts();
    end_line();
    while (next_line_with_words()) {
      if (peek() == "n") {  // A vertex's weight.
        continue;
      }
      if (peek() == "e") {
        word();
      }
      const std::uint32_t first = vertex();
      add_edge(first, vertex());
      end_line();
    }
    const std::size_t lines = edges_.size();
    CoverGraph graph(vertex_count_, std::move(edges_));
    // Published files count an edge once, once from each end, or as often as it is listed.
    const std::size_t distinct = graph.edges().size();
    if (edge_count_ != lines && edge_count_ != distinct && edge_count_ != 2 * distinct) {
      fail_count(counted(lines, "edge"));
    }
    return graph;
  }

  CoverGraph read_neighbour_lists() {
    read_counts();
    const std::uint32_t format = peek().empty() ? 0 : number("the format");
    if (format > 111 || format % 10 > 1 || format / 10 % 10 > 1) {
      fail(line_number_,
           fmt::format("{} is not a METIS format, such as 0, 1, 10 or 11; {}", format, kHeaders));
    }
    const std::uint64_t weights = peek().empty() ? 1 : number("the number of weights");
    const std::uint64_t leading = format / 100 + format / 10 % 10 * weights;
    end_line();
    for (std::uint64_t from = 1; from <= vertex_count_ && next_line(); ++from) {
      for (std::uint64_t weight = 0; weight < leading; ++weight) {
        number("the vertex's weight");
      }
      while (!peek().empty()) {
        add_edge(static_cast<std::uint32_t>(from), vertex());
        if (format % 10 == 1) {
          number("the edge's weight");
        }
      }
    }
    if (next_line_with_words()) {
      fail(line_number_,
           fmt::format("the header's {} vertices have had their lines; read as METIS, "
                       "an empty line is a vertex with no edge",
                       vertex_count_));
    }
    const std::size_t ends = edges_.size();
    CoverGraph graph(vertex_count_, std::move(edges_));
    if (ends != 2 * edge_count_ || graph.edges().size() != edge_count_) {
      fail_count(fmt::format("{}, listed {} times; METIS lists each from both its ends",
                             counted(graph.edges().size(), "edge"), ends));
    }
    return graph;
  }

  void read_counts() {
    vertex_count_ = number("the number of vertices");
    edge_count_ = number("the number of edges");
  }

  void add_edge(std::uint32_t a, std::uint32_t b) {
    if (a == b) {
      fail(line_number_, fmt::format("vertex {} has an edge to itself, so it is in every cover; "
                                     "take it and its edges out of the graph",
                                     a));
    }
    if (edges_.size() == 2 * kMostEdges) {
      fail(line_number_, fmt::format("each edge becomes three orders, and the limit is {} orders",
                                     io::kMostOrderRows));
    }
    edges_.push_back({a, b});
  }

  /// Passes over comments.
  bool next_line() {
    while (!text_.empty()) {
      line_ = text_.substr(0, text_.find_first_of("\r\n"));
      text_.remove_prefix(line_.size());
      text_.remove_prefix(text_.starts_with("\r\n") ? 2 : std::min<std::size_t>(text_.size(), 1));
      ++line_number_;
      if (!peek().starts_with('c') && !peek().starts_with('%')) {
        return true;
      }
    }
    return false;
  }

  bool next_line_with_words() {
    while (next_line()) {
      if (!peek().empty()) {
        return true;
      }
    }
    return false;
  }

  std::string_view peek() {
    line_.remove_prefix(std::min(line_.size(), line_.find_first_not_of(kSpaces)));
    return line_.substr(0, line_.find_first_of(kSpaces));
  }

  std::string_view word() {
    const std::string_view found = peek();
    line_.remove_prefix(found.size());
    return found;
  }

  std::uint32_t number(std::string_view what) {
    const std::string_view text = word();
    if (text.empty()) {
      fail(line_number_, fmt::format("the line ends where {} should be", what));
    }
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) {
      fail(line_number_, fmt::format("{} is {}, but must be a whole number from 0 to {}", what,
                                     quote_text(text), std::numeric_limits<std::uint32_t>::max()));
    }
    return value;
  }

  std::uint32_t vertex() {
    const std::uint32_t value = number("a vertex");
    if (value == 0 || value > vertex_count_) {
      fail(line_number_, fmt::format("there is no vertex {}; the header numbers them from 1 to {}",
                                     value, vertex_count_));
    }
    return value;
  }

  void end_line() {
    if (!peek().empty()) {
      fail(line_number_, fmt::format("the line should end before {}", quote_text(line_)));
    }
  }

  [[noreturn]] void fail_count(std::string_view found) const {
    fail(header_line_, fmt::format("the header gives {}, but the file has {}. Mend the header, or "
                                   "see whether the file was cut short",
                                   counted(edge_count_, "edge"), found));
  }

  [[noreturn]] void fail(std::uint64_t line, std::string_view message) const {
    throw InputError(fmt::format("{}{}: {}", printable_text(name_),
                                 line == 0 ? "" : fmt::format(", line {}", line), message),
                     {.file = std::string(name_), .row = line});
  }

  std::string_view text_;
  std::string_view name_;
  /// What is left of the current line.
  std::string_view line_;
  std::uint64_t line_number_ = 0;
  std::uint64_t header_line_ = 0;
  std::uint32_t vertex_count_ = 0;
  std::size_t edge_count_ = 0;
  std::vector<CoverGraph::Edge> edges_;
};

}  // namespace

CoverGraph parse_graph(std::string_view text, std::string_view name) {
  return GraphReader(text, name).read();
}

CoverGraph read_graph(const std::filesystem::path& file) {
  const Source source = Source::file(file);
  io::Content content = io::content_of(source);
  // Only comments can hold other letters, so no code page needs telling but UTF-16.
  if (content.text.starts_with("\xFF\xFE") || content.text.starts_with("\xFE\xFF")) {
    content = io::decode(std::move(content), {.file = source.name()}).content;
  }
  return parse_graph(content.text, source.name());
}

}  // namespace lotpack
