#include "io/config/flag_target.hpp"

#include "io/messages.hpp"

namespace lotpack::io {

void store_flag(const GivenFlag& flag, bool& member) {
  const std::string& text = flag.values.back();
  if (!text.empty() && text != "true" && text != "false") {
    fail_flag(flag.name, text, "a switch is true or false");
  }
  member = text == "true";
}

void store_flag(const GivenFlag& flag, std::string& member) { member = flag.values.back(); }

void store_flag(const GivenFlag& flag, std::vector<std::string>& member) {
  member.assign(flag.values.begin(), flag.values.end());
}

void store_flag(const GivenFlag& flag, std::optional<Source>& member) {
  if (!flag.values.back().empty()) {
    member = flag.find(flag.values.back());
  }
}

void store_flag(const GivenFlag& flag, std::vector<Source>& member) {
  for (const std::string& name : flag.values) {
    member.push_back(flag.find(name));
  }
}

void store_flag(const GivenFlag& flag, std::vector<ProblemSettings::Allow>& member) {
  for (const std::string& text : flag.values) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || equals == 0 || equals + 1 == text.size()) {
      fail_flag(flag.name, text, "write a column and a file, such as grade=mixes.csv");
    }
    member.push_back({text.substr(0, equals), flag.find(text.substr(equals + 1))});
  }
}

}  // namespace lotpack::io
