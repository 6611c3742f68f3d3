#include "solve/portfolio/work_shares.hpp"

#include <algorithm>
#include <array>

namespace lotpack {

std::vector<double> share_work(std::span<const Claim> claims) {
  // The part that gains decide, for plans and for proofs. A proof gains nothing until it ends.
  constexpr std::array kByGain{0.75, 0.3};
  std::array<double, 2> weights{};
  std::array<double, 2> rates{};
  if (const auto warming = std::ranges::find(claims, true, &Claim::is_warming_up);
      warming != claims.end()) {
    std::vector<Claim> others(claims.begin(), claims.end());
    const auto place = static_cast<std::size_t>(warming - claims.begin());
    others[place] = {};
    std::vector<double> shares = share_work(others);
    std::ranges::for_each(shares, [](double& share) { share /= 2; });
    shares[place] = 0.5;
    return shares;
  }
  for (const Claim& claim : claims) {
    weights[claim.proves ? 1 : 0] += claim.weight;
    rates[claim.proves ? 1 : 0] += claim.weight * claim.rate;
  }
  const double proving = weights[0] > 0 ? std::min(0.5, weights[1] / (weights[0] + weights[1])) : 1;
  std::vector<double> shares;
  for (const Claim& claim : claims) {
    const std::size_t side = claim.proves ? 1 : 0;
    const double by_weight = claim.weight > 0 ? claim.weight / weights[side] : 0;
    const double by_gain = rates[side] > 0 ? claim.weight * claim.rate / rates[side] : by_weight;
    shares.push_back((claim.proves ? proving : 1 - proving) *
                     (by_weight + kByGain[side] * (by_gain - by_weight)));
  }
  return shares;
}

}  // namespace lotpack
