#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <utility>

#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/workbook/workbook.hpp"
#include "io/workbook/xlsx_parts.hpp"
#include "lotpack/paths.hpp"

namespace lotpack::io {
namespace {

struct Relation {
  /// The last word of the type's address, such as "worksheet".
  std::string kind;
  std::string part;
};
using Relations = std::map<std::string, Relation, std::less<>>;

/// The parts that `owner` refers to, by their ids. An empty `owner` is the package itself.
Relations relations_of(const Archive& archive, std::string_view owner) {
  const std::filesystem::path folder = path_named(owner).parent_path();
  const std::string list =
      (folder / "_rels" / path_named(owner).filename()).generic_string() + ".rels";
  Relations relations;
  ElementHandler handler([&](std::string_view name, XmlAttributes attributes) {
    if (name == "Relationship") {
      const std::string_view type = attributes["Type"];
      std::string target(attributes["Target"]);
      std::ranges::replace(target, '\\', '/');
      const std::string part =
          (folder / path_named(target)).lexically_normal().relative_path().generic_string();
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
  if (part.ends_with(".bin")) {
    fail(place, "this is a binary (.xlsb) workbook; save it as .xlsx or CSV");
  }
  if (!archive.has(part)) {
    fail(place, "this is a zip file but not a workbook; unzip it, and give the file inside");
  }
  return part;
}

class XlsxWorkbook final : public Workbook {
 public:
  XlsxWorkbook(Archive archive, std::uint64_t file_bytes)
      : Workbook(archive.file(), file_bytes), archive_(std::move(archive)) {
    const std::string book = main_part(archive_);
    const Relations relations = relations_of(archive_, book);
    std::set<std::string> seen;
    ElementHandler handler([&](std::string_view name, XmlAttributes attributes) {
      if (name == "workbookPr") {
        context_.dates_from_1904 |= is_among(attributes["date1904"], "1 true");
      } else if (name == "calcPr") {
        context_.may_be_uncalculated = is_among(attributes["fullCalcOnLoad"], "1 true") ||
                                       is_among(attributes["calcCompleted"], "0 false") ||
                                       attributes["calcId"] == "0";
      }
      const auto sheet = name == "sheet" ? relations.find(attributes["id"]) : relations.end();
      if (sheet != relations.end() && sheet->second.kind == "worksheet" &&
          seen.insert(sheet->second.part).second) {
        tabs_.push_back(
            {std::string(attributes["name"]), is_among(attributes["state"], "hidden veryHidden")});
        parts_.push_back(sheet->second.part);
      }
    });
    archive_.parse(book, handler);
    if (const auto part = part_of_kind(relations, "styles", "xl/styles.xml"); archive_.has(part)) {
      read_styles(archive_.parser_of(part), context_);
    }
    if (const auto part = part_of_kind(relations, "sharedStrings", "xl/sharedStrings.xml");
        archive_.has(part)) {
      read_shared_strings(archive_.parser_of(part), context_);
    }
  }

  Sheet read(std::size_t tab, std::size_t enough_rows) override {
    return read_sheet(archive_.parser_of(parts_[tab]), context_, enough_rows);
  }

 private:
  Archive archive_;
  /// Each tab's part of the archive.
  std::vector<std::string> parts_;
};

}  // namespace

std::unique_ptr<Workbook> open_xlsx(Archive archive, std::uint64_t file_bytes) {
  return std::make_unique<XlsxWorkbook>(std::move(archive), file_bytes);
}

}  // namespace lotpack::io
