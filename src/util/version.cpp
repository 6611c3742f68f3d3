#include "lotpack/version.hpp"

namespace lotpack {

std::string_view version() { return LOTPACK_VERSION; }

}  // namespace lotpack
