#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "io/text/decode.hpp"
#include "io/workbook/xml.hpp"

struct zip;

namespace lotpack::io {

/// A zip file in memory, whose parts are unpacked as they are parsed.
class Archive {
 public:
  /// Throws InputError if the file is damaged, or would unpack to more than the limit.
  Archive(Content bytes, std::string file);

  [[nodiscard]] bool has(const std::string& part) const { return index_of(part) >= 0; }
  void parse(const std::string& part, XmlHandler& handler) const;
  /// Lasts as long as the archive stays where it is.
  [[nodiscard]] ParsePart parser_of(const std::string& part) const {
    return [this, part](XmlHandler& handler) { parse(part, handler); };
  }
  [[nodiscard]] const std::string& file() const { return file_; }

 private:
  /// Negative if there is no such part.
  [[nodiscard]] std::int64_t index_of(std::string part) const;
  [[noreturn]] void refuse(std::string_view reason) const;

  Content bytes_;
  std::string file_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
};

}  // namespace lotpack::io
