#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "io/text/decode.hpp"
#include "io/workbook/archive.hpp"
#include "io/workbook/sheet.hpp"

namespace lotpack::io {

/// A spreadsheet's file, in any format.
class Workbook {
 public:
  struct Tab {
    std::string name;
    bool hidden = false;
  };

  Workbook(std::string file, std::uint64_t file_bytes)
      : context_{std::move(file), most_unfolded(file_bytes)} {}
  Workbook(const Workbook&) = delete;
  Workbook& operator=(const Workbook&) = delete;
  virtual ~Workbook() = default;

  [[nodiscard]] const std::vector<Tab>& tabs() const { return tabs_; }
  /// Holds what the cells view.
  [[nodiscard]] std::shared_ptr<const TextStore> texts() const { return context_.texts; }

  /// The code page in which text was read so far, if neither the file nor the user names one.
  [[nodiscard]] virtual std::string guessed_encoding() const { return {}; }

  /// May stop soon after `enough_rows` rows. A sheet can be read in full only once.
  virtual Sheet read(std::size_t tab, std::size_t enough_rows) = 0;

 protected:
  SheetContext context_;
  std::vector<Tab> tabs_;
};

/// Each throws InputError, saying what the file is, if it is of some other kind.
std::unique_ptr<Workbook> open_xlsx(Archive archive, std::uint64_t file_bytes);
/// `styles` and `content` are the two parts of those names.
std::unique_ptr<Workbook> open_ods(const ParsePart& styles, const ParsePart& content,
                                   std::string file, std::uint64_t file_bytes);
/// Only a workbook from before Excel 97 has an encoding to be asked for.
std::unique_ptr<Workbook> open_xls(std::string_view bytes, const DecodeRequest& request);

}  // namespace lotpack::io
