#include "postsolve/deal_vessels.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "problem/loading/vessel_pools.hpp"
#include "problem/problem_data.hpp"

namespace lotpack {
namespace {

class VesselDealer {
 public:
  VesselDealer(const ProblemData& data, const Plan& plan, const Plan& previous)
      : data_(data), plan_(plan), previous_(previous) {
    for (const VesselType& vessel : data.residual.loads.vessels) {
      stock_.push_back(vessel.count);
    }
    for (const Batch batch : plan) {
      undealt_.push_back(batch.repeat);
    }
    for (const Batch old : previous) {
      for (const Piece& piece : old.pieces) {
        earlier_[piece.order].push_back(unclaimed_.size());
      }
      unclaimed_.push_back(old.repeat);
    }
  }

  Plan deal() && {
    for (const bool only_equal : {true, false}) {
      for (std::size_t entry = 0; entry < plan_.entry_count(); ++entry) {
        keep_earlier(entry, only_equal);
      }
    }
    std::vector<std::deque<VesselIndex>> pools(stock_.size());
    for (VesselIndex vessel = 0; vessel < stock_.size(); ++vessel) {
      pools[first_alike(data_, vessel)].push_back(vessel);
    }
    for (std::size_t entry = 0; entry < plan_.entry_count(); ++entry) {
      std::deque<VesselIndex>& pool = pools[plan_[entry].vessel];
      while (undealt_[entry] > 0) {
        // The last vessel takes what is left, so that the checker sees any shortage.
        give(entry, pool.front(), pool.size() == 1 ? kNoCount : stock_[pool.front()]);
        if (undealt_[entry] > 0) {
          pool.pop_front();
        }
      }
    }
    return std::move(dealt_);
  }

 private:
  void keep_earlier(std::size_t entry, bool only_equal) {
    const Batch batch = plan_[entry];
    for (const Piece& piece : batch.pieces) {
      for (const std::size_t place : earlier_[piece.order]) {
        const Batch old = previous_[place];
        if (first_alike(data_, old.vessel) == batch.vessel &&
            (!only_equal || std::ranges::equal(old.pieces, batch.pieces))) {
          unclaimed_[place] -=
              give(entry, old.vessel, std::min(unclaimed_[place], stock_[old.vessel]));
        }
      }
    }
  }

  BatchCount give(std::size_t entry, VesselIndex vessel, BatchCount most) {
    const BatchCount count = std::min(most, undealt_[entry]);
    dealt_.add_batch({plan_[entry].pieces, count, 0, vessel});
    undealt_[entry] -= count;
    stock_[vessel] -= count;
    return count;
  }

  const ProblemData& data_;
  const Plan& plan_;
  const Plan& previous_;
  std::vector<BatchCount> stock_;
  /// For each entry of the plan, and of the previous one.
  std::vector<BatchCount> undealt_;
  std::vector<BatchCount> unclaimed_;
  /// For each order, the previous entries that hold it.
  std::map<OrderIndex, std::vector<std::size_t>> earlier_;
  Plan dealt_;
};

}  // namespace

Plan deal_out_vessels(const ProblemData& data, const Plan& plan, const Plan& previous) {
  return VesselDealer(data, plan, previous).deal();
}

}  // namespace lotpack
