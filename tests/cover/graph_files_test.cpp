#include "lotpack/graph_files.hpp"

#include <gmock/gmock.h>

#include <fstream>

#include "lotpack/error.hpp"
#include "lotpack/io.hpp"
#include "support/scratch_folder.hpp"

namespace lotpack::test {
namespace {

TEST(GraphFiles, ReadOneGraphInEveryFormat) {
  const std::vector<CoverGraph::Edge> path{{1, 2}, {2, 4}};
  for (const char* text : {
           "c DIMACS\np edge 4 2\ne 1 2\ne 4 2\n",
           "\xEF\xBB\xBFp col 4 4\r\nn 1 7\r\ne 1 2\r\ne 2 1\r\n\r\ne 2 4\r\ne 4 2",
           "p td 4 3\n1 2\nc listed twice\n1 2\n2\t4\n",
           "% METIS\n4 2\n2\n1 4 \n\n2\n\n",
           "4 2 011 2\n5 5 2 9\n5 5 1 9 4 9\n5 5\n5 5 2 9\n",
       }) {
    const CoverGraph graph = parse_graph(text, "g");
    EXPECT_EQ(graph.vertex_count(), 4) << text;
    EXPECT_TRUE(graph.edges() == path) << text;
  }
}

TEST(GraphFiles, SayWhereAndWhatIsWrong) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"", "g: there is no graph here"},
      {"e 1 2\n", R"(g, line 1: "e 1 2" is not a header)"},
      {"p cnf 3 1\n", R"(g, line 1: "cnf" is not a known format)"},
      {"p edge 3\n", "line 1: the line ends where the number of edges should be"},
      {"p edge 99999999999 1\n", "must be a whole number from 0 to 4294967295"},
      {"p edge 3 1\ne 0 1\n", "line 2: there is no vertex 0; the header numbers them from 1 to 3"},
      {"p edge 3 1\ne 1 -2\n", R"(line 2: a vertex is "-2")"},
      {"p edge 3 1\ne 2 2\n", "line 2: vertex 2 has an edge to itself"},
      {"p edge 3 1\ne 1 2 3\n", R"(line 2: the line should end before "3")"},
      {"c\np edge 3 3\ne 1 2\n", "line 2: the header gives 3 edges, but the file has 1 edge"},
      {"3 2\n2\n1 3\n", "METIS lists each from both its ends"},
      {"2 1\n2\n1\n1\n", "line 4: the header's 2 vertices have had their lines"},
      {"2 1 5\n", "5 is not a METIS format"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT([file = text] { return parse_graph(file, "g"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(message)));
  }
}

TEST(GraphFiles, WriteAnInstanceThatReadsBackAndReplaceNoOtherFile) {
  const ScratchFolder scratch;
  const std::filesystem::path folder = scratch.path() / "new one";
  write_cover_instance({2, {{1, 2}}}, folder);
  const CoverGraph graph(5, {{1, 2}, {2, 5}, {1, 5}, {2, 3}});
  EXPECT_THAT(write_cover_instance(graph, folder), testing::EndsWith("new one/lotpack.toml'"));

  const Problem built = cover_problem(graph);
  const Problem read =
      read_problem(Source::file(folder / "orders.csv"),
                   problem_settings(read_config(Source::file(folder / "lotpack.toml"))));
  ASSERT_EQ(read.order_count(), 4 + 3 * 4);
  EXPECT_EQ(read.capacity(), 4);
  for (OrderIndex a = 0; a < read.order_count(); ++a) {
    EXPECT_EQ(read.id(a), built.id(a));
    EXPECT_EQ(read.quantity(a), built.quantity(a));
    for (OrderIndex b = 0; b < a; ++b) {
      EXPECT_EQ(read.compatible(a, b), built.compatible(a, b));
    }
  }

  std::ofstream(scratch.path() / "orders.csv") << "mine";
  EXPECT_THROW(write_cover_instance(graph, scratch.path()), InputError);
  EXPECT_THROW(write_cover_instance(graph, scratch.path() / "orders.csv"), InputError);
  EXPECT_EQ(std::filesystem::file_size(scratch.path() / "orders.csv"), 4);
  EXPECT_FALSE(std::filesystem::exists(scratch.path() / "pairs.csv"));
}

}  // namespace
}  // namespace lotpack::test
