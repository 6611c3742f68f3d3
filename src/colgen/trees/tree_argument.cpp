#include "colgen/trees/tree_argument.hpp"

#include <algorithm>

#include "util/gather.hpp"

namespace lotpack {

class TreeFamily::Duals final : public Argument {
 public:
  Duals(std::shared_ptr<const TreeFamily> family, Quantity grid, std::int32_t fee,
        std::vector<std::int32_t> duals)
      : family_(std::move(family)), grid_(grid), fee_(fee), duals_(std::move(duals)) {}

  void write(ProofText& text) const override {
    if (text.is_within_trees) {
      text.line("duals", grid_, fee_).add_all(gather(duals_, family_->sequence_));
    } else {
      write_on(family_->orders(), text);
    }
  }
  void write_on(std::span<const OrderIndex> orders, ProofText& text) const override {
    const std::vector<TypeIndex> listed = family_->open(orders, text);
    text.line("duals", grid_, fee_).add_all(gather(duals_, listed));
  }

 private:
  std::shared_ptr<const TreeFamily> family_;
  Quantity grid_;
  std::int32_t fee_;
  std::vector<std::int32_t> duals_;
};

class TreeFamily::Cases final : public Argument {
 public:
  Cases(std::shared_ptr<const TreeFamily> family, Certificate cases)
      : family_(std::move(family)), cases_(std::move(cases)) {}

  void write(ProofText& text) const override {
    family_->open(family_->orders(), text);
    text.is_within_trees = true;
    cases_.write(text);
    text.is_within_trees = false;
  }

 private:
  std::shared_ptr<const TreeFamily> family_;
  Certificate cases_;
};

TreeFamily::TreeFamily(const OrderTypes& types, const TreeOrigin& origin,
                       std::vector<std::int32_t> worths)
    : dimension_(origin.dimension),
      worths_(std::move(worths)),
      sequence_(all_orders(types.size())),
      place_of_type_(types.size()) {
  std::ranges::stable_sort(sequence_, {}, [&](TypeIndex type) {
    return std::pair(types.demand()[type] > 1, types.sample().quantities[type]);
  });
  for (std::uint32_t place = 0; place < sequence_.size(); ++place) {
    place_of_type_[sequence_[place]] = place;
  }
  for (OrderIndex order = 0; order < types.instance().size(); ++order) {
    place_of_order_.resize(origin.orders.empty() ? order : origin.orders[order], kNoOrder);
    place_of_order_.push_back(place_of_type_[types.type_of(order)]);
  }
}

std::shared_ptr<const Argument> TreeFamily::argument(std::shared_ptr<const TreeFamily> family,
                                                     Quantity grid, std::int32_t fee,
                                                     std::vector<std::int32_t> duals) {
  return std::make_shared<Duals>(std::move(family), grid, fee, std::move(duals));
}

Certificate TreeFamily::enclose(std::shared_ptr<const TreeFamily> family,
                                const Certificate& cases) {
  // With no paths, the same cases give their bound and write nothing.
  Certificate whole(Certificate::Cases{std::get<Certificate::Cases>(*cases.step()).cases});
  whole.raise_to(Certificate(Certificate::Argued{
      cases.written_bound(), std::make_shared<Cases>(std::move(family), cases)}));
  return whole;
}

std::string TreeFamily::cases_line(std::span<const TypeIndex> edge) const {
  std::vector<std::uint32_t> places = gather(place_of_type_, edge);
  std::ranges::sort(places);
  std::string line = "edge-cases";
  for (const std::uint32_t place : places) {
    line.append(" ").append(std::to_string(place));
  }
  return line;
}

std::vector<OrderIndex> TreeFamily::orders() const {
  return all_orders(static_cast<OrderIndex>(place_of_order_.size()));
}

std::vector<TypeIndex> TreeFamily::open(std::span<const OrderIndex> orders, ProofText& text) const {
  std::vector<std::pair<std::uint32_t, OrderIndex>> by_place;
  for (OrderIndex at = 0; at < orders.size(); ++at) {
    if (orders[at] < place_of_order_.size() && place_of_order_[orders[at]] != kNoOrder) {
      by_place.emplace_back(place_of_order_[orders[at]], at);
    }
  }
  std::ranges::sort(by_place);
  text.line("trees", dimension_).add_all(worths_).line("on");
  std::vector<TypeIndex> listed;
  std::vector<std::pair<std::size_t, OrderIndex>> twins;
  for (const auto& [place, at] : by_place) {
    if (listed.empty() || listed.back() != sequence_[place]) {
      listed.push_back(sequence_[place]);
      text.add(at);
    } else {
      twins.emplace_back(listed.size() - 1, at);
    }
  }
  for (std::size_t at = 0; at < twins.size(); ++at) {
    if (at == 0 || twins[at].first != twins[at - 1].first) {
      text.line("twins", twins[at].first);
    }
    text.add(twins[at].second);
  }
  return listed;
}

}  // namespace lotpack
