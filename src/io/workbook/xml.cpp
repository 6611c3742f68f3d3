#include "io/workbook/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>
#include <memory>
#include <new>
#include <vector>

#include "io/limits.hpp"
#include "io/messages.hpp"

namespace lotpack::io {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

struct XmlRun {
  XmlHandler& handler;
  const std::string& file;
  XML_Parser parser;
  std::size_t depth = 0;
  std::size_t bytes_since_element = 0;
  std::exception_ptr failure;

  [[noreturn]] void refuse(std::string_view reason) const { fail_damaged(file, reason); }
};

/// Exceptions must not pass through expat, which is C.
template <typename Action>
void guarded(void* data, Action action) noexcept {
  auto& run = *static_cast<XmlRun*>(data);
  try {
    if (!run.failure) {
      action(run);
    }
  } catch (...) {
    run.failure = std::current_exception();
    XML_StopParser(run.parser, XML_FALSE);
  }
}

void set_handlers(XML_Parser parser) {
  XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlRun& run) {
      run.bytes_since_element = 0;
      if (++run.depth > kMostNesting) {
        run.refuse("its XML is nested deeper than the limit of 64");
      }
      run.handler.open(local_name(name), XmlAttributes(attributes));
    });
  });
  XML_SetEndElementHandler(parser, [](void* data, const char* name) {
    guarded(data, [&](XmlRun& run) {
      --run.depth;
      run.handler.close(local_name(name));
    });
  });
  XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int size) {
    guarded(data, [&](XmlRun& run) { run.handler.text({text, static_cast<std::size_t>(size)}); });
  });
  // No workbook has a document type, and entities could expand without end.
  XML_SetStartDoctypeDeclHandler(
      parser, [](void* data, const char*, const char*, const char*, int) {
        guarded(data, [](XmlRun& run) { run.refuse("its XML declares a document type"); });
      });
}

}  // namespace

void fail_damaged(const std::string& file, std::string_view reason) {
  fail({.file = file},
       fmt::format("the workbook is damaged ({}); export or save it again", reason));
}

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == name) {
      return pair[1];
    }
  }
  return {};
}

void parse_xml(const ReadBytes& read, XmlHandler& handler, const std::string& file) {
  constexpr std::size_t kLongestElement = std::size_t{8} << 20U;
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
      XML_ParserCreate(nullptr), &XML_ParserFree);
  if (!parser) {
    throw std::bad_alloc();
  }
  XmlRun run{handler, file, parser.get()};
  XML_SetUserData(parser.get(), &run);
  set_handlers(parser.get());
  std::vector<char> chunk(65'536);
  for (bool last = false; !last && !handler.done();) {
    const std::size_t size = read(chunk);
    last = size == 0;
    run.bytes_since_element += size;
    if (run.bytes_since_element > kLongestElement) {
      run.refuse("one XML element is longer than the limit of 8 MB");
    }
    const auto status = XML_Parse(parser.get(), chunk.data(), static_cast<int>(size), last ? 1 : 0);
    if (run.failure) {
      std::rethrow_exception(run.failure);
    }
    if (XML_GetErrorCode(parser.get()) == XML_ERROR_NO_MEMORY) {
      throw std::bad_alloc();
    }
    if (status != XML_STATUS_OK) {
      run.refuse(XML_ErrorString(XML_GetErrorCode(parser.get())));
    }
  }
}

}  // namespace lotpack::io
