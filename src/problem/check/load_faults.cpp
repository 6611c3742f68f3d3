#include "problem/check/load_faults.hpp"

#include <fmt/format.h>

#include <set>

#include "problem/check/piece_allowance.hpp"
#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

void add_limit_faults(const ProblemData& data, VesselIndex vessel,
                      std::span<const SizedOrder> pieces, std::vector<Fault>& faults) {
  std::vector<Share> shares;
  for (std::size_t limit = 0; limit < data.loads.limits.size(); ++limit) {
    shares.clear();
    for (const auto& [order, size] : pieces) {
      shares.push_back(share_of_limit(data, limit, order, size));
    }
    if (const Rational& most = data.loads.containers[vessel].limits[limit];
        sum_exceeds(shares, most)) {
      const std::string sum = fmt::format("{:.12g}", static_cast<double>(approximate_sum(shares)));
      faults.push_back(
          {Fault::Cause::over_limit, 0,
           fmt::format("holds {}{} of {}, above the limit of {}",
                       sum == most.to_string() ? "a little more than " : "", sum,
                       printable_text(data.loads.limit_names[limit]), most.to_string())});
    }
  }
}

void add_value_faults(const ProblemData& data, std::span<const SizedOrder> pieces,
                      std::vector<Fault>& faults) {
  for (const Rule& rule : data.rules) {
    // A limit of one value is a rule of compatibility.
    if (rule.kind != Rule::Kind::distinct || rule.limit == 1 || rule.limit >= pieces.size()) {
      continue;
    }
    const Column& column = data.columns[rule.column];
    std::set<std::uint32_t> values;
    for (const SizedOrder& piece : pieces) {
      const std::uint32_t code = column.codes[piece.order];
      values.insert(code == Column::kEmpty ? code : rule.keys[code]);
    }
    if (rule.limit < values.size()) {
      faults.push_back({Fault::Cause::too_many_values, 0,
                        fmt::format("holds {} values of {}, above the limit of {}", values.size(),
                                    printable_text(column.name), rule.limit.to_string())});
    }
  }
}

}  // namespace

bool has_batch_load_rules(const ProblemData& data) {
  return !data.loads.limits.empty() || data.loads.units_column || !data.loads.kinds.empty() ||
         std::ranges::count(data.rules, Rule::Kind::distinct, &Rule::kind) > 0;
}

std::vector<Fault> load_faults(const ProblemData& data, VesselIndex vessel,
                               std::span<const SizedOrder> pieces) {
  const StatedLoads& loads = data.loads;
  std::vector<Fault> faults;
  add_limit_faults(data, vessel, pieces, faults);
  add_value_faults(data, pieces, faults);
  for (const auto& [order, size] : pieces) {
    if (!loads.takes(vessel, order)) {
      faults.push_back(
          {Fault::Cause::wrong_vessel, 0,
           fmt::format("holds {}, which vessel {} is not for", quote_text(data.ids[order]),
                       quote_text(loads.vessels[vessel].name))});
    }
    const std::optional<Multiple> amount =
        loads.units_column ? multiple_of(size, data.scale) : std::nullopt;
    if (amount && (amount->rest != 0 || !divides(loads.unit_sizes[order], amount->whole))) {
      faults.push_back({Fault::Cause::cut_unit, 0,
                        fmt::format("holds {} of {}, not a whole number of its units of {}",
                                    size.to_string(), quote_text(data.ids[order]),
                                    Rational(loads.unit_sizes[order], data.scale).to_string())});
    }
  }
  return faults;
}

UseCounts::UseCounts(const ProblemData& data)
    : data_(data),
      of_vessels_(data.loads.containers.size()),
      of_orders_(data.loads.most_pieces > 0 ? data.ids.size() : 0) {}

std::vector<Fault> UseCounts::faults() const {
  const StatedLoads& loads = data_.loads;
  std::vector<Fault> faults;
  for (VesselIndex at = 0; at < of_vessels_.size(); ++at) {
    const BatchCount made = data_.made.uses_of(at);
    const std::optional<BatchCount> count = loads.count_of(at);
    if (count && of_vessels_[at] + made > *count) {
      const std::string batches = fmt::format("{} batches{}", of_vessels_[at] + made,
                                              made > 0 ? " with those that were made" : "");
      faults.push_back({Fault::Cause::too_few_vessels, 0,
                        loads.vessels.empty()
                            ? fmt::format("there are {}, above the limit of {}", batches, *count)
                            : fmt::format("vessel {} makes {}, above its count of {}",
                                          quote_text(loads.vessels[at].name), batches, *count)});
    }
  }
  for (const OrderIndex order : std::span(data_.by_id).first(of_orders_.size())) {
    if (!allows_pieces(data_, order, of_orders_[order])) {
      faults.push_back({Fault::Cause::too_many_pieces, 0,
                        fmt::format("order {} lies in {} batches, above the limit of {}",
                                    quote_text(data_.ids[order]), of_orders_[order],
                                    piece_allowance(data_, order))});
    }
  }
  return faults;
}

}  // namespace lotpack
