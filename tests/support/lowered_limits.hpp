#pragma once

#include <utility>

#include "model/size_limits.hpp"

namespace lotpack::test {

/// Sets the size limits for as long as it lives.
class LoweredLimits {
 public:
  explicit LoweredLimits(const SizeLimits& limits) : old_(std::exchange(size_limits(), limits)) {}
  LoweredLimits(const LoweredLimits&) = delete;
  LoweredLimits& operator=(const LoweredLimits&) = delete;
  ~LoweredLimits() { size_limits() = old_; }

 private:
  SizeLimits old_;
};

}  // namespace lotpack::test
