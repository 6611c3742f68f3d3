#include "call/request.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "call/tables.hpp"
#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "model/numbering.hpp"
#include "util/text.hpp"

namespace lotpack::calls {
namespace {

constexpr std::string_view kOtherMembers =
    "lotpack format ask plan known page afresh move piece order first second file kind as";

bool names_a_table(const FlagSpec& spec) {
  return spec.kind == FlagSpec::Kind::path || spec.kind == FlagSpec::Kind::column_and_path;
}

/// Python's keywords have underscores.
const FlagSpec* request_flag(std::string key) {
  std::ranges::replace(key, '_', '-');
  const auto found = std::ranges::find(known_flags(), key, &FlagSpec::name);
  return found != known_flags().end() && is_request_flag(*found) ? &*found : nullptr;
}

void require_known_format(const JsonSpan& root) {
  const std::optional<JsonSpan> format = root.find("format");
  if (!format || format->text() == std::to_string(kRequestFormat)) {
    return;
  }
  if (io::parse_count(format->text()).value_or(0) > kRequestFormat) {
    root.refuse(
        fmt::format("was written by a newer lotpack, in format {}; this one reads format {}",
                    format->text(), kRequestFormat));
  }
  format->refuse(fmt::format("must be {}", kRequestFormat));
}

OrderEdit edit_from(const JsonSpan& value) {
  OrderEdit edit;
  for (const auto& [key, member] : value.members()) {
    if (key == "order") {
      edit.order = member.text();
    } else if (key == "cancel") {
      edit.cancels = member.text() == "true";
    } else if (key == "cells") {
      for (const auto& [column, cell] : member.members()) {
        edit.cells[column] = cell.text();
      }
    } else {
      member.refuse(R"(is unknown. An edit has "order", "cells" and "cancel")");
    }
  }
  if (edit.cancels && edit.order.empty()) {
    value.refuse(R"(cancels no order. Name it in "order")");
  }
  return edit;
}

Marks marks_from(const JsonSpan& value) {
  Marks marks;
  for (const auto& [key, member] : value.members()) {
    if (!io::is_among(key, "locked made gone")) {
      member.refuse(R"(is unknown. The marks are "locked", "made" and "gone")");
    }
    for (const std::string& label : member.texts()) {
      if (number_in_label(label) == 0) {
        member.refuse(
            fmt::format("must list numbers of batches, and {} is none", quote_text(label)));
      }
      (key == "locked" ? marks.locked
       : key == "made" ? marks.made
                       : marks.gone)
          .insert(number_in_label(label));
    }
  }
  return marks;
}

}  // namespace

bool is_request_flag(const FlagSpec& spec) {
  using enum FlagSpec::Topic;
  return spec.topic == problem || spec.topic == reading || spec.topic == search ||
         spec.topic == restart || spec.name == "compact";
}

std::vector<std::string> named_tables(const Flags& flags) {
  std::vector<std::string> names;
  for (const auto& [name, values] : flags) {
    const FlagSpec* spec = request_flag(name);
    if (spec == nullptr || !names_a_table(*spec)) {
      continue;
    }
    for (const std::string& text : values) {
      names.push_back(spec->kind == FlagSpec::Kind::path ? text : text.substr(text.find('=') + 1));
    }
  }
  return names;
}

Request::Request(std::string_view text, const std::string& name)
    : root_(JsonSpan::parse(text, name)), members_(root_.members()) {
  require_known_format(root_);
  for (const auto& [key, value] : members_) {
    if (key == "orders") {
      orders_ = table_from(value, key);
    } else if (key == "settings") {
      for (const auto& [flag, setting] : value.members()) {
        read_setting(flag, setting);
      }
    } else if (key == "lists") {
      for (const auto& [list_name, table] : value.members()) {
        lists.insert_or_assign(list_name, table_from(table, list_name));
      }
    } else if (key == "edits") {
      std::ranges::transform(value.items(), std::back_inserter(edits), edit_from);
    } else if (key == "marks") {
      marks = marks_from(value);
    } else if (const FlagSpec* spec = request_flag(key); spec != nullptr && names_a_table(*spec)) {
      read_inline_tables(*spec, value);
    } else if (!io::is_among(key, kOtherMembers)) {
      value.refuse(spec != nullptr
                       ? R"(belongs in "settings")"
                       : R"(is unknown. A request has "orders", "settings", "vessels", )"
                         R"("lists" and "plan")");
    }
  }
}

void Request::read_setting(const std::string& key, const JsonSpan& value) {
  const FlagSpec* spec = request_flag(key);
  if (spec == nullptr) {
    std::vector<std::string> names;
    for (const FlagSpec& known : known_flags()) {
      if (is_request_flag(known)) {
        names.emplace_back(known.name);
      }
    }
    value.refuse("is no setting of a request." + io::suggestion(key, names));
  }
  const std::vector<std::string> texts = value.texts();
  if (texts.size() > 1 && !spec->repeats) {
    value.refuse("takes one value, and not a list");
  }
  for (const std::string& text : texts) {
    if (text.size() > io::kMostCellBytes) {
      value.refuse("is longer than the limit of 64 KB");
    }
    if (spec->kind == FlagSpec::Kind::toggle && text != "true" && text != "false") {
      value.refuse("must be true or false");
    }
    if (!text.empty()) {
      flags[std::string(spec->name)].push_back(text);
    }
  }
}

void Request::read_inline_tables(const FlagSpec& spec, const JsonSpan& value) {
  const std::string flag(spec.name);
  if (spec.kind == FlagSpec::Kind::path) {
    lists.insert_or_assign(flag, table_from(value, flag));
    flags[flag].push_back(flag);
    return;
  }
  for (const auto& [column, table] : value.members()) {
    const std::string list_name = fmt::format("{} {}", flag, flags[flag].size() + 1);
    lists.insert_or_assign(list_name, table_from(table, list_name));
    flags[flag].push_back(fmt::format("{}={}", column, list_name));
  }
}

void Request::override_with(const Flags& given, const SourceFinder& find_table) {
  for (const std::string& table : find_table ? named_tables(given) : std::vector<std::string>()) {
    lists.insert_or_assign(table, find_table(table));
  }
  flags = merge_flags(std::move(flags), given);
}

const Source& Request::orders() const {
  if (!orders_) {
    root_.refuse(R"(needs "orders", such as [{"order": "A-17", "quantity": 180.5}])");
  }
  return *orders_;
}

Source Request::list(const std::string& list_name) const {
  const auto found = lists.find(list_name);
  if (found == lists.end()) {
    root_.refuse(fmt::format(
        R"(names the table {}, which is not among its "lists". A request opens no path)",
        quote_text(list_name)));
  }
  return found->second;
}

ProblemSettings Request::settings() const {
  ProblemSettings stated =
      problem_settings_with(flags, [&](const std::string& name) { return list(name); });
  stated.edits = edits;
  return stated;
}

std::optional<JsonSpan> Request::find(std::string_view key) const {
  const auto found = std::ranges::find(members_, key, &JsonSpan::Members::value_type::first);
  return found == members_.end() ? std::nullopt : std::optional(found->second);
}

JsonSpan Request::require(std::string_view key) const {
  const std::optional<JsonSpan> member = find(key);
  if (!member) {
    root_.refuse(fmt::format("needs \"{}\"", key));
  }
  return *member;
}

std::string Request::text_of(std::string_view key) const {
  const std::optional<JsonSpan> member = find(key);
  return member ? member->text() : "";
}

bool Request::is_on(std::string_view flag) const {
  const auto found = flags.find(flag);
  return found != flags.end() && found->second.back() == "true";
}

}  // namespace lotpack::calls
