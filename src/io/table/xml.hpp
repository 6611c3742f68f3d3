#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace lotpack::io {

/// An element's attributes, as expat lists them.
class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
  /// By the name without its prefix. Empty if there is none.
  [[nodiscard]] std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

/// Receives a document's events. Names come without their prefixes. Any call may throw.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(std::string_view /*name*/, XmlAttributes /*attributes*/) {}
  virtual void close(std::string_view /*name*/) {}
  virtual void text(std::string_view /*text*/) {}
  /// Whether the rest of the document is of no interest.
  [[nodiscard]] virtual bool done() const { return false; }
};

/// Fills a buffer with the next bytes and returns their count, which is 0 at the end.
using ReadBytes = std::function<std::size_t(std::span<char>)>;

/// Throws InputError, naming `file`, if the document is broken or made to exhaust memory.
void parse_xml(const ReadBytes& read, XmlHandler& handler, const std::string& file);

}  // namespace lotpack::io
