#include <array>

#include "io/messages.hpp"
#include "lotpack/settings.hpp"

namespace lotpack {
namespace {

ProblemSettings::Allow allow_setting(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || equals == 0 || equals + 1 == text.size()) {
    io::fail_flag("allow", text, "write a column and a file, such as grade=mixes.csv");
  }
  return {text.substr(0, equals), Source::file(text.substr(equals + 1))};
}

}  // namespace

std::span<const FlagSpec> known_flags() {
  using enum FlagSpec::Kind;
  static constexpr auto kFlags = std::to_array<FlagSpec>({
      {"capacity"},
      {"orders-per-batch"},
      {"id"},
      {"quantity"},
      {"same", value, true},
      {"within", value, true},
      {"overlap", value, true},
      {"allow", column_and_path, true},
      {"pairs", path, true},
      {"conflicts", path, true},
      {"whole", toggle},
      {"whole-if", value, true},
      {"min-piece"},
      {"step"},
      {"min-fill"},
      {"lock", path},
      {"sheet"},
      {"skip-invalid", toggle},
      {"encoding"},
      {"separator"},
      {"decimal"},
      {"date-order"},
      {"header-row"},
      {"method"},
      {"time-limit"},
      {"work-limit"},
      {"threads"},
      {"seed"},
      {"start-from", path},
      {"output", path, true},
      {"compact", toggle},
      {"write-instance", path},
      {"json", toggle},
      {"quiet", toggle},
  });
  return kFlags;
}

Flags merge_flags(Flags standing, const Flags& given) {
  for (const auto& [name, values] : given) {
    standing[name] = values;
  }
  return standing;
}

ProblemSettings problem_settings(const Flags& flags) {
  const auto all = [&](std::string_view name) {
    const auto found = flags.find(name);
    return found == flags.end() ? std::vector<std::string>() : found->second;
  };
  const auto one = [&](std::string_view name) {
    const std::vector<std::string> values = all(name);
    return values.empty() ? std::string() : values.back();
  };
  const auto is_on = [&](std::string_view name) {
    const std::string text = one(name);
    if (!text.empty() && text != "true" && text != "false") {
      io::fail_flag(name, text, "a switch is true or false");
    }
    return text == "true";
  };
  const auto files = [&](std::string_view name) {
    std::vector<Source> sources;
    for (const std::string& path : all(name)) {
      sources.push_back(Source::file(path));
    }
    return sources;
  };

  ProblemSettings settings{.capacity = one("capacity"),
                           .orders_per_batch = one("orders-per-batch"),
                           .id = one("id"),
                           .quantity = one("quantity"),
                           .same = all("same"),
                           .within = all("within"),
                           .overlap = all("overlap"),
                           .pairs = files("pairs"),
                           .conflicts = files("conflicts"),
                           .whole = is_on("whole"),
                           .whole_if = all("whole-if"),
                           .min_piece = one("min-piece"),
                           .step = one("step"),
                           .min_fill = one("min-fill"),
                           .skip_invalid = is_on("skip-invalid"),
                           .read = {.sheet = one("sheet"),
                                    .encoding = one("encoding"),
                                    .separator = one("separator"),
                                    .decimal = one("decimal"),
                                    .date_order = one("date-order"),
                                    .header_row = one("header-row")}};
  for (const std::string& text : all("allow")) {
    settings.allow.push_back(allow_setting(text));
  }
  if (const std::string lock = one("lock"); !lock.empty()) {
    settings.lock = Source::file(lock);
  }
  return settings;
}

}  // namespace lotpack
