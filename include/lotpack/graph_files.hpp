#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "lotpack/cover_graph.hpp"

namespace lotpack {

/// Reads a DIMACS, METIS or PACE graph, told apart by its header; "-" is standard input.
/// Weights are passed over. Throws InputError, naming the line.
CoverGraph read_graph(const std::filesystem::path& file);
/// The same from text. `name` stands for the file in messages.
CoverGraph parse_graph(std::string_view text, std::string_view name);

/// Writes the graph's problem into `folder`, which is made if need be, as orders.csv, pairs.csv and
/// lotpack.toml. Returns the command that solves it. Throws InputError rather than replace files
/// of those names that it did not write.
std::string write_cover_instance(const CoverGraph& graph, const std::filesystem::path& folder);

}  // namespace lotpack
