#include "colgen/trees/labels.hpp"

#include <algorithm>
#include <cassert>
#include <cstring>

namespace lotpack {
namespace {

constexpr std::int32_t kLanes = 8;
using Lanes [[gnu::vector_size(kLanes * sizeof(std::int32_t))]] = std::int32_t;

/// Works in whole vectors, so both arrays need `kLanes` places beyond `count`.
[[gnu::always_inline]] inline void raise_lanes(std::int32_t* table, const std::int32_t* steps,
                                               std::int32_t count, std::int32_t bonus) {
  for (std::int32_t at = 0; at < count; at += kLanes) {
    Lanes old;
    Lanes rival;
    std::memcpy(&old, table + at, sizeof old);
    std::memcpy(&rival, steps + at, sizeof rival);
    rival += bonus;
    old = old > rival ? old : rival;
    std::memcpy(table + at, &old, sizeof old);
  }
}

#if defined(__x86_64__)
[[gnu::target("avx2")]] void raise_lanes_avx2(std::int32_t* table, const std::int32_t* steps,
                                              std::int32_t count, std::int32_t bonus) {
  raise_lanes(table, steps, count, bonus);
}
#endif

void raise_table(std::int32_t* table, const std::int32_t* steps, std::int32_t count,
                 std::int32_t bonus) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) {
    raise_lanes_avx2(table, steps, count, bonus);
    return;
  }
#endif
  raise_lanes(table, steps, count, bonus);
}

}  // namespace

const Label* label_at(LabelView labels, std::int32_t room) {
  const auto found = std::ranges::lower_bound(labels, room, {}, &Label::room);
  return found == labels.end() ? nullptr : &*found;
}

std::pair<Label, Label> best_split(LabelView a, LabelView b, std::int32_t room) {
  std::pair<Label, Label> best{{0, kNoValue}, {}};
  std::size_t other = b.size();
  for (const Label& label : a) {
    while (other > 0 && label.room + b[other - 1].room >= room) {
      --other;
    }
    if (other < b.size() && label.value + b[other].value > best.first.value + best.second.value) {
      best = {label, b[other]};
    }
  }
  assert(best.first.value != kNoValue);
  return best;
}

void LabelAlgebra::raise(Labels& labels, LabelView other, std::int32_t bonus) {
  tenths_ += 20 + 5 * static_cast<Work>(labels.size() + other.size());
  merged_.clear();
  const auto push = [&](Label label) {
    if (merged_.empty() || label.value > merged_.back().value) {
      merged_.push_back(label);
    }
  };
  std::size_t mine = labels.size();
  for (std::size_t theirs = other.size(); theirs-- > 0;) {
    Label rival{other[theirs].room, other[theirs].value + bonus};
    while (mine > 0 && labels[mine - 1].room > rival.room) {
      push(labels[--mine]);
    }
    if (mine > 0 && labels[mine - 1].room == rival.room) {
      rival.value = std::max(rival.value, labels[--mine].value);
    }
    push(rival);
  }
  while (mine > 0) {
    push(labels[--mine]);
  }
  labels.assign(merged_.rbegin(), merged_.rend());
}

void LabelAlgebra::combine(LabelView a, LabelView b, std::int32_t toll, std::int32_t cap,
                           Labels& out) {
  out.clear();
  if (a.size() > b.size()) {
    std::swap(a, b);
  }
  const std::int32_t top = a.empty() ? -1 : std::min(cap, a.back().room + b.back().room - toll);
  if (top < 0) {
    return;
  }
  if (a.size() == 1 || 12 * a.size() * b.size() < static_cast<std::size_t>(top)) {
    combine_by_merging(a, b, toll, cap, out);
    return;
  }
  // Nothing lies below `bottom`, so the table starts there.
  const std::int32_t bottom = std::clamp(a.front().room + b.front().room - toll, 0, top);
  const std::int32_t span = top - bottom;
  table_.assign(span + 1 + kLanes, kNoValue);
  if (static_cast<std::int32_t>(b.size()) * 16 < std::min(span, b.back().room - b.front().room)) {
    scatter(a, b, toll + bottom, span);
  } else {
    sweep(a, b, toll + bottom, span);
  }
  merged_.resize(span + 1);
  std::size_t count = 0;
  std::int32_t best = -kMostValue;
  for (std::int32_t at = span; at >= 0; --at) {
    merged_[count] = {bottom + at, table_[at]};
    count += table_[at] > best ? 1 : 0;
    best = std::max(best, table_[at]);
  }
  out.assign(merged_.rend() - static_cast<std::ptrdiff_t>(count), merged_.rend());
  tenths_ += 60 + 2 * span;
}

void LabelAlgebra::combine_by_merging(LabelView few, LabelView many, std::int32_t toll,
                                      std::int32_t cap, Labels& out) {
  for (const Label& first : few) {
    Labels& sums = out.empty() ? out : shifted_;
    sums.clear();
    for (const Label& second : many) {
      const std::int32_t room = first.room + second.room - toll;
      if (room >= 0) {
        sums.push_back({std::min(room, cap), first.value + second.value});
      }
      if (room >= cap) {
        break;
      }
    }
    tenths_ += 15 + 2 * static_cast<Work>(many.size());
    if (&sums != &out) {
      raise(out, sums);
    }
  }
}

void LabelAlgebra::scatter(LabelView few, LabelView many, std::int32_t toll, std::int32_t top) {
  std::size_t start = many.size();
  for (const Label& first : few) {
    const std::int32_t shift = first.room - toll;
    while (start > 0 && many[start - 1].room + shift >= 0) {
      --start;
    }
    std::size_t at = start;
    for (; at < many.size() && many[at].room + shift < top; ++at) {
      std::int32_t& cell = table_[many[at].room + shift];
      cell = std::max(cell, first.value + many[at].value);
    }
    if (at < many.size()) {
      table_[top] = std::max(table_[top], first.value + many[at].value);
    }
    tenths_ += 10 + static_cast<Work>(at - start);
  }
}

void LabelAlgebra::sweep(LabelView few, LabelView many, std::int32_t toll, std::int32_t top) {
  const std::int32_t low = many.front().room;
  const std::int32_t high = many.back().room;
  steps_.resize(high - low + 1 + 2 * kLanes);
  std::int32_t filled = 0;
  for (const Label& label : many) {
    const Lanes level = Lanes{} + label.value;
    for (; filled <= label.room - low; filled += kLanes) {
      std::memcpy(&steps_[filled], &level, sizeof level);
    }
    filled = label.room - low + 1;
  }
  std::fill_n(&steps_[filled], kLanes, kNoValue);
  tenths_ += 4 * static_cast<Work>(many.size()) + filled / 8;
  for (const Label& first : few) {
    const std::int32_t shift = first.room - toll;
    if (low + shift >= top) {
      table_[top] = std::max(table_[top], first.value + many.front().value);
      break;
    }
    const std::int32_t from = std::max(0, low + shift);
    const std::int32_t count = std::min(top, high + shift) - from + 1;
    if (count > 0) {
      raise_table(&table_[from], &steps_[from - shift - low], count, first.value);
      tenths_ += 10 + count / 6;
    }
  }
}

}  // namespace lotpack
