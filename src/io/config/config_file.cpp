// A configuration file is one flat TOML table, with a key for each flag.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>

#include "io/messages.hpp"
#include "io/table/file_content.hpp"
#include "io/text/characters.hpp"
#include "io/write/json_text.hpp"
#include "lotpack/io.hpp"
#include "lotpack/paths.hpp"
#include "lotpack/settings.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kMostConfigBytes = 65'536;
/// The parser follows a dotted key by recursion, however long it is.
constexpr std::ptrdiff_t kMostDotsInAConfigLine = 1000;

FlagSpec spec_of_flag(std::string_view name, const io::Place& place) {
  std::vector<std::string> names;
  for (const FlagSpec& spec : known_flags()) {
    if (spec.name == name) {
      return spec;
    }
    names.emplace_back(spec.name);
  }
  io::fail(place, fmt::format("there is no setting {}.{} A key is the name of a flag without its "
                              "dashes, as in min-piece = 10, and stands in no [section]",
                              quote_text(name), io::suggestion(name, names)));
}

class ConfigReader {
 public:
  ConfigReader(const Source& source, std::string_view text) : source_(source) {
    if (text.size() > kMostConfigBytes) {
      io::fail(place(0), "this is past the limit of 64 KB for settings. Is it the right file?");
    }
    io::take(text, "\xEF\xBB\xBF");
    text_ = text;
    for (std::size_t start = 0; start <= text.size(); start += lines_.back().size() + 1) {
      lines_.push_back(text.substr(start, text.find('\n', start) - start));
      if (io::valid_utf8_length(lines_.back()) < lines_.back().size()) {
        io::fail(place(lines_.size()), "this is not UTF-8, as TOML must be. Save it as UTF-8");
      }
      if (std::ranges::count(lines_.back(), '.') > kMostDotsInAConfigLine) {
        io::fail(place(lines_.size()), "this line is too long. Put each value on its own line");
      }
    }
  }

  [[nodiscard]] Flags read() const {
    Flags flags;
    for (const auto& [key, node] : parse()) {
      const FlagSpec spec = spec_of_flag(key.str(), place(key.source().begin.line));
      std::vector<std::string>& values = flags[std::string(spec.name)];
      if (const toml::array* list = node.as_array(); list != nullptr && spec.repeats) {
        for (const toml::node& item : *list) {
          values.push_back(value(spec, item));
        }
      } else {
        values.push_back(value(spec, node));
      }
    }
    return flags;
  }

 private:
  [[nodiscard]] io::Place place(std::uint64_t line, std::string_view flag = "config") const {
    return {.flag = std::string(flag), .file = source_.name(), .row = line};
  }

  [[nodiscard]] toml::table parse() const {
    try {
      return toml::parse(text_);
    } catch (const toml::parse_error& error) {
      io::fail(place(error.source().begin.line),
               fmt::format("this is not TOML ({}). Write lines such as capacity = 250 and same = "
                           "[\"grade\"], with text in quotes and a Windows path in single quotes",
                           printable(error.description())));
    }
  }

  [[nodiscard]] std::string value(const FlagSpec& spec, const toml::node& node) const {
    using enum FlagSpec::Kind;
    if (spec.kind == toggle && node.is_boolean()) {
      return node.as_boolean()->get() ? "true" : "false";
    }
    if (spec.kind == FlagSpec::Kind::value && node.is_number()) {
      return node.is_integer() ? fmt::to_string(node.as_integer()->get()) : digits_of(node);
    }
    if (spec.kind != toggle && node.is_string()) {
      const std::string& text = node.as_string()->get();
      const std::size_t name = spec.kind == column_and_path ? text.find('=') + 1 : 0;
      if (name < text.size() && text.find('\0') == std::string::npos &&
          (name > 1 || spec.kind != column_and_path)) {
        return spec.kind == FlagSpec::Kind::value
                   ? text
                   : text.substr(0, name) + beside_config(text.substr(name));
      }
    }
    constexpr std::array<std::string_view, 4> kShapes{
        "a number or a text in quotes", "true or false, without quotes", "a file's name in quotes",
        "a column and a file in quotes, such as \"grade=mixes.csv\""};
    io::fail(
        place(node.source().begin.line, spec.name),
        fmt::format("{} must be {}{}", spec.name, kShapes.at(static_cast<std::size_t>(spec.kind)),
                    spec.repeats ? ", or a list of those in [brackets]" : ""));
  }

  /// A decimal as it stands in the file, since the parser's double may have lost digits.
  [[nodiscard]] std::string digits_of(const toml::node& node) const {
    const toml::source_position start = node.source().begin;
    std::string_view rest = lines_.at(start.line - 1);
    for (std::size_t column = 1; column < start.column && !rest.empty(); ++column) {
      io::take_character(rest);
    }
    std::string digits(rest.substr(0, rest.find_first_not_of("0123456789+-._eEinfa")));
    std::erase(digits, '_');
    return digits;
  }

  [[nodiscard]] std::string beside_config(const std::string& name) const {
    return name == "-" ? name : (source_.path().parent_path() / path_named(name)).string();
  }

  const Source& source_;
  std::string_view text_;
  std::vector<std::string_view> lines_;
};

/// Whether TOML reads `text` as a number, and `read_config` gives the same text back.
bool is_bare_number(std::string_view text) {
  constexpr std::size_t kLongest = 18;
  const std::string_view whole = text.substr(0, text.find('.'));
  return text.size() <= kLongest && io::all_digits(whole) && (whole == "0" || whole[0] != '0') &&
         (whole == text || io::all_digits(text.substr(whole.size() + 1)));
}

std::string config_value(const FlagSpec& spec, const std::string& text) {
  if (spec.kind == FlagSpec::Kind::toggle) {
    if (text != "true" && text != "false") {
      io::fail_flag(spec.name, text, "a switch is true or false");
    }
    return text;
  }
  return spec.kind == FlagSpec::Kind::value && is_bare_number(text) ? text : io::json_string(text);
}

}  // namespace

Flags read_config(const Source& source) {
  const io::Content content = io::content_of(source);
  return ConfigReader(source, content.text).read();
}

std::string write_config(const Flags& flags) {
  for (const auto& [name, values] : flags) {
    spec_of_flag(name, {.flag = name, .file = "settings"});
  }
  std::string toml;
  for (const FlagSpec& spec : known_flags()) {
    const auto found = flags.find(spec.name);
    if (found == flags.end()) {
      continue;
    }
    // An empty value means that the flag is not given.
    std::vector<std::string> values;
    for (const std::string& text : found->second) {
      if (!text.empty()) {
        values.push_back(config_value(spec, text));
      }
    }
    if (spec.repeats) {
      toml += fmt::format("{} = [{}]\n", spec.name, fmt::join(values, ", "));
    } else if (!values.empty()) {
      toml += fmt::format("{} = {}\n", spec.name, values.back());
    }
  }
  return toml;
}

}  // namespace lotpack
