// Reads the problem. Each line but `orders`, `quantity` and one `vessel` may be missing.
#include <map>
#include <numeric>

#include "problem.hpp"

namespace lotpack::verify {
namespace {

constexpr Small kMostOrders = 50'000'000;
constexpr std::size_t kMostVessels = 1'000'000;
constexpr std::size_t kMostRules = 256;
constexpr Small kMostCoordinate = Small{1} << 40;
constexpr std::uint64_t kMostCells = 10'000'000;
constexpr Small kMostKind = 1'000'000'000;

class ProblemReader {
 public:
  explicit ProblemReader(Context& context) : context_(context) {}

  Problem read() && {
    read_orders();
    read_leaving();
    while (read_rule()) {
      require(tables_->rules.size() <= kMostRules, "there are more than 256 rules");
    }
    do {
      read_vessel();
    } while (context_.peek() == "vessel");
    require(problem_.cells_of_an_order <= kMostCells, "an order has too many places or values");
    take_out_spares();
    separate_fleets();
    problem_.tables = tables_;
    problem_.orders = std::make_shared<const std::vector<Order>>(std::move(orders_));
    problem_.vessels = std::make_shared<const std::vector<Vessel>>(std::move(vessels_));
    return std::move(problem_);
  }

 private:
  std::vector<Small> column(std::string_view word, Small otherwise, Small low, Small high = kMost) {
    std::optional<Line> line = context_.accept(word);
    return line ? line->numbers(orders_.size(), low, high)
                : std::vector<Small>(orders_.size(), otherwise);
  }
  void fill(Small Order::*member, const std::vector<Small>& cells) {
    for (std::size_t at = 0; at < orders_.size(); ++at) {
      orders_[at].*member = cells[at];
    }
  }

  void read_orders() {
    Line line = context_.expect("orders");
    const auto count = static_cast<std::size_t>(line.number(0, kMostOrders));
    const Small places = line.number();
    problem_.places = places > 0 ? places : kMost;
    problem_.is_real = line.number(0, 1) == 1;
    line.end();
    for (const Small quantity : context_.expect("quantity").numbers(count)) {
      orders_.push_back({.quantity = quantity, .row = static_cast<Index>(orders_.size())});
    }
    fill(&Order::least, column("least", 0, 0));
    fill(&Order::step, column("step", 1, 1, problem_.is_real ? 1 : kMost));
    fill(&Order::most_pieces, column("pieces", 0, 0));
    spares_ = column("spare", 0, 0);
    fill(&Order::distance, column("distance", 0, 0));
    const std::vector<Small> kinds = column("kind", 0, 0, kMostKind);
    for (Order& order : orders_) {
      require(order.least <= order.quantity, "an order is below its least piece");
      require(order.quantity % order.step == 0 && order.least % order.step == 0,
              "an order or its least piece is no multiple of its step");
      order.least_hold = order.least;
      order.most_pieces = order.most_pieces > 0 ? order.most_pieces : kMost;
      order.kind = static_cast<Index>(kinds[order.row]);
    }
  }

  void read_leaving() {
    if (std::optional<Line> line = context_.accept("leave")) {
      for (Order& order : orders_) {
        const Rate price{line->number(), line->number()};
        order.may_leave = price.per > 0;
        order.leave_price = order.may_leave ? price : Rate();
      }
      line->end();
    }
    while (std::optional<Line> line = context_.accept("quota")) {
      const auto quota = static_cast<Index>(problem_.quotas.size());
      problem_.quotas.push_back(line->number());
      tables_->shares.resize(orders_.size());
      while (line->has_more()) {
        auto& shares = tables_->shares[line->index(orders_.size())];
        require(shares.empty() || shares.back().first != quota, "an order is listed twice");
        shares.emplace_back(quota, line->rate());
        most_shares_ = std::max<std::uint64_t>(most_shares_, shares.size());
      }
    }
    problem_.cells_of_an_order += most_shares_ + problem_.quotas.size();
  }

  /// Each row has a count, and then that many entries of `width` cells.
  void read_counted_cells(Line& line, Rule& rule, Small width, Small most) {
    Small longest = 0;
    rule.starts.push_back(0);
    while (rule.starts.size() <= orders_.size()) {
      const Small count = line.number(1, kMostCells);
      for (Small cell = 0; cell < count * width; ++cell) {
        rule.cells.push_back(line.number(-most, most));
      }
      rule.starts.push_back(rule.cells.size());
      longest = std::max(longest, count);
    }
    line.end();
    problem_.cells_of_an_order +=
        static_cast<std::uint64_t>(width > 1 ? longest * longest : longest);
  }

  static std::vector<std::pair<Small, Small>> both_ways(Line& line, Small most) {
    std::vector<std::pair<Small, Small>> pairs;
    while (line.has_more()) {
      const Small first = line.number(0, most);
      const Small second = line.number(0, most);
      pairs.insert(pairs.end(), {{first, second}, {second, first}});
    }
    std::ranges::sort(pairs);
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return pairs;
  }

  /// The cells of a row are the rows that are listed with it.
  void read_list(Line& line, Rule& rule) {
    rule.starts.assign(orders_.size() + 1, 0);
    for (const auto& [first, second] : both_ways(line, std::ssize(orders_) - 1)) {
      require(first != second, "an order is listed with itself");
      ++rule.starts[static_cast<std::size_t>(first) + 1];
      rule.cells.push_back(second);
    }
    std::partial_sum(rule.starts.begin(), rule.starts.end(), rule.starts.begin());
  }

