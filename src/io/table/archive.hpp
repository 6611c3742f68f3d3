#pragma once

#include <memory>
#include <string>

#include "io/table/xml.hpp"
#include "io/text/decode.hpp"

struct zip;

namespace lotpack::io {

/// A zip file in memory, whose parts are unpacked as they are parsed.
class Archive {
 public:
  /// Throws InputError if the file is damaged, or would unpack to more than the limit.
  Archive(Content bytes, std::string file);

  [[nodiscard]] bool has(const std::string& part) const;
  void parse(const std::string& part, XmlHandler& handler) const;
  [[nodiscard]] const std::string& file() const { return file_; }

 private:
  [[noreturn]] void refuse(std::string_view reason) const;

  Content bytes_;
  std::string file_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
};

}  // namespace lotpack::io
