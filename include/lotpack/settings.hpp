#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/table.hpp"

namespace lotpack {

/// Settles what a file leaves ambiguous. Each is its flag's text; empty means "tell from the file".
struct ReadSettings {
  std::string sheet;
  /// A name that iconv knows, such as "windows-1250".
  std::string encoding;
  /// One character, or "comma", "semicolon", "tab" or "bar".
  std::string separator;
  /// "." or ",", or "point" or "comma".
  std::string decimal;
  /// "dmy", "mdy" or "ymd".
  std::string date_order;
  /// Counted from 1.
  std::string header_row;
  /// Any other form of date, in the notation of strptime, such as "%y%m%d".
  std::string date_format;
  /// Each "COLUMN=VALUE", or the same with !=, <, <=, > or >=. This and the next two apply to the
  /// order book only.
  std::vector<std::string> where = {};
  /// Columns in which an empty cell means the value above it.
  std::vector<std::string> fill_down = {};
  /// The unit that quantities are brought to, such as "kg".
  std::string convert_to = {};
};

/// A change by hand to the order book, which leaves its file as it is.
struct OrderEdit {
  /// The id of the order to change or cancel. Empty for a new order.
  std::string order = {};
  /// By the names of their columns, and written as the book would write them.
  std::map<std::string, std::string> cells = {};
  bool cancels = false;
};

/// The problem's flags as the user wrote them; empty where not given. `read_problem` parses them.
struct ProblemSettings {
  struct Allow {
    std::string column;
    Source table;
  };

  std::string capacity;
  std::string orders_per_batch;
  /// A column, or several with commas between them.
  std::string id;
  std::string quantity;
  std::vector<std::string> same;
  /// Each "COLUMN=LIMIT".
  std::vector<std::string> within;
  /// Each "LOW:HIGH".
  std::vector<std::string> overlap;
  std::vector<Allow> allow;
  std::vector<Source> pairs;
  std::vector<Source> conflicts;
  bool whole = false;
  std::vector<std::string> whole_if;
  std::string min_piece;
  std::string step;
  std::string min_fill;
  std::optional<Source> lock;
  bool skip_invalid = false;
  ReadSettings read;
  /// In place of the capacity.
  std::optional<Source> vessels = {};
  std::vector<std::string> vessel_for = {};
  /// Each "COLUMN=LIMIT", or with vessels just "COLUMN".
  std::vector<std::string> limit = {};
  /// Each "COLUMN=COUNT".
  std::vector<std::string> distinct = {};
  std::string units = {};
  std::string most_pieces = {};
  /// A percentage such as "95%", or a column.
  std::string at_least = {};
  /// Columns to carry into the plan.
  std::vector<std::string> show = {};
  /// No flag: a plan whose pieces the problem's unit must be able to state.
  std::optional<Source> fit_unit_to = {};
  /// With `units`: the amounts are those of the whole row.
  bool totals = false;
  /// A percentage, with or without its sign, or a column of them.
  std::string tolerance = {};
  /// Each "ROLE=COLUMN", such as "capacity=Payload".
  std::vector<std::string> vessel_column = {};
  /// As `ReadSettings::where`, for the table of vessels.
  std::vector<std::string> vessel_where = {};
  /// The count of a vessel whose row gives none.
  std::string vessel_count = {};
  std::string together = {};
  /// Each "LATITUDE,LONGITUDE=DISTANCE", such as "lat,lon=50km".
  std::vector<std::string> near = {};
  /// "FROM:UNTIL", of which either may be left out.
  std::string vessel_when = {};
  std::string vessel_among = {};
  /// With a capacity.
  std::string batch_cost = {};
  std::string most_batches = {};
  std::optional<Source> made = {};
  std::string number_by = {};
  std::vector<std::string> prefer_together = {};
  bool even = false;
  /// No flag. They apply in this sequence.
  std::vector<OrderEdit> edits = {};
  std::string farthest = {};
  /// Each "COLUMN=PRICE".
  std::vector<std::string> cost_per = {};
  std::string leave_cost = {};
  bool leave_rest = false;
  /// "COLUMN", or "COLUMN=FIRST,SECOND" and so on.
  std::string priority = {};
  /// An amount, or a percentage such as "80%".
  std::string min_load = {};
};

/// Flags by name, without the dashes, each with its values as text. A switch is "true" or "false".
using Flags = std::map<std::string, std::vector<std::string>, std::less<>>;

/// A flag of the command, which is also a key of a configuration file.
struct FlagSpec {
  enum class Kind : std::uint8_t { value, toggle, path, column_and_path };
  /// A command takes all flags of a topic, or none.
  enum class Topic : std::uint8_t {
    problem,
    reading,
    search,
    restart,
    output,
    graph,
    general,
    proof
  };

  std::string_view name;
  Kind kind = Kind::value;
  bool repeats = false;
  Topic topic = Topic::general;
  /// What the help calls its value, such as "FILE"; empty for a toggle.
  std::string_view placeholder = {};
  std::string_view help = {};
  /// Usual values, with spaces between them.
  std::string_view choices = {};
};
/// Those of one topic stand together.
std::span<const FlagSpec> known_flags();

/// Reads a TOML file of flags. Numbers keep their digits, and paths come back relative to the
/// working directory. Throws InputError for an unknown key or a value of the wrong shape.
Flags read_config(const Source& source);

/// The TOML text that `read_config` reads back as `flags`.
std::string write_config(const Flags& flags);

/// A flag that `given` names replaces all of its values in `standing`. A capacity also replaces
/// vessels and the flags that read them, and vessels a capacity. So do `tolerance` and `at-least`.
Flags merge_flags(Flags standing, const Flags& given);

/// The problem's flags among `flags`. Values that name files become files to open.
ProblemSettings problem_settings(const Flags& flags);

/// Gives the source behind a file name in a flag.
using SourceFinder = std::function<Source(const std::string& name)>;
/// As `problem_settings`, for a caller that holds the named tables itself.
ProblemSettings problem_settings_with(const Flags& flags, const SourceFinder& find);

}  // namespace lotpack
