#include "colgen/cliques/hall_argument.hpp"

#include <unordered_map>

namespace lotpack {
namespace {

constexpr std::string_view kSplitWord = "count-cases";

}  // namespace

void HallArgument::split(std::size_t clique, BatchCount most) {
  add({kSplitWord, {}, clique, most});
}

void HallArgument::add(Event event) {
  size_ += 3 + event.multipliers.size();
  if (is_whole()) {
    events_.push_back(std::move(event));
  } else {
    events_ = std::vector<Event>();
  }
}

void HallArgument::write(ProofText& text) const {
  text.line("hall", target_, kBatchWeight);
  for (const OrderSet& clique : *cliques_) {
    text.line("set").add_all(clique);
  }
  std::unordered_map<const void*, std::size_t> numbers;
  for (const Event& event : events_) {
    for (const auto& [holds, value] : event.multipliers) {
      if (numbers.try_emplace(holds.get(), numbers.size()).second) {
        text.line("row");
        for (OrderIndex order = 0; order < holds->size(); ++order) {
          if ((*holds)[order]) {
            text.add(order);
          }
        }
      }
    }
  }
  for (const Event& event : events_) {
    text.line(event.word);
    if (event.word == kSplitWord) {
      text.add(event.clique).add(event.most);
    }
    for (const auto& [holds, value] : event.multipliers) {
      text.add(numbers.at(holds.get())).add(value);
    }
  }
}

}  // namespace lotpack
