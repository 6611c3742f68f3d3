// Encodings, separators, quotes, headers and whole columns of values.
#include "tables.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) { read_as_a_table(bytes); }
