// How a certificate is written into a proof, whose steps docs/proofs.md lists.
#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "lotpack/types.hpp"

namespace lotpack {

/// Lines of a word and whole numbers.
class ProofText {
 public:
  /// `effort` is the work that the verifier may spend on each search.
  explicit ProofText(std::int64_t effort = 0) : effort_(effort) {}

  /// Starts a line.
  template <typename... Numbers>
  ProofText& line(std::string_view word, Numbers... numbers) {
    text_.append(text_.empty() ? "" : "\n").append(word);
    (add(numbers), ...);
    return *this;
  }
  ProofText& add(Wide number);
  template <typename Range>
  ProofText& add_all(const Range& numbers) {
    for (const auto number : numbers) {
      add(number);
    }
    return *this;
  }

  [[nodiscard]] std::int64_t effort() const { return effort_; }
  /// With its last line ended.
  std::string take() && { return std::move(text_.append(text_.empty() ? "" : "\n")); }

  /// The numbers of the cuts that have been proven for the problem in hand.
  std::map<std::shared_ptr<const void>, std::size_t> cuts;

  /// Whether the cases of a step `trees` are being written, which share its first lines.
  bool is_within_trees = false;

  /// Calls `write` for a step on another problem, which has cuts of its own.
  template <typename Write>
  void derive(Write&& write) {
    auto outer = std::exchange(cuts, {});
    write();
    cuts = std::move(outer);
  }

 private:
  std::string text_;
  std::int64_t effort_;
};

/// All that the verifier needs to check one step.
class Argument {
 public:
  Argument() = default;
  Argument(const Argument&) = default;
  Argument& operator=(const Argument&) = default;
  virtual ~Argument() = default;

  /// Writes one step, with its sub-steps.
  virtual void write(ProofText& text) const = 0;
  /// Where it gives each order a weight: writes a step that shows what these orders weigh, for a
  /// problem of them alone.
  virtual void write_on(std::span<const OrderIndex> /*orders*/, ProofText& text) const {
    text.line("volume");
  }
};

}  // namespace lotpack
