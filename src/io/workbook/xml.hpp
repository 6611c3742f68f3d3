#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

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

/// Calls a function for each element that opens.
class ElementHandler final : public XmlHandler {
 public:
  using Visit = std::function<void(std::string_view, XmlAttributes)>;

  explicit ElementHandler(Visit visit) : visit_(std::move(visit)) {}
  void open(std::string_view name, XmlAttributes attributes) override { visit_(name, attributes); }

 private:
  Visit visit_;
};

/// Fills a buffer with the next bytes and returns their count, which is 0 at the end.
using ReadBytes = std::function<std::size_t(std::span<char>)>;

/// Passes one part's XML to a handler.
using ParsePart = std::function<void(XmlHandler&)>;

inline constexpr std::string_view kEncryptedWorkbook =
    "the workbook is encrypted; save a copy without a password";

[[noreturn]] void fail_damaged(const std::string& file, std::string_view reason);

/// Throws InputError, naming `file`, if the document is broken or made to exhaust memory.
void parse_xml(const ReadBytes& read, XmlHandler& handler, const std::string& file);

}  // namespace lotpack::io
