// The plan as parallel arrays, which a browser parses far faster than an object for each piece.
// Quantities and counts travel as text, since a script's numbers would round them; a share of the
// capacity is a number, and serves only to draw and to sort.
#include "io/report/view_data.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include "io/report/empty_room.hpp"
#include "io/report/headline.hpp"
#include "io/report/markup.hpp"
#include "io/report/value_groups.hpp"
#include "io/summary/wording.hpp"
#include "io/write/batch_facts.hpp"
#include "io/write/plan_rows.hpp"
#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

template <typename Texts>
std::string script_strings(const Texts& texts) {
  return script_array(texts.size(), [&](std::size_t at) { return script_string(texts[at]); });
}

std::string script_number(const Rational& value) {
  return script_string(with_thousands(value.to_string()));
}

std::string script_cost(const Rational& cost) {
  return script_string(with_thousands(cost_to_string(cost)));
}

class ViewData {
 public:
  ViewData(std::ostream& out, const Problem& problem, const Plan& plan)
      : out_(&out), problem_(&problem), plan_(&plan) {}

  void field(std::string_view name, std::string_view json) const {
    *out_ << '"' << name << "\":" << json << ',';
  }

  [[nodiscard]] std::string amount(Wide quantity) const {
    return script_string(with_thousands(problem_->format(quantity)));
  }

  void orders() const {
    field("ids", each_order([&](OrderIndex at) { return script_string(problem_->id(at)); }));
    field("quantities", each_order([&](OrderIndex at) { return amount(problem_->quantity(at)); }));
    field("excesses", problem_->step() == 0 ? "[]" : each_order([&](OrderIndex at) {
            return amount(problem_->excess(at));
          }));
    const auto columns = problem_->columns();
    field("columns",
          script_array(columns.size(), [&](std::size_t at) { return column(columns[at]); }));
    const std::vector<std::size_t> telling = io::telling_columns(*problem_);
    field("telling", script_array(telling.size(),
                                  [&](std::size_t at) { return std::to_string(telling[at]); }));
    const std::optional<std::size_t> stop = io::stop_column(*problem_);
    const std::optional<std::size_t> distance = problem_->data().costs.farthest_column;
    field("distance", distance ? std::to_string(*distance) : "-1");
    field("stop", stop ? std::to_string(*stop) : "-1");
  }

  void batches() const {
    field("numbers", each_batch([](const Batch& batch) { return count(batch.number); }));
    field("repeats", each_batch([](const Batch& batch) { return count(batch.repeat); }));
    field("fills", each_batch([&](const Batch& batch) {
            return fmt::to_string(io::fill_in_thousandths(*problem_, batch));
          }));
    field("rooms",
          each_batch([&](const Batch& batch) { return amount(io::empty_room(*problem_, batch)); }));
    field("surpluses", !problem_->has_min_fill() ? "[]" : each_batch([&](const Batch& batch) {
            return amount(problem_->surplus(batch));
          }));
    field("surplusShares", !problem_->has_min_fill() ? "[]" : each_batch([&](const Batch& batch) {
            return share(problem_->surplus(batch));
          }));
    field("costs", io::cost_word(*problem_) != "cost" ? "[]" : each_batch([&](const Batch& batch) {
            return script_cost(problem_->cost_of(batch));
          }));
    field("vesselOf", problem_->vessels().empty() ? "[]" : each_batch([](const Batch& batch) {
            return std::to_string(batch.vessel);
          }));
    field("loads", each_batch([&](const Batch& batch) { return amount(batch.load()); }));
    field("limits", script_array(problem_->limit_names().size(), [&](std::size_t limit) {
            return fmt::format(
                R"({{"name":{},"loads":{}}})", script_string(problem_->limit_names()[limit]),
                each_batch([&](const Batch& batch) {
                  return script_string(fmt::format(
                      "{} of {}", with_thousands(io::limit_load_text(*problem_, limit, batch)),
                      with_thousands(problem_->limit_of(limit, batch).to_string())));
                }));
          }));
    const std::vector<std::size_t> sequence = io::entries_by_class(*problem_, *plan_);
    field("byClass", std::ranges::is_sorted(sequence)
                         ? "[]"
                         : script_array(sequence.size(), [&](std::size_t at) {
                             return std::to_string(sequence[at]);
                           }));
    field("locked", problem_->locked().entry_count() == 0 ? "[]" : each_batch([&](const Batch& b) {
            return problem_->is_locked(b) ? "1" : "0";
          }));
  }

