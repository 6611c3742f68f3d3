// The plan as parallel arrays, which a browser parses far faster than an object for each piece.
// Quantities and counts travel as text, since a script's numbers would round them; a share of the
// capacity is a number, and serves only to draw and to sort.
#include "io/report/report_data.hpp"

#include <fmt/format.h>

#include <ostream>

#include "io/report/empty_room.hpp"
#include "io/report/markup.hpp"
#include "io/summary/wording.hpp"
#include "io/write/plan_rows.hpp"

namespace lotpack {
namespace {

class ReportData {
 public:
  ReportData(std::ostream& out, const Problem& problem, const Plan& plan)
      : out_(&out), problem_(&problem), plan_(&plan) {}

  void field(std::string_view name, std::string_view json) const {
    *out_ << '"' << name << "\":" << json << ',';
  }

  [[nodiscard]] std::string amount(Wide quantity) const {
    return script_string(io::with_thousands(problem_->format(quantity)));
  }

  void orders() const {
    field("ids", each_order([&](OrderIndex at) { return script_string(problem_->id(at)); }));
    field("quantities", each_order([&](OrderIndex at) { return amount(problem_->quantity(at)); }));
    field("excesses", problem_->step() == 0 ? "[]" : each_order([&](OrderIndex at) {
            return amount(problem_->excess(at));
          }));
    const std::vector<Quantity> open = open_amounts(*problem_, *plan_);
    field("opens", problem_->has_tolerance()
                       ? each_order([&](OrderIndex at) { return amount(open[at]); })
                       : "[]");
    const auto columns = problem_->columns();
    field("columns",
          script_array(columns.size(), [&](std::size_t at) { return column(columns[at]); }));
    field("roomByFill", room(room_by_fill(*problem_, *plan_)));
  }

  void batches() const {
    field("numbers", each_batch([](const Batch& batch) { return count(batch.number); }));
    field("repeats", each_batch([](const Batch& batch) { return count(batch.repeat); }));
    field("fills", each_batch([&](const Batch& batch) {
            return fmt::to_string(fullest_share(*problem_, batch));
          }));
    field("rooms",
          each_batch([&](const Batch& batch) { return amount(empty_room(*problem_, batch)); }));
    field("surpluses", !problem_->has_min_fill() ? "[]" : each_batch([&](const Batch& batch) {
            return amount(problem_->surplus(batch));
          }));
    field("surplusShares", !problem_->has_min_fill() ? "[]" : each_batch([&](const Batch& batch) {
            return share(problem_->surplus(batch));
          }));
    const std::span<const Vessel> vessels = problem_->vessels();
    field("vessels", script_array(vessels.size(), [&](std::size_t at) {
            return fmt::format(
                R"({{"name":{},"size":{}}})", script_string(vessels[at].name),
                share(problem_->capacity_of({.vessel = static_cast<VesselIndex>(at)})));
          }));
    field("vesselOf", vessels.empty() ? "[]" : each_batch([](const Batch& batch) {
            return std::to_string(batch.vessel);
          }));
    field("loads", each_batch([&](const Batch& batch) { return amount(batch.load()); }));
    field("limits", script_array(problem_->limit_names().size(), [&](std::size_t limit) {
            return fmt::format(
                R"({{"name":{},"loads":{}}})", script_string(problem_->limit_names()[limit]),
                each_batch([&](const Batch& batch) {
                  return script_string(fmt::format(
                      "{} of {}", io::with_thousands(io::limit_load_text(*problem_, limit, batch)),
                      io::with_thousands(problem_->limit_of(limit, batch).to_string())));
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
    field("pieceShares", script_array(all.size(), [&](std::size_t at) {
            return fmt::format("{:.4g}", fraction(all[at].quantity));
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
        R"({{"name":{},"isText":{},"labels":{},"groups":{},"codes":{},"room":{}}})",
        script_string(cells.name), cells.kind == Column::Kind::text,
        script_array(labels, [&](std::size_t at) { return script_string(cells.labels[at]); }),
        script_array(labels, [&](std::size_t at) { return std::to_string(groups.of_label[at]); }),
        each_order([&](OrderIndex at) {
          return cells.codes[at] == Column::kEmpty ? "-1" : std::to_string(cells.codes[at]);
        }),
        room(room_by_value(*problem_, *plan_, cells, groups)));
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

}  // namespace

void write_report_data(std::ostream& out, const Problem& problem, const Result& result,
                       const Summary& summary) {
  const ReportData data(out, problem, result.plan);
  out << '{';
  data.orders();
  data.batches();
  data.pieces();
  data.field("capacity", data.amount(problem.capacity()));
  data.field("unit", script_string(problem.origin().unit));
  data.field("lone", script_array(summary.lone.size(), [&](std::size_t at) {
               return std::to_string(summary.lone[at]);
             }));
  data.field("skipped", skipped_rows_script(problem.origin().skipped));
  data.field("history", history_script(result.history));
  out << fmt::format("\"seconds\":{:.4f}}}", result.seconds);
}

}  // namespace lotpack
