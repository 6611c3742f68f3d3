// The record of one search over the clique cover, as the verifier's step `hall` takes it.
#pragma once

#include <memory>
#include <vector>

#include "colgen/cliques/hall_program.hpp"

namespace lotpack {

class HallArgument final : public Argument {
 public:
  /// It is to show that no plan has `target` batches or fewer.
  HallArgument(std::shared_ptr<const std::vector<OrderSet>> cliques, BatchCount target)
      : cliques_(std::move(cliques)), target_(target) {}

  /// The events of a depth-first search, in their sequence. A split has the counts above `most`
  /// first.
  void split(std::size_t clique, BatchCount most);
  void narrow(const HallProgram::Proof& proof) { add("narrow", proof); }
  void close(const HallProgram::Proof& proof) { add("close", proof); }

  /// False once the record has grown too long to keep.
  [[nodiscard]] bool is_whole() const { return size_ <= kMostSize; }
  void write(ProofText& text) const override;

 private:
  /// About 100 MB.
  static constexpr std::size_t kMostSize = 4'000'000;

  struct Event {
    std::string_view word;
    std::vector<HallProgram::Multiplier> multipliers = {};
    std::size_t clique = 0;
    BatchCount most = 0;
  };

  void add(std::string_view word, const HallProgram::Proof& proof) {
    add({word, proof.multipliers});
  }
  void add(Event event);

  std::shared_ptr<const std::vector<OrderSet>> cliques_;
  BatchCount target_;
  std::vector<Event> events_;
  std::size_t size_ = 0;
};

}  // namespace lotpack
