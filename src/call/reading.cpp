#include "call/reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "call/draft.hpp"
#include "call/tables.hpp"
#include "io/embedded.hpp"
#include "io/messages.hpp"
#include "io/read/kept_book.hpp"
#include "io/table/file_content.hpp"
#include "io/write/json_text.hpp"
#include "lotpack/explain.hpp"
#include "lotpack/inspect.hpp"
#include "lotpack/io.hpp"
#include "lotpack/version.hpp"
#include "util/text.hpp"

namespace lotpack::calls {
namespace {

using io::json_array;
using io::JsonObject;

std::string texts_json(const std::vector<std::string>& texts) {
  return json_array(texts, json_string);
}

/// An object whose keys are users' text.
template <typename Map, typename ToJson>
std::string map_json(const Map& map, ToJson to_json) {
  std::string json;
  for (const auto& [key, value] : map) {
    json += fmt::format("{}{}: {}", json.empty() ? "" : ", ", json_string(key), to_json(value));
  }
  return '{' + json + '}';
}

std::string source_json(const Source& file) { return file_json(file.name(), *file.content()); }

std::string settings_json(Flags flags) {
  for (const FlagSpec& spec : known_flags()) {
    if (!is_request_flag(spec)) {
      flags.erase(std::string(spec.name));
    }
  }
  return map_json(flags, texts_json);
}

std::string edit_json(const OrderEdit& edit) {
  return JsonObject()
      .text("order", edit.order)
      .json("cells", map_json(edit.cells, json_string))
      .json("cancel", edit.cancels ? "true" : "false")
      .str();
}

/// In one form, whichever of the allowed ones the file has. Throws InputError if a part is damaged.
std::string week_json(const Request& week) {
  const auto numbers = [](const std::set<BatchCount>& marked) {
    return json_array(marked, [](BatchCount number) { return fmt::format("\"{}\"", number); });
  };
  JsonObject object;
  object.json("orders", source_json(week.orders()))
      .json("lists", map_json(week.lists, source_json))
      .json("settings", settings_json(week.flags))
      .json("edits", json_array(week.edits, edit_json))
      .json("marks", JsonObject()
                         .json("locked", numbers(week.marks.locked))
                         .json("made", numbers(week.marks.made))
                         .json("gone", numbers(week.marks.gone))
                         .str());
  if (week.find("plan")) {
    object.json("plan", Draft(plan_of(week)).json());
  }
  for (const std::string_view key : {"known", "page"}) {
    if (const std::optional<JsonSpan> member = week.find(key); member && member->is_object()) {
      std::string json(member->written());
      std::erase_if(json, [](char letter) { return letter == '\n' || letter == '\r'; });
      object.json(key, json);
    }
  }
  return object.str();
}

/// By its name or its opening, so that a damaged one is known too.
bool looks_like_a_week(const std::string& name, std::string_view content) {
  std::string opening(content.substr(0, 200));
  std::erase_if(opening, [](char letter) { return letter <= ' '; });
  return name.ends_with(".week.json") || opening.find(R"("lotpack":"week")") != std::string::npos;
}

std::string opened_week(const Source& file, std::string_view content) {
  try {
    return week_json(Request(content, file.name()));
  } catch (const InputError& error) {
    if (error.place().file == file.name()) {
      throw;
    }
    io::fail({.file = file.name()}, fmt::format("this week is damaged: {}", error.what()));
  }
}

std::string preview_rows(const std::vector<std::vector<std::string>>& rows) {
  return json_array(rows, texts_json);
}

}  // namespace

std::string answer_about(const Request& /*request*/) {
  constexpr std::array kKinds = {"value", "toggle", "path", "column_and_path"};
  std::vector<FlagSpec> specs;
  std::ranges::copy_if(known_flags(), std::back_inserter(specs), is_request_flag);
  const auto flag = [&](const FlagSpec& spec) {
    return JsonObject()
        .text("name", spec.name)
        .text("kind", kKinds.at(static_cast<std::size_t>(spec.kind)))
        .json("repeats", spec.repeats ? "true" : "false")
        .json("reads", spec.topic == FlagSpec::Topic::reading ? "true" : "false")
        .text("placeholder", spec.placeholder)
        .text("help", spec.help)
        .text("choices", spec.choices)
        .str();
  };
  return JsonObject().text("version", version()).json("flags", json_array(specs, flag)).members();
}

std::string answer_example(const Request& request) {
  const auto file = [](std::string_view path) {
    return Source::bytes(std::string(path.substr(path.rfind('/') + 1)),
                         std::string(io::embedded_file(path)));
  };
  const std::string kind = request.text_of("kind");
  const bool is_depot = kind == "trucks";
  const auto [orders, settings] =
      is_depot            ? std::pair("examples/depot/export.csv", "examples/depot/depot.toml")
      : kind == "cutting" ? std::pair("examples/cutting/cuts.csv", "examples/cutting/saw.toml")
                          : std::pair("examples/orders.csv", "examples/mill.toml");
  Flags flags = read_config(file(settings));
  std::map<std::string, Source> lists;
  if (is_depot) {
    flags["vessels"] = {"fleet.csv"};
    flags["vessel-for"] = {"Goods"};
    flags["limit"] = {"Volume"};
    flags["show"] = {"Customer"};
    lists.emplace("fleet.csv", file("examples/depot/fleet.csv"));
  }
  return JsonObject()
      .json("orders", source_json(file(orders)))
      .json("lists", map_json(lists, source_json))
      .json("settings", settings_json(flags))
      .members();
}

std::string answer_open(const Request& request) {
  const Source file = table_from(request.require("file"), "file");
  const std::string name = fold_text(file.name());
  JsonObject answer;
  if (name.ends_with(".toml")) {
    return answer.text("kind", "settings")
        .json("settings", settings_json(read_config(file)))
        .members();
  }
  if (const io::Content content = io::content_of(file); looks_like_a_week(name, content.text)) {
    return answer.text("kind", "week").json("week", opened_week(file, content.text)).members();
  }
  Draft plan;
  try {
    plan = Draft(read_plan(file, request.settings().read));
  } catch (const InputError&) {
    plan = {};
  }
  return plan.batches.empty() ? answer.text("kind", "orders").members()
                              : answer.text("kind", "plan").json("plan", plan.json()).members();
}

std::string answer_preview(const Request& request) {
  constexpr std::array kKinds = {"text", "number", "time"};
  const ProblemSettings settings = request.settings();
  const Preview seen = preview(request.orders(), settings.read);
  const auto column = [&](const Preview::Field& field) {
    return fmt::format(R"([{}, "{}", {}])", json_string(field.name),
                       kKinds.at(static_cast<std::size_t>(field.kind)), field.distinct);
  };
  const auto left_out = [](const Preview::LeftOut& row) {
    return fmt::format("[{}, {}, {}]", row.row, json_string(row.reason), texts_json(row.cells));
  };
  return JsonObject()
      .json("sheets", texts_json(seen.sheets))
      .text("sheet", seen.sheet)
      .json("columns", json_array(seen.columns, column))
      .text("id", seen.id_column)
      .text("quantity", seen.quantity_column)
      .count("count", seen.row_count)
      .json("rows", preview_rows(seen.rows))
      .json("understood", preview_rows(seen.understood))
      .json("left_out", json_array(seen.left_out, left_out))
      .json("warnings", texts_json(seen.warnings))
      .json("facts", trim_text(inspection_json(inspect(request.orders(), settings))))
      .members();
}

std::string answer_order(const Request& request) {
  const Problem problem = read_rules(request.orders(), request.settings());
  const std::string id = request.text_of("order");
  const std::optional<OrderIndex> order = problem.find(id);
  if (!id.empty() && !order) {
    throw InputError(fmt::format("there is no order {}", quote_text(id)));
  }
  if (!problem.origin().book) {
    throw InputError(
        fmt::format("a book of more than {} rows is too long to edit here; change its file",
                    io::kMostKeptRows));
  }
  const io::KeptBook& kept = *problem.origin().book;
  const io::BookCells all = kept.cells();
  // A new order gets the first one's cells as a pattern.
  const auto row = static_cast<std::size_t>(std::ranges::find(all.orders, order.value_or(0)) -
                                            all.orders.begin());
  const auto cell = [&](const auto& column) {
    const std::string label = kept.table().label(column.first);
    return JsonObject()
        .text("column", label)
        .text("text", row < all.body.size() ? column.second[row].to_string() : "")
        .json("is_id",
              std::ranges::count(problem.origin().id_columns, label) > 0 ? "true" : "false")
        .str();
  };
  return JsonObject()
      .count("orders", problem.order_count())
      .json("cells", json_array(all.body.columns, cell))
      .members();
}

std::string answer_explain(const Request& request) {
  const std::vector<std::string> reasons =
      explain(read_rules(request.orders(), request.settings()), request.require("first").text(),
              request.require("second").text());
  return JsonObject()
      .json("compatible", reasons.empty() ? "true" : "false")
      .json("reasons", texts_json(reasons))
      .members();
}

}  // namespace lotpack::calls
