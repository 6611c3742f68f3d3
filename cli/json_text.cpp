#include "json_text.hpp"

#include <nlohmann/json.hpp>

namespace lotpack::cli {

std::string json_text(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

}  // namespace lotpack::cli
