#pragma once

#include <cstdint>
#include <filesystem>
#include <limits>
#include <memory>
#include <string>
#include <variant>
#include <vector>

namespace lotpack {

/// Columns of equal length held in memory, such as a data frame. Messages count rows from 1.
struct Table {
  /// Cells as a user would write them, in UTF-8. An empty string is an empty cell.
  using Texts = std::vector<std::string>;
  /// The same end to end, as Arrow stores text: each cell runs from its offset to the next.
  struct Packed {
    std::string text;
    std::vector<std::int64_t> offsets{0};
  };
  using Integers = std::vector<std::int64_t>;
  /// Each means its shortest decimal, so 0.1 is a tenth. NaN is an empty cell.
  using Doubles = std::vector<double>;
  /// Exact numbers such as "0.25", "1e3" or "1/3", never read by a locale's habits.
  struct Numbers {
    std::vector<std::string> cells;
  };
  /// Ticks since 1970-01-01.
  struct Times {
    static constexpr std::int64_t kEmpty = std::numeric_limits<std::int64_t>::min();

    std::vector<std::int64_t> ticks;
    /// A power of ten, up to 10^9.
    std::int64_t ticks_per_second = 1;
  };

  struct Column {
    std::string name;
    std::variant<Texts, Integers, Doubles, Numbers, Times, Packed> cells;
  };

  std::vector<Column> columns;
};

/// Where orders, a list of pairs, a table of values or a plan is read from. Cheap to copy.
/// The format of a file or of bytes is told from the content, not from the name.
class Source {
 public:
  /// The path "-" is standard input.
  static Source file(std::filesystem::path path);
  /// A file's content. `name` appears in messages, and is never opened.
  static Source bytes(std::string name, std::string content);
  /// Throws InputError if the columns differ in length, or offsets lead outside their text.
  static Source table(std::string name, Table table);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Empty unless the source is a file.
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Null unless the source is of that kind.
  [[nodiscard]] const std::shared_ptr<const std::string>& content() const { return content_; }
  [[nodiscard]] const std::shared_ptr<const Table>& columns() const { return table_; }

 private:
  Source() = default;

  std::string name_;
  std::filesystem::path path_;
  std::shared_ptr<const std::string> content_;
  std::shared_ptr<const Table> table_;
};

}  // namespace lotpack
