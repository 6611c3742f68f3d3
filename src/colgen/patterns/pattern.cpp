#include "colgen/patterns/pattern.hpp"

#include "util/random.hpp"

namespace lotpack {

void Pattern::attach(std::uint32_t parent, std::span<const TypeIndex> children, EdgeIndex edge) {
  const std::uint32_t batch = size();
  for (const TypeIndex child : children) {
    members.push_back({child, parent, batch, size() == batch ? edge : kNoEdge});
  }
}

double Pattern::reduced_cost(std::span<const double> duals) const {
  auto rest = static_cast<double>(saving);
  for (const Member& member : members) {
    rest -= duals[member.type];
  }
  return rest;
}

std::uint64_t Pattern::key() const {
  auto sum = static_cast<std::uint64_t>(saving);
  for (const Member& member : members) {
    sum += type_key(member.type);
  }
  return sum;
}

bool Pattern::take_from(Demand& left) const {
  for (std::size_t at = 0; at < members.size(); ++at) {
    if (left[members[at].type] == 0) {
      while (at > 0) {
        ++left[members[--at].type];
      }
      return false;
    }
    --left[members[at].type];
  }
  return true;
}

void Pattern::return_to(Demand& left) const {
  for (const Member& member : members) {
    ++left[member.type];
  }
}

bool Pattern::fits(Demand& left) const {
  const bool taken = take_from(left);
  if (taken) {
    return_to(left);
  }
  return taken;
}

Pattern single_batch(std::span<const TypeIndex> types) {
  Pattern pattern{{{types.front()}}, static_cast<BatchCount>(types.size()) - 1};
  pattern.attach(0, types.subspan(1));
  return pattern;
}

std::uint64_t type_key(TypeIndex type) { return Random(type).next(); }

std::vector<Pattern> patterns_of(const OrderTypes& types, const Plan& plan) {
  const OrderIndex order_count = types.instance().size();
  const bool names_vessels = !types.instance().is_plain();
  std::vector<std::vector<std::size_t>> entries_of(order_count);
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    if (const auto pieces = plan[entry].pieces; pieces.size() > 1 || names_vessels) {
      for (const Piece& piece : pieces) {
        entries_of[piece.order].push_back(entry);
      }
    }
  }
  std::vector<Pattern> patterns;
  std::vector<bool> placed(order_count, false);
  std::vector<TypeIndex> children;
  for (OrderIndex root = 0; root < order_count; ++root) {
    if (placed[root] || entries_of[root].empty()) {
      continue;
    }
    placed[root] = true;
    Pattern& pattern = patterns.emplace_back(Pattern{{{types.type_of(root)}}});
    std::vector<OrderIndex> orders{root};
    for (std::uint32_t at = 0; at < orders.size(); ++at) {
      for (const std::size_t entry : entries_of[orders[at]]) {
        children.clear();
        for (const Piece& piece : plan[entry].pieces) {
          if (!placed[piece.order]) {
            placed[piece.order] = true;
            orders.push_back(piece.order);
            children.push_back(types.type_of(piece.order));
          }
        }
        if (const Batch batch = plan[entry]; batch.pieces.size() == 1) {
          pattern.vessels.insert(pattern.vessels.end(), static_cast<std::size_t>(batch.repeat),
                                 {at, batch.vessel, true});
        } else if (names_vessels && !children.empty()) {
          pattern.vessels.push_back({pattern.size(), batch.vessel});
        }
        pattern.attach(at, children);
      }
    }
  }
  return patterns;
}

}  // namespace lotpack
