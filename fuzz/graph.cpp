#include "harness.hpp"
#include "lotpack/graph_files.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) { parse_graph(bytes, "input"); }
