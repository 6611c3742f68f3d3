// A request, with its shape checked. A saved week is one too.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "call/json_span.hpp"
#include "lotpack/error.hpp"
#include "lotpack/settings.hpp"
#include "lotpack/types.hpp"

namespace lotpack::calls {

/// The "format" of a request and of a saved week.
inline constexpr int kRequestFormat = 1;

/// Batches of the plan, by their numbers.
struct Marks {
  std::set<BatchCount> locked;
  /// Done, with their amounts still in the order book. The solver takes them as locked.
  std::set<BatchCount> made;
  /// Done, and out of the order book.
  std::set<BatchCount> gone;

  [[nodiscard]] bool has(BatchCount number) const {
    return locked.contains(number) || made.contains(number) || gone.contains(number);
  }
};

/// It views the text that it was read from.
class Request {
 public:
  /// Throws InputError, which opens with `name`.
  Request(std::string_view text, const std::string& name);

  /// Throws InputError if there are none.
  [[nodiscard]] const Source& orders() const;
  /// Throws InputError for a name that is not among the lists.
  [[nodiscard]] Source list(const std::string& list_name) const;
  /// With the edits, and without the marks.
  [[nodiscard]] ProblemSettings settings() const;
  /// Of a member that only some questions have.
  [[nodiscard]] std::optional<JsonSpan> find(std::string_view key) const;
  [[nodiscard]] JsonSpan require(std::string_view key) const;
  [[nodiscard]] std::string text_of(std::string_view key) const;
  [[nodiscard]] bool is_on(std::string_view flag) const;

  /// Lays flags of the caller's own over the settings.
  void override_with(const Flags& given, const SourceFinder& find_table);

  Flags flags;
  std::map<std::string, Source> lists;
  std::vector<OrderEdit> edits;
  Marks marks;

 private:
  void read_setting(const std::string& key, const JsonSpan& value);
  void read_inline_tables(const FlagSpec& spec, const JsonSpan& value);

  JsonSpan root_;
  JsonSpan::Members members_;
  std::optional<Source> orders_;
};

/// Whether a request may hold the flag: it says what to plan or how, and not where to write.
bool is_request_flag(const FlagSpec& spec);

/// The names of the tables that `flags` refer to.
std::vector<std::string> named_tables(const Flags& flags);

}  // namespace lotpack::calls
