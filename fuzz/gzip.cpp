#include "io/text/gzip.hpp"

#include "harness.hpp"

void lotpack::fuzz::try_input(std::string_view bytes) { io::gunzip(bytes, "input"); }
