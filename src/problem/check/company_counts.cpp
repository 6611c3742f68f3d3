#include "problem/check/company_counts.hpp"

#include <fmt/format.h>

#include "problem/problem_data.hpp"

namespace lotpack {

CompanyCounts::CompanyCounts(const ProblemData& data)
    : data_(data), of_groups_(data.groups.bound.size()) {}

void CompanyCounts::add_batches(std::span<const OrderIndex> orders, BatchCount repeat,
                                std::uint64_t line) {
  ++entries_;
  pieces_ += Wide{repeat} * std::ssize(orders);
  mixes_ += Wide{repeat} * data_.aims.mixes_of(orders);
  for (const OrderIndex order : orders) {
    if (data_.groups.binds(order)) {
      Spread& spread = of_groups_[data_.groups.of(order)];
      spread = {spread.batches + (spread.entry == entries_ ? 0 : repeat), entries_, line};
    }
  }
}

void CompanyCounts::add_faults(std::vector<Fault>& faults) const {
  for (std::size_t group = 0; group < of_groups_.size(); ++group) {
    if (const Spread& spread = of_groups_[group]; spread.batches > 1) {
      faults.push_back(
          {Fault::Cause::parted_group, spread.line,
           fmt::format("{} lies in {} batches, but must lie uncut in one",
                       group_in_words(data_, data_.groups.bound[group].front()), spread.batches)});
    }
  }
}

void CompanyCounts::measure(CheckReport& report) const {
  report.pieces = pieces_;
  if (!data_.aims.together_columns.empty()) {
    report.mixes = mixes_;
  }
}

CompanyCounts company_of(const ProblemData& data, const Plan& plan) {
  CompanyCounts company(data);
  std::vector<OrderIndex> orders;
  for (const Batch batch : plan) {
    orders.resize(batch.pieces.size());
    std::ranges::transform(batch.pieces, orders.begin(), &Piece::order);
    company.add_batches(orders, batch.repeat);
  }
  return company;
}

}  // namespace lotpack
