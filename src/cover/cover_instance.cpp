#include <fmt/format.h>

#include <fstream>
#include <system_error>

#include "lotpack/error.hpp"
#include "lotpack/graph_files.hpp"
#include "lotpack/io.hpp"
#include "system/system.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

constexpr std::string_view kInstanceHeading = "# A vertex cover problem, from `lotpack cover`.";

[[noreturn]] void refuse_folder(const std::filesystem::path& folder, std::string_view why) {
  throw InputError(fmt::format("--write-instance {}: {}; name a new or an empty folder",
                               quote_text(folder.string()), why),
                   {.flag = "write-instance"});
}

/// orders.csv is a likely name for somebody's own order book.
void refuse_to_replace_other_files(const std::filesystem::path& folder) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(folder / "lotpack.toml", ignored)) {
    std::string heading(kInstanceHeading.size(), ' ');
    std::ifstream(folder / "lotpack.toml").read(heading.data(), std::ssize(heading));
    if (heading == kInstanceHeading) {
      return;
    }
  }
  for (const char* name : {"orders.csv", "pairs.csv", "lotpack.toml"}) {
    if (std::filesystem::exists(folder / name, ignored)) {
      refuse_folder(folder, fmt::format("it already holds a file {}", name));
    }
  }
}

std::string path_for_shell(const std::filesystem::path& path) {
  std::string text = (path.string().starts_with('-') ? "." / path : path).generic_string();
  if (text.find_first_not_of(
          "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-./") ==
      std::string::npos) {
    return text;
  }
  return system::quote_for_shell(text);
}

/// Each file is written inside the one before, so that none appears until all are complete.
void write_instance_files(const CoverGraph& graph, const Problem& problem,
                          const std::filesystem::path& folder) {
  const auto write_settings = [&](std::ostream& out) {
    out << fmt::format("{}\n# Its optimum is {} batches plus the size of the smallest cover.\n",
                       kInstanceHeading, 2 * graph.edges().size())
        << write_config(
               {{"capacity", {problem.format(problem.capacity())}}, {"pairs", {"pairs.csv"}}});
  };
  const auto write_pairs = [&](std::ostream& out) {
    out << "first,second\n";
    for (const auto [a, b] : cover_pairs(graph)) {
      out << problem.id(a) << ',' << problem.id(b) << '\n';
    }
    if (out.flush()) {
      write_file(folder / "lotpack.toml", write_settings);
    }
  };
  write_file(folder / "orders.csv", [&](std::ostream& out) {
    out << "order,quantity\n";
    for (OrderIndex order = 0; order < problem.order_count(); ++order) {
      out << problem.id(order) << ',' << problem.format(problem.quantity(order)) << '\n';
    }
    if (out.flush()) {
      write_file(folder / "pairs.csv", write_pairs);
    }
  });
}

}  // namespace

std::string write_cover_instance(const CoverGraph& graph, const std::filesystem::path& folder) {
  const Problem problem = cover_problem(graph);
  std::error_code error;
  const bool is_new = std::filesystem::create_directories(folder, error);
  if (error) {
    refuse_folder(folder, fmt::format("the folder cannot be made ({})", error.message()));
  }
  refuse_to_replace_other_files(folder);
  try {
    check_writable(folder / "orders.csv");
    write_instance_files(graph, problem, folder);
  } catch (...) {
    if (is_new) {
      std::filesystem::remove(folder, error);
    }
    throw;
  }
  return fmt::format("lotpack solve {} --config {}", path_for_shell(folder / "orders.csv"),
                     path_for_shell(folder / "lotpack.toml"));
}

}  // namespace lotpack
