#pragma once

#include <string_view>

namespace lotpack {

/// assets/report.html with its styles and scripts inside it. cmake/embed_report.cmake defines this.
std::string_view report_template();

}  // namespace lotpack
