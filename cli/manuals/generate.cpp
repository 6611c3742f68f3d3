// Run by the build: writes the man page and the bash completion from the parser's own tables.
#include <fmt/format.h>

#include <fstream>
#include <string>

#include "usage.hpp"

namespace lotpack::cli {
namespace {

/// Keeps roff from turning a flag's dashes into hyphens.
std::string roff(std::string_view text) {
  std::string out;
  for (const char letter : text) {
    out += letter == '-' ? std::string("\\-") : std::string(1, letter);
  }
  return out;
}

std::string man_entry(std::string_view term, std::string_view text) {
  return fmt::format(".TP\n.B {}\n{}\n", roff(term), roff(text));
}

std::string man_flags() {
  std::string out;
  const FlagSpec* previous = nullptr;
  for (const FlagSpec& flag : flags()) {
    if (previous == nullptr || previous->topic != flag.topic) {
      std::string users;
      for (const Command& command : commands()) {
        if (command.takes(flag)) {
          users.append(users.empty() ? "" : ", ").append(command.name);
        }
      }
      out += fmt::format(".SS {} ({})\n", heading(flag.topic), users);
    }
    out += man_entry(synopsis(flag), flag.help);
    previous = &flag;
  }
  return out;
}

std::string man_page(std::string_view version) {
  std::string synopses;
  std::string descriptions;
  std::string examples;
  for (const Command& command : commands()) {
    synopses += fmt::format("\\fB{}\\fR [\\fIflags\\fR]\n", command.synopsis());
    descriptions += man_entry(command.name, command.details);
    for (const std::string_view example : command.examples) {
      examples += roff(example) + '\n';
    }
  }
  std::string exits;
  for (std::size_t code = 0; code < exit_meanings().size(); ++code) {
    exits += man_entry(std::to_string(code), exit_meanings()[code]);
  }
  return fmt::format(R"(.TH LOTPACK 1 "" "lotpack {}" "User Commands"
.nh
.ad l
.SH NAME
lotpack \- {}
.SH SYNOPSIS
.nf
{}\fBlotpack \-\-version\fR
.fi
.SH DESCRIPTION
Each order has a quantity, and may be cut into pieces.
A batch holds at most the capacity, from a limited number of orders that are compatible two by two.
A plan makes every quantity exactly.
{}.SH OPTIONS
{}.SH EXIT STATUS
{}.SH EXAMPLES
.nf
{}.fi
.SH SEE ALSO
The manual and the examples are installed under share/doc/lotpack.
)",
                     version, kPurpose, synopses, descriptions, man_flags(), exits, examples);
}

std::string bash_completion() {
  std::string values;
  for (const FlagSpec& flag : flags()) {
    if (flag.kind != FlagSpec::Kind::toggle) {
      values += fmt::format("    --{}) words='{}' {};;\n", flag.name, flag.choices,
                            flag.kind == FlagSpec::Kind::path ? "files=1 " : "");
    }
  }
  std::string names;
  std::string flags_by_command;
  for (const Command& command : commands()) {
    names += fmt::format("{} ", command.name);
    flags_by_command += fmt::format("      {}) words='", command.name);
    for (const FlagSpec& flag : flags()) {
      flags_by_command += command.takes(flag) ? fmt::format("--{} ", flag.name) : "";
    }
    flags_by_command += "' ;;\n";
  }
  return fmt::format(R"bash(_lotpack() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words= files=
  if ((COMP_CWORD == 1)); then
    words='{}--help --version --licences'
  elif [[ $word == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  else
    case $before in
{}    *) files=1 ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" ${{files:+-f}} -- "$word")
}}
complete -o filenames -F _lotpack lotpack
)bash",
                     names, flags_by_command, values);
}

bool save(const char* path, const std::string& text) {
  return static_cast<bool>(std::ofstream(path) << text << std::flush);
}

}  // namespace
}  // namespace lotpack::cli

int main(int argc, char** argv) {
  namespace cli = lotpack::cli;
  if (argc != 4) {
    fmt::print(stderr, "usage: lotpack_manuals VERSION MAN_PAGE BASH_COMPLETION\n");
    return 2;
  }
  const bool saved =
      cli::save(argv[2], cli::man_page(argv[1])) && cli::save(argv[3], cli::bash_completion());
  return saved ? 0 : 1;
}
