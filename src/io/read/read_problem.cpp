#include <fmt/format.h>

#include <utility>

#include "io/read/lists/pair_lists.hpp"
#include "io/read/order_reader.hpp"
#include "lotpack/io.hpp"

namespace lotpack::io {
namespace {

std::string file_name(const Source& source) {
  return std::filesystem::path(source.name()).filename().string();
}

void add_pair_lists(ProblemBuilder& builder, const ProblemSettings& settings,
                    const ReadOptions& hints, const Origin& origin, KnownOrders& known) {
  known.place =
      fmt::format("{} of {}",
                  origin.id_columns.empty() ? "the row numbers"
                                            : "column " + listed_in_quotes(origin.id_columns),
                  printable(origin.file));
  std::vector<std::string> warnings;
  for (const Source& list : settings.pairs) {
    builder.pairs(read_order_pairs(list, ListOf::partners, hints, known, warnings),
                  file_name(list));
  }
  for (const Source& list : settings.conflicts) {
    builder.conflicts(read_order_pairs(list, ListOf::conflicts, hints, known, warnings),
                      file_name(list));
  }
  for (std::string& warning : warnings) {
    builder.warn(std::move(warning));
  }
}

}  // namespace
}  // namespace lotpack::io

namespace lotpack {

Problem read_problem(const Source& orders, const ProblemSettings& settings) {
  ProblemBuilder builder = io::builder_for(settings);
  const io::ReadOptions options = io::parse_read_settings(settings.read);
  io::KnownOrders known{builder};
  Origin origin;
  {
    // The order book's file is let go before any other is read.
    io::OrderReader reader(orders, settings, options);
    reader.read();
    reader.require_readable();
    reader.add_to(builder);
    origin = reader.origin();
    if (!settings.pairs.empty() || !settings.conflicts.empty()) {
      known.skipped = reader.unplanned_ids();
    }
  }
  io::add_pair_lists(builder, settings, options.as_hints(), origin, known);
  if (settings.lock) {
    builder.lock(read_plan(*settings.lock, settings.read));
  }
  return builder.origin(std::move(origin)).build();
}

std::vector<Source> input_sources(const Source& orders, const ProblemSettings& settings) {
  std::vector<Source> sources{orders};
  for (const ProblemSettings::Allow& allow : settings.allow) {
    sources.push_back(allow.table);
  }
  sources.insert(sources.end(), settings.pairs.begin(), settings.pairs.end());
  sources.insert(sources.end(), settings.conflicts.begin(), settings.conflicts.end());
  return sources;
}

}  // namespace lotpack
