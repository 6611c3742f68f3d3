#include "io/table/workbook.hpp"

#include <filesystem>
#include <map>
#include <set>
#include <utility>

#include "io/messages.hpp"
#include "io/text/characters.hpp"

namespace lotpack::io {
namespace {

/// Calls a function for each element that opens.
class ElementHandler final : public XmlHandler {
 public:
  using Visit = std::function<void(std::string_view, XmlAttributes)>;

  explicit ElementHandler(Visit visit) : visit_(std::move(visit)) {}
  void open(std::string_view name, XmlAttributes attributes) override { visit_(name, attributes); }

 private:
  Visit visit_;
};

struct Relation {
  /// The last word of the type's address, such as "worksheet".
  std::string kind;
  std::string part;
};
using Relations = std::map<std::string, Relation, std::less<>>;

/// The parts that `owner` refers to, by their ids. An empty `owner` is the package itself.
Relations relations_of(const Archive& archive, const std::filesystem::path& owner) {
  const std::filesystem::path folder = owner.parent_path();
  const std::string list = folder / "_rels" / (owner.filename().string() + ".rels");
  Relations relations;
  ElementHandler handler([&](std::string_view name, XmlAttributes attributes) {
    if (name == "Relationship") {
      const std::string_view type = attributes["Type"];
      const auto part = (folder / attributes["Target"]).lexically_normal().relative_path();
      relations.emplace(attributes["Id"],
                        Relation{std::string(type.substr(type.rfind('/') + 1)), part});
    }
  });
  if (archive.has(list)) {
    archive.parse(list, handler);
  }
  return relations;
}

std::string part_of_kind(const Relations& relations, std::string_view kind, std::string usual) {
  for (const auto& [id, relation] : relations) {
    if (relation.kind == kind) {
      return relation.part;
    }
  }
  return usual;
}

std::string main_part(const Archive& archive) {
  std::string part = part_of_kind(relations_of(archive, ""), "officeDocument", "xl/workbook.xml");
  const Place place{.file = archive.file()};
  if (archive.has("content.xml") || archive.has("mimetype")) {
    fail(place, "this is an OpenDocument (.ods) file; save it as .xlsx or CSV");
  }
  if (part.ends_with(".bin")) {
    fail(place, "this is a binary (.xlsb) workbook; save it as .xlsx or CSV");
  }
  if (!archive.has(part)) {
    fail(place, "this is a zip file but not an .xlsx workbook; unzip it, and give the file inside");
  }
  return part;
}

}  // namespace

Workbook::Workbook(Content bytes, std::string file)
    : archive_(std::move(bytes), file), context_{std::move(file)} {
  const std::string book = main_part(archive_);
  const Relations relations = relations_of(archive_, book);
  std::set<std::string> parts;
  ElementHandler handler([&](std::string_view name, XmlAttributes attributes) {
    if (name == "workbookPr") {
      context_.dates_from_1904 |= is_among(attributes["date1904"], "1 true");
    }
    const auto sheet = name == "sheet" ? relations.find(attributes["id"]) : relations.end();
    if (sheet != relations.end() && sheet->second.kind == "worksheet" &&
        parts.insert(sheet->second.part).second) {
      tabs_.push_back({std::string(attributes["name"]), sheet->second.part,
                       is_among(attributes["state"], "hidden veryHidden")});
    }
  });
  archive_.parse(book, handler);
  if (tabs_.empty()) {
    fail({.file = context_.file}, "the file has no worksheet; give an .xlsx workbook or CSV");
  }
  if (const auto part = part_of_kind(relations, "styles", "xl/styles.xml"); archive_.has(part)) {
    read_styles(parser_of(part), context_);
  }
  if (const auto part = part_of_kind(relations, "sharedStrings", "xl/sharedStrings.xml");
      archive_.has(part)) {
    read_shared_strings(parser_of(part), context_);
  }
}

SheetCells Workbook::read(const Tab& tab, std::size_t enough_rows) {
  return read_sheet(parser_of(tab.part), context_, enough_rows);
}

ParsePart Workbook::parser_of(const std::string& part) const {
  return [this, part](XmlHandler& handler) { archive_.parse(part, handler); };
}

}  // namespace lotpack::io