  void pieces() const {
    std::vector<Piece> all;
    field("ends", each_batch([&](const Batch& batch) {
            all.insert(all.end(), batch.pieces.begin(), batch.pieces.end());
            return std::to_string(all.size());
          }));
    field("pieceOrders",
          script_array(all.size(), [&](std::size_t at) { return std::to_string(all[at].order); }));
    field("pieceAmounts",
          script_array(all.size(), [&](std::size_t at) { return amount(all[at].quantity); }));
    field("pieceUnits", script_array(problem_->has_units() ? all.size() : 0, [&](std::size_t at) {
            return count(all[at].quantity / problem_->unit_size(all[at].order));
          }));
    field("pieceLimits", script_array(problem_->limit_names().size(), [&](std::size_t limit) {
            return script_array(all.size(), [&](std::size_t at) {
              const Batch alone{.pieces = std::span(all).subspan(at, 1)};
              return script_string(with_thousands(io::limit_load_text(*problem_, limit, alone)));
            });
          }));
    field("pieceShares", script_array(all.size(), [&](std::size_t at) {
            return fmt::format("{:.4g}", fraction(all[at].quantity));
          }));
  }
  void vessels() const {
    const std::span<const Vessel> vessels = problem_->vessels();
    std::vector<BatchCount> used(vessels.size());
    std::vector<Rational> costs(vessels.size());
    for (std::size_t entry = 0; entry < plan_->entry_count() && !vessels.empty(); ++entry) {
      const Batch batch = (*plan_)[entry];
      used[batch.vessel] += batch.repeat;
      const Rational all = exact_product(problem_->cost_of(batch), batch.repeat).value_or(0);
      costs[batch.vessel] = lowest_terms(exact_sum(costs[batch.vessel], all).value_or(0));
    }
    field("vessels", script_array(vessels.size(), [&](std::size_t at) {
            const Vessel& vessel = vessels[at];
            return fmt::format(
                R"({{"name":{},"size":{},"capacity":{},"date":{},"count":{},"used":{},"cost":{}}})",
                script_string(vessel.name),
                share(problem_->capacity_of({.vessel = static_cast<VesselIndex>(at)})),
                script_number(vessel.capacity), script_string(io::vessel_date(*problem_, vessel)),
                vessel.count ? count(*vessel.count) : "null", count(used[at]),
                script_cost(costs[at]));
          }));
  }

  void not_planned(const Summary* summary) const {
    const std::vector<io::OpenOrder> open = io::open_orders(*problem_, *plan_, summary);
    field("open", script_array(open.size(), [&](std::size_t at) {
            return fmt::format(R"({{"order":{},"amount":{},"reason":{}}})", open[at].order,
                               amount(open[at].amount), script_string(open[at].reason));
          }));
  }

  void made() const {
    const std::vector<WrittenPlan::Row>& rows = problem_->made().rows;
    field("made", script_array(rows.size(), [&](std::size_t at) {
            return fmt::format(R"({{"batch":{},"vessel":{},"order":{},"amount":{}}})",
                               script_string(rows[at].batch), script_string(rows[at].vessel),
                               script_string(rows[at].order), script_number(rows[at].quantity));
          }));
  }

  void empty_room() const {
    const std::vector<RoomGrouping> groupings = room_groupings(*problem_, *plan_);
    field("roomBy", script_array(groupings.size(), [&](std::size_t at) {
            return fmt::format(R"({{"name":{},"shares":{}}})", script_string(groupings[at].name),
                               room(groupings[at].shares));
          }));
  }

 private:
  template <typename Item>
  [[nodiscard]] std::string each_order(const Item& item) const {
    return script_array(problem_->order_count(),
                        [&](std::size_t at) { return item(static_cast<OrderIndex>(at)); });
  }

  template <typename Item>
  [[nodiscard]] std::string each_batch(const Item& item) const {
    return script_array(plan_->entry_count(), [&](std::size_t at) { return item((*plan_)[at]); });
  }

  static std::string count(BatchCount batches) { return fmt::format("\"{}\"", batches); }

  [[nodiscard]] double fraction(Wide quantity) const {
    return static_cast<double>(quantity) / static_cast<double>(problem_->capacity());
  }

  [[nodiscard]] std::string share(Wide quantity) const {
    return fmt::format("{}", fraction(quantity));
  }

