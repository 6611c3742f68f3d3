#include <cstddef>
#include <cstdint>

#include "harness.hpp"
#include "lotpack/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    lotpack::fuzz::try_input({reinterpret_cast<const char*>(data), size});
  } catch (const lotpack::Error& error) {
    if (*error.what() == '\0') {
      std::abort();
    }
  }
  return 0;
}