  bool read_rule() {
    using enum Rule::Kind;
    static const std::map<std::string_view, Rule::Kind> kinds{
        {"same", same},           {"range", range}, {"allow", allow}, {"pairs", pairs},
        {"conflicts", conflicts}, {"near", near},   {"limit", limit}, {"distinct", distinct}};
    const auto found = kinds.find(context_.peek());
    if (found == kinds.end()) {
      return false;
    }
    Line line = context_.next();
    Rule& rule = tables_->rules.emplace_back(Rule{found->second});
    problem_.cells_of_an_order += 2;
    if (rule.kind == distinct) {
      rule.most = line.number();
      rule.most = rule.most > 0 ? rule.most : kMost;
      problem_.distinct.push_back({&rule, line.number()});
      read_counted_cells(line, rule, 1, kMost);
      return true;
    }
    (rule.kind == limit ? problem_.limits : problem_.sharing).push_back(&rule);
    if (rule.kind == near) {
      rule.most = line.number();
      read_counted_cells(line, rule, 3, kMostCoordinate);
    } else if (rule.kind == pairs || rule.kind == conflicts) {
      require(rule.kind == pairs || ++conflict_lists_ == 1, "there are two lists of conflicts");
      require(rule.kind == conflicts || ++pair_lists_ == 1, "there are two lists of pairs");
      read_list(line, rule);
    } else {
      rule.width = rule.kind == same || rule.kind == allow ? 1 : 2;
      rule.cells = line.numbers(rule.width * orders_.size(), rule.kind == limit ? 0 : -kMost);
    }
    for (Index row = 0; row < orders_.size(); ++row) {
      require(rule.kind != range || rule.of(row)[0] <= rule.of(row)[1], "a range is empty");
      require(rule.kind != limit || rule.of(row)[1] > 0, "a rate is divided by 0");
    }
    if (rule.kind == allow) {
      Line table = context_.expect("allowed");
      rule.allowed = both_ways(table, kMost);
    }
    return true;
  }

  void read_vessel() {
    require(vessels_.size() < kMostVessels, "there are more than a million vessels");
    Line line = context_.expect("vessel");
    Vessel vessel{line.number(), line.number(), line.number(-1), line.number(),
                  line.number(), line.rate(),   line.number(),   line.number()};
    vessel.cost = std::max(vessel.cost, vessel.fixed);
    vessel.count = vessel.count < 0 ? kMost : vessel.count;
    vessel.row = static_cast<Index>(vessels_.size());
    for (Rule& rule : tables_->rules) {
      if (rule.kind == Rule::Kind::limit) {
        rule.capacities.push_back(line.number());
      }
    }
    line.end();
    if (std::optional<Line> takes = context_.accept("takes")) {
      std::ranges::sort(tables_->kinds.emplace_back(takes->indices(kMostKind + 1)));
      vessel.kinds = &tables_->kinds.back();
    }
    vessels_.push_back(vessel);
  }

  /// A plan that makes more than a quantity can shrink to it, and costs no more. It drops the
  /// pieces that it does not need. If it keeps m pieces of the order, none needs to go below the
  /// m-th part. But its batches may become too light.
  void take_out_spares() {
    for (Order& order : orders_) {
      if (order.least > 0) {
        const Small pieces = std::min(
            order.most_pieces,
            (order.quantity + std::min(spares_[order.row], order.least - 1)) / order.least);
        order.least = std::min(order.least, order.quantity / pieces / order.step * order.step);
      }
    }
    const bool has_spares = std::ranges::any_of(spares_, [](Small spare) { return spare > 0; });
    for (Vessel& vessel : vessels_) {
      vessel.min_load = has_spares ? 0 : vessel.min_load;
    }
  }

  /// Adds a rule that every batch keeps: a chain of common vessels links the kinds of its orders.
  void separate_fleets() {
    std::map<Index, Index> links;
    const auto root = [&](Index kind) {
      Index top = kind;
      while (links.contains(top)) {
        top = links[top];
      }
      while (kind != top) {
        kind = std::exchange(links[kind], top);
      }
      return top;
    };
    for (const Vessel& vessel : vessels_) {
      if (vessel.kinds == nullptr) {
        return;
      }
      for (const Index kind : *vessel.kinds) {
        if (const Index own = root(kind), first = root(vessel.kinds->front()); own != first) {
          links[own] = first;
        }
      }
    }
    Rule& fleets = tables_->rules.emplace_back(Rule{Rule::Kind::same, 1});
    for (const Order& order : orders_) {
      fleets.cells.push_back(root(order.kind));
    }
    problem_.sharing.push_back(&fleets);
  }

  Context& context_;
  std::shared_ptr<Tables> tables_ = std::make_shared<Tables>();
  Problem problem_;
  std::vector<Order> orders_;
  std::vector<Small> spares_;
  std::vector<Vessel> vessels_;
  std::uint64_t most_shares_ = 0;
  int pair_lists_ = 0;
  int conflict_lists_ = 0;
};

}  // namespace

Problem read_problem(Context& context) { return ProblemReader(context).read(); }

}  // namespace lotpack::verify
