#include "postsolve/pooled_plan.hpp"

#include <algorithm>

#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

/// A run that cannot be repacked is written out singly if it is no longer than this.
constexpr BatchCount kMostWrittenOut = 8;

void add_single_batch(PooledPlan& pooled, std::span<const Piece> pieces) {
  for (const Piece& piece : pieces) {
    pooled.pieces.push_back(piece);
    pooled.batch_of.push_back(pooled.batch_count());
  }
  pooled.starts.push_back(static_cast<std::uint32_t>(pooled.pieces.size()));
}

/// Lays what full pure batches leave of each order of `run` end to end, as batches with no room
/// between them. All its orders may share, so only a piece that is too small can prevent it.
std::optional<Plan> repack_run(const Instance& instance, const Batch& run) {
  Plan packed;
  std::vector<Piece> filling;
  Quantity room = instance.capacity;
  for (const Piece& piece : run.pieces) {
    const Quantity total = piece.quantity * run.repeat;
    packed.add({{piece.order, instance.capacity}}, total / instance.capacity);
    for (Quantity left = total % instance.capacity; left > 0;) {
      const Quantity part = std::min(left, room);
      if (part < instance.smallest_piece(piece.order)) {
        return std::nullopt;
      }
      filling.push_back({piece.order, part});
      left -= part;
      room -= part;
      if (room == 0) {
        packed.add(filling);
        filling.clear();
        room = instance.capacity;
      }
    }
  }
  packed.add(filling, filling.empty() ? 0 : 1);
  return packed;
}

void add_mixed_run(PooledPlan& pooled, const Instance& instance, const Batch& run) {
  BatchCount unmixed = 0;
  for (const Piece& piece : run.pieces) {
    unmixed += batches_for(piece.quantity * run.repeat, instance.capacity);
  }
  if (unmixed <= run.repeat) {
    for (const Piece& piece : run.pieces) {
      pooled.pools[piece.order] += piece.quantity * run.repeat;
    }
  } else if (const std::optional<Plan> packed = repack_run(instance, run)) {
    for (const Batch batch : *packed) {
      if (batch.pieces.size() == 1) {
        pooled.pools[batch.pieces[0].order] += batch.pieces[0].quantity * batch.repeat;
      } else {
        add_single_batch(pooled, batch.pieces);
      }
    }
  } else if (run.repeat <= kMostWrittenOut) {
    for (BatchCount copy = 0; copy < run.repeat; ++copy) {
      add_single_batch(pooled, run.pieces);
    }
  } else {
    pooled.kept_runs.add(run.pieces, run.repeat);
  }
}

}  // namespace

PooledPlan::PooledPlan(const Instance& instance, const Plan& plan) : pools(instance.size()) {
  pieces.reserve(2 * plan.entry_count());
  batch_of.reserve(2 * plan.entry_count());
  starts.reserve(plan.entry_count() + 1);
  for (const Batch given : plan) {
    if (given.pieces.size() == 1) {
      pools[given.pieces[0].order] += given.pieces[0].quantity * given.repeat;
    } else if (given.repeat == 1) {
      add_single_batch(*this, given.pieces);
    } else {
      add_mixed_run(*this, instance, given);
    }
  }
}

void PooledPlan::pool_batch(std::uint32_t index) {
  for (Piece& piece : batch(index)) {
    pools[piece.order] += piece.quantity;
    piece.quantity = 0;
  }
}

void PooledPlan::pool_single_pieces() {
  const auto is_left = [](const Piece& piece) { return piece.quantity > 0; };
  for (std::uint32_t index = 0; index < batch_count(); ++index) {
    if (std::ranges::count_if(batch(index), is_left) == 1) {
      pool_batch(index);
    }
  }
}

Plan PooledPlan::to_plan(const Instance& instance) const {
  Plan plan = kept_runs;
  plan.reserve(batch_count() + pools.size(), pieces.size() + pools.size());
  std::vector<Piece> members;
  for (std::uint32_t index = 0; index < batch_count(); ++index) {
    members.clear();
    for (std::uint32_t at = starts[index]; at < starts[index + 1]; ++at) {
      if (pieces[at].quantity > 0) {
        members.push_back(pieces[at]);
      }
    }
    plan.add(members, members.empty() ? 0 : 1);
  }
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    add_pure_batches(plan, order, pools[order], instance.capacity, instance.smallest_piece(order));
  }
  return plan;
}

}  // namespace lotpack
