#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lotpack/io.hpp"
#include "request.hpp"

namespace lotpack::cli {

/// Where a command's plan and summary go.
class Outputs {
 public:
  /// Throws InputError at once if a file cannot be written, or is one of `inputs`.
  Outputs(const Request& request, std::span<const Source> inputs);

  /// A generous guess at the seconds that `write` will take, which a time limit must set aside.
  [[nodiscard]] double reserve(const Problem& problem) const;

  /// Writes the files, and prints the table and summary or the JSON. Fills in `seconds.write`.
  void write(const Problem& problem, const Result& result, Timings seconds) const;
  void write_files(const Problem& problem, const Result& result) const;

 private:
  [[nodiscard]] std::vector<std::string> all_files() const;
  [[nodiscard]] bool prints_table() const { return files_.empty() && !json_ && !prints_plan_; }

  std::vector<std::string> files_;
  std::optional<std::string> proof_;
  WriteOptions options_;
  bool json_;
  bool prints_plan_ = false;
};

}  // namespace lotpack::cli
