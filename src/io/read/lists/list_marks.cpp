#include "io/read/lists/list_marks.hpp"

#include <algorithm>

#include "io/text/column_names.hpp"
#include "io/text/vocabulary.hpp"
#include "util/text.hpp"

namespace lotpack::io {

std::optional<bool> yes_lists_pair(std::string_view text, ListOf list) {
  const std::vector<std::string> words = words_of(text);
  const bool negated = has_term(words, Term::negation);
  if (has_term(words, Term::forbids)) {
    return (list == ListOf::conflicts) != negated;
  }
  if (has_term(words, Term::permits)) {
    return (list == ListOf::partners) != negated;
  }
  if (has_term(words, Term::lapsed)) {
    return negated;
  }
  return has_term(words, Term::applies) ? std::optional(!negated) : std::nullopt;
}

std::optional<bool> read_mark(const Cell& cell) {
  const std::string mark = fold_text(cell.to_string());
  if (is_term(mark, Term::yes)) {
    return true;
  }
  return is_term(mark, Term::no) ? std::optional(false) : std::nullopt;
}

}  // namespace lotpack::io
