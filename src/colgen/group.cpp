#include "colgen/group.hpp"

#include "util/random.hpp"

namespace lotpack {

void Group::attach(std::uint32_t parent, std::span<const TypeIndex> children, LinkIndex link) {
  const std::uint32_t batch = size();
  for (const TypeIndex child : children) {
    members.push_back({child, parent, batch, size() == batch ? link : kNoLink});
  }
}

double Group::profit(std::span<const double> prices) const {
  auto rest = static_cast<double>(saving);
  for (const Member& member : members) {
    rest -= prices[member.type];
  }
  return rest;
}

std::uint64_t Group::key() const {
  auto sum = static_cast<std::uint64_t>(saving);
  for (const Member& member : members) {
    sum += type_key(member.type);
  }
  return sum;
}

bool Group::take_from(Demand& left) const {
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

void Group::return_to(Demand& left) const {
  for (const Member& member : members) {
    ++left[member.type];
  }
}

bool Group::fits(Demand& left) const {
  const bool taken = take_from(left);
  if (taken) {
    return_to(left);
  }
  return taken;
}

Group single_batch(std::span<const TypeIndex> types) {
  Group group{{{types.front()}}, static_cast<BatchCount>(types.size()) - 1};
  group.attach(0, types.subspan(1));
  return group;
}

std::uint64_t type_key(TypeIndex type) { return Random(type).next(); }

std::vector<Group> groups_of(const OrderTypes& types, const Plan& plan) {
  const OrderIndex order_count = types.instance().size();
  std::vector<std::vector<std::size_t>> mixed(order_count);
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    if (const auto pieces = plan[entry].pieces; pieces.size() > 1) {
      for (const Piece& piece : pieces) {
        mixed[piece.order].push_back(entry);
      }
    }
  }
  std::vector<Group> groups;
  std::vector<bool> placed(order_count, false);
  std::vector<TypeIndex> children;
  for (OrderIndex root = 0; root < order_count; ++root) {
    if (placed[root] || mixed[root].empty()) {
      continue;
    }
    placed[root] = true;
    Group& group = groups.emplace_back(Group{{{types.type_of(root)}}});
    std::vector<OrderIndex> orders{root};
    for (std::uint32_t at = 0; at < orders.size(); ++at) {
      for (const std::size_t entry : mixed[orders[at]]) {
        children.clear();
        for (const Piece& piece : plan[entry].pieces) {
          if (!placed[piece.order]) {
            placed[piece.order] = true;
            orders.push_back(piece.order);
            children.push_back(types.type_of(piece.order));
          }
        }
        group.attach(at, children);
      }
    }
  }
  return groups;
}

}  // namespace lotpack
