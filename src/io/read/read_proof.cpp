#include "io/table/file_content.hpp"
#include "lotpack/io.hpp"

namespace lotpack {

std::string read_proof(const Source& source) { return std::string(io::content_of(source).text); }

}  // namespace lotpack
