#include "support/paths.hpp"

namespace lotpack::test {

std::filesystem::path data_file(std::string_view name) {
  return std::filesystem::path(LOTPACK_TEST_DIR) / "data" / name;
}

}  // namespace lotpack::test
