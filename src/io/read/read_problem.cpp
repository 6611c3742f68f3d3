#include <fmt/format.h>

#include <utility>

#include "io/read/fleet/read_vessels.hpp"
#include "io/read/lists/pair_lists.hpp"
#include "io/read/order_reader.hpp"
#include "lotpack/io.hpp"
#include "lotpack/paths.hpp"

namespace lotpack::io {
namespace {

std::string file_name(const Source& source) {
  return path_named(source.name()).filename().string();
}

std::vector<Vessel> vessels_for(OrderReader& reader, const ProblemSettings& settings,
                                const ReadOptions& options) {
  OpenTable& book = reader.table();
  const LoadColumns& loads = reader.loads();
  const VesselContext context{
      reader.origin().quantity_column,   reader.unit(),
      loads.limit_labels(book),          loads.limit_units(book),
      loads.vessel_for_labels(book),     reader.rules().kind_of_vessel_dates(),
      reader.costs().distance_unit(book)};
  return read_vessels(settings, options.as_hints(), context, book.warnings);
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
  if (settings.capacity.empty() && !settings.vessels) {
    throw InputError("--capacity is required: the most that one batch holds, such as 250",
                     {.flag = "capacity"});
  }
  return read_rules(orders, settings);
}

Problem read_rules(const Source& orders, const ProblemSettings& settings) {
  if (!settings.capacity.empty() && settings.vessels) {
    throw InputError("--vessels replaces --capacity; give one of them", {.flag = "vessels"});
  }
  // The flags are judged before any file is read, but vessels need the order book's columns.
  std::optional<ProblemBuilder> builder;
  if (!settings.vessels) {
    builder = io::builder_for(settings, {});
  }
  const io::ReadOptions options = io::parse_read_settings(settings.read);
  // A long order book's file is let go before the lists are read.
  std::optional<io::OrderReader> reader(std::in_place, orders, settings, options);
  reader->read();
  reader->require_readable();
  Origin origin = reader->origin();
  if (!builder) {
    builder = io::builder_for(settings, io::vessels_for(*reader, settings, options));
  }
  reader->add_to(*builder);
  io::KnownOrders known{*builder};
  if (!settings.pairs.empty() || !settings.conflicts.empty()) {
    known.skipped = reader->unplanned_ids();
  }
  origin.book = reader->keep_book();
  reader.reset();
  io::add_pair_lists(*builder, settings, options.as_hints(), origin, known);
  if (settings.lock && (settings.vessels || !settings.capacity.empty())) {
    builder->lock(read_plan(*settings.lock, settings.read));
  }
  if (settings.made) {
    builder->made(read_plan(*settings.made, settings.read));
  }
  if (settings.fit_unit_to) {
    builder->fit_unit_to(read_plan(*settings.fit_unit_to, settings.read));
  }
  return builder->origin(std::move(origin)).build();
}

std::vector<Source> input_sources(const Source& orders, const ProblemSettings& settings) {
  std::vector<Source> sources{orders};
  for (const ProblemSettings::Allow& allow : settings.allow) {
    sources.push_back(allow.table);
  }
  sources.insert(sources.end(), settings.pairs.begin(), settings.pairs.end());
  sources.insert(sources.end(), settings.conflicts.begin(), settings.conflicts.end());
  if (settings.vessels) {
    sources.push_back(*settings.vessels);
  }
  if (settings.made) {
    sources.push_back(*settings.made);
  }
  return sources;
}

}  // namespace lotpack
