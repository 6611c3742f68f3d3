#pragma once

#include <exception>
#include <functional>
#include <stop_token>
#include <string>
#include <string_view>

#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"
#include "lotpack/settings.hpp"

namespace lotpack {

struct CallOptions {
  /// Of the request, for messages.
  std::string name = "the request";
  /// In place of the request's own "ask".
  std::string ask = {};
  /// These win over the request's settings, as in `merge_flags`.
  Flags flags = {};
  /// Gives the tables that those flags name. The request's own names never reach it.
  SourceFinder find = {};
  /// As in SolveOptions. Progress comes on the calling thread, which may request the stop there.
  std::function<void(const Progress&)> on_progress = {};
  std::stop_token stop = {};
  /// Gets the plan of a "solve" before the answer is written.
  std::function<void(const Problem&, const Result&)> on_result = {};
};

struct Answer {
  /// One object, on one line that ends in a line break.
  std::string json;
  /// What the command exits with: 0, 1 for a plan with faults, or that of the error.
  int exit = 0;
  /// The error's, if there is one.
  std::string message = {};
};

/// Answers a request in JSON, such as a saved week. It keeps no state and opens no path, and any
/// failure is an answer too. docs/requests.md has both forms.
Answer call(std::string_view request, const CallOptions& options = {});

/// The same for a request in a file, which may be gzipped.
Answer call(const Source& request, CallOptions options = {});

/// The answer that reports a failure.
Answer error_answer(const std::exception& error);

}  // namespace lotpack
