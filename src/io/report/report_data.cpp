// The plan as parallel arrays, which a browser parses far faster than an object for each piece.
// Quantities and counts travel as text, since a script's numbers would round them; a share of the
// capacity is a number, and serves only to draw and to sort.
#include "io/report/report_data.hpp"

#include <fmt/format.h>

#include <ostream>

#include "io/report/empty_room.hpp"
#include "io/report/markup.hpp"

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
    return script_string(problem_->format(quantity));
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
    field("roomByFill", room(room_by_fill(*problem_, *plan_)));
  }

  void batches() const {
    field("numbers", each_batch([](const Batch& batch) { return count(batch.number); }));
    field("repeats", each_batch([](const Batch& batch) { return count(batch.repeat); }));
    field("fills", each_batch([&](const Batch& batch) { return share(batch.load()); }));
    field("rooms",
          each_batch([&](const Batch& batch) { return amount(empty_room(*problem_, batch)); }));
    field("surpluses", problem_->min_fill() == 0 ? "[]" : each_batch([&](const Batch& batch) {
            return amount(problem_->surplus(batch));
          }));
    field("minFill", share(problem_->min_fill()));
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
    return fmt::format(R"({{"seconds":{:.4f},"batches":"{}","bound":"{}"}})", history[at].seconds,
                       history[at].batches, history[at].lower_bound);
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
