#pragma once

#include "request.hpp"
#include "usage.hpp"

namespace lotpack::cli {

Exit run_solve(const Request& request);
Exit run_what_if(const Request& request);
Exit run_check(const Request& request);
Exit run_tidy(const Request& request);
Exit run_explain(const Request& request);
Exit run_inspect(const Request& request);
Exit run_cover(const Request& request);
/// Any command under --request.
Exit run_request(std::string_view command, Request request);

}  // namespace lotpack::cli
