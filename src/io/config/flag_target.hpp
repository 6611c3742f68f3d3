// Where a flag's values go. The type of a member of the settings decides whether its flag is a
// toggle, names a file, or may repeat, so the two cannot disagree.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "lotpack/settings.hpp"

namespace lotpack::io {

struct GivenFlag {
  std::string_view name;
  /// Never empty. Where the flag does not repeat, the last one counts.
  std::span<const std::string> values;
  const SourceFinder& find;
};

void store_flag(const GivenFlag& flag, bool& member);
void store_flag(const GivenFlag& flag, std::string& member);
void store_flag(const GivenFlag& flag, std::vector<std::string>& member);
void store_flag(const GivenFlag& flag, std::optional<Source>& member);
void store_flag(const GivenFlag& flag, std::vector<Source>& member);
void store_flag(const GivenFlag& flag, std::vector<ProblemSettings::Allow>& member);

struct FlagTarget {
  FlagSpec::Kind kind = FlagSpec::Kind::value;
  bool repeats = false;
  /// Null for a flag that is no part of the problem.
  void (*store)(const GivenFlag& flag, ProblemSettings& settings) = nullptr;
};

/// For flags that their user looks up in `Flags` by name.
inline constexpr FlagTarget kValue{FlagSpec::Kind::value};
inline constexpr FlagTarget kValues{FlagSpec::Kind::value, true};
inline constexpr FlagTarget kToggle{FlagSpec::Kind::toggle};
inline constexpr FlagTarget kPath{FlagSpec::Kind::path};
inline constexpr FlagTarget kPaths{FlagSpec::Kind::path, true};

template <auto Member, class Type, class Owner>
constexpr FlagTarget target_of_member(Type Owner::* /*for its types*/) {
  FlagTarget target = kValue;
  if (std::is_same_v<Type, bool>) {
    target = kToggle;
  } else if (std::is_same_v<Type, std::vector<std::string>>) {
    target = kValues;
  } else if (std::is_same_v<Type, std::optional<Source>>) {
    target = kPath;
  } else if (std::is_same_v<Type, std::vector<Source>>) {
    target = kPaths;
  } else if (std::is_same_v<Type, std::vector<ProblemSettings::Allow>>) {
    target = {FlagSpec::Kind::column_and_path, true};
  }
  target.store = [](const GivenFlag& flag, ProblemSettings& settings) {
    if constexpr (std::is_same_v<Owner, ReadSettings>) {
      store_flag(flag, settings.read.*Member);
    } else {
      store_flag(flag, settings.*Member);
    }
  };
  return target;
}

/// For a flag that fills this member of `ProblemSettings` or `ReadSettings`.
template <auto Member>
inline constexpr FlagTarget kInto = target_of_member<Member>(Member);

}  // namespace lotpack::io
