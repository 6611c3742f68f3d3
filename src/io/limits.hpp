// Past one of these comes a quick refusal that names it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace lotpack::io {

inline constexpr std::size_t kMostOrderRows = 20'000'000;
inline constexpr std::string_view kOrderLimitWords = "20 million orders";
inline constexpr std::size_t kMostPairRows = 200'000'000;
inline constexpr std::size_t kMostPlanRows = 50'000'000;
inline constexpr std::uint64_t kMostFileBytes = 4'000'000'000;
/// Real tables shrink about tenfold, and only filler comes near deflate's thousandfold.
inline constexpr std::uint64_t kMostExpansion = 200;
/// Up to this size, a packed file may expand by any factor.
inline constexpr std::uint64_t kHarmlessBytes = 64'000'000;
inline constexpr std::size_t kMostCellBytes = 65'536;
inline constexpr std::size_t kMostNesting = 64;
inline constexpr std::size_t kMostSheetRows = 1'048'576;
/// The cells that a workbook's merged ranges, or its repeats, may stand for.
inline constexpr std::size_t kMostCopiedCells = 10'000'000;
/// A sheet's own limit, applied to every table.
inline constexpr std::size_t kMostColumns = 16'384;

}  // namespace lotpack::io
