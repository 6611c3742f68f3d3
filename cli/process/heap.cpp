// Each phase frees what the next needs, and fresh pages cost more than the work done on them. So
// freed memory is kept, and the start of the heap asks for huge pages.
#include "heap.hpp"

#include <array>
#include <cstddef>
#include <new>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace lotpack::cli {

void prepare_heap() {
#ifdef __GLIBC__
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  constexpr int kLargestOnHeap = 32 << 20;
  constexpr int kMostKept = 256 << 20;
  mallopt(M_MMAP_THRESHOLD, kLargestOnHeap);
  mallopt(M_TRIM_THRESHOLD, kMostKept);

  // The blocks are never touched, and their addresses keep the advice once they are freed.
  constexpr std::size_t kBlock = kLargestOnHeap - 2 * kHugePage;
  constexpr std::align_val_t kAligned{kHugePage};
  std::array<void*, 3> blocks{};
  for (void*& block : blocks) {
    block = operator new(kBlock, kAligned, std::nothrow);
    if (block != nullptr) {
      madvise(block, kBlock, MADV_HUGEPAGE);
    }
  }
  for (void* block : blocks) {
    operator delete(block, kAligned);
  }
#endif
}

}  // namespace lotpack::cli