  [[nodiscard]] std::string room(const std::vector<RoomShare>& shares) const {
    return script_array(shares.size(), [&](std::size_t at) {
      const RoomShare& part = shares[at];
      return fmt::format(R"({{"label":{},"room":{},"size":{},"batches":{}}})",
                         script_string(part.label), amount(part.room), share(part.room),
                         count(part.batches));
    });
  }

  [[nodiscard]] std::string column(const Column& cells) const {
    const ValueGroups groups = group_values(cells);
    const std::size_t labels = cells.labels.size();
    return fmt::format(
        R"({{"name":{},"isText":{},"labels":{},"groups":{},"codes":{}}})",
        script_string(cells.name), cells.kind == Column::Kind::text,
        script_array(labels, [&](std::size_t at) { return script_string(cells.labels[at]); }),
        script_array(labels, [&](std::size_t at) { return std::to_string(groups.of_label[at]); }),
        each_order([&](OrderIndex at) {
          return cells.codes[at] == Column::kEmpty ? "-1" : std::to_string(cells.codes[at]);
        }));
  }

  std::ostream* out_;
  const Problem* problem_;
  const Plan* plan_;
};

std::string skipped_rows_script(const std::vector<Origin::SkippedRow>& rows) {
  return script_array(rows.size(), [&](std::size_t at) {
    return fmt::format(R"({{"row":{},"id":{},"reason":{}}})", rows[at].line,
                       script_string(rows[at].id), script_string(rows[at].reason));
  });
}

std::string history_script(const std::vector<Progress>& history) {
  return script_array(history.size(), [&](std::size_t at) {
    const Progress& now = history[at];
    if (now.cost) {
      return fmt::format(
          R"({{"seconds":{:.4f},"batches":"{:.12g}","bound":"{:.12g}","isCost":true}})",
          now.seconds, *now.cost, now.cost_bound.value_or(0));
    }
    return fmt::format(R"({{"seconds":{:.4f},"batches":"{}","bound":"{}"}})", now.seconds,
                       now.batches, now.lower_bound);
  });
}

std::string reasons_script(const std::vector<BoundReason>& reasons) {
  return script_array(reasons.size(), [&](std::size_t at) {
    const std::vector<OrderIndex>& orders = reasons[at].orders;
    return fmt::format(R"({{"text":{},"orders":[{}],"dearest":[{}]}})",
                       script_string(reasons[at].text), fmt::join(orders, ","),
                       fmt::join(reasons[at].dearest, ","));
  });
}

std::string headline_script(const Headline& head, const std::vector<SummaryLine>& lines) {
  return fmt::format(
      R"({{"source":{},"batches":{},"orders":{},"status":{},"verdict":{},"figures":{},"rules":{},)"
      R"("warnings":{},"lines":{}}})",
      script_string(head.source), script_string(head.batches), script_string(head.orders),
      script_string(head.status), script_string(head.verdict),
      script_array(head.figures.size(),
                   [&](std::size_t at) { return script_strings(head.figures[at]); }),
      script_strings(head.rules), script_strings(head.warnings),
      script_array(lines.size(), [&](std::size_t at) {
        return script_strings(std::array{lines[at].label, lines[at].text});
      }));
}

}  // namespace

void write_view_data(std::ostream& out, const Problem& problem, const Result& result,
                     const Summary* summary) {
  const ViewData data(out, problem, result.plan);
  out << '{';
  data.field("head",
             headline_script(headline_of(problem, result, summary),
                             summary == nullptr ? std::vector<SummaryLine>()
                                                : summary_lines(problem, result, *summary)));
  data.field("isValid", summary == nullptr ? "false" : "true");
  data.orders();
  data.batches();
  data.pieces();
  data.vessels();
  data.not_planned(summary);
  data.made();
  data.empty_room();
  data.field("capacity", data.amount(problem.capacity()));
  data.field("unit", script_string(problem.origin().unit));
  data.field("quantityColumn", script_string(problem.origin().quantity_column));
  data.field("idColumns", script_strings(problem.origin().id_columns));
  data.field("lone",
             script_array(summary == nullptr ? 0 : summary->lone.size(),
                          [&](std::size_t at) { return std::to_string(summary->lone[at]); }));
  data.field("question", script_string(io::question_on_bound(problem)));
  data.field("reasons", reasons_script(result.why_not_fewer));
  data.field("skipped", skipped_rows_script(problem.origin().skipped));
  data.field("history", history_script(result.history));
  out << fmt::format("\"seconds\":{:.4f}}}", result.seconds);
}

}  // namespace lotpack
