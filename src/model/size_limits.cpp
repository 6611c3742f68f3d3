#include "model/size_limits.hpp"

namespace lotpack {

SizeLimits& size_limits() {
  static SizeLimits limits;
  return limits;
}

}  // namespace lotpack
