#pragma once

namespace lotpack::cli {

/// Tunes glibc's allocator for one short, large run. The library leaves that to its host.
void prepare_heap();

}  // namespace lotpack::cli
