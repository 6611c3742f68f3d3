// The page's questions, asked as the page asks them.
#include <gmock/gmock.h>

#include <array>
#include <nlohmann/json.hpp>
#include <random>

#include "lotpack/call.hpp"

namespace lotpack {
namespace {

using nlohmann::json;
using testing::HasSubstr;

json asked(const std::string& ask, json week, const json& more = json::object()) {
  week.update(more);
  return json::parse(call(week.dump(), {.ask = ask}).json);
}

json with_answer(json week, const json& answer) {
  week.update({{"plan", answer.at("plan")}, {"known", answer.at("known")}});
  return week;
}

json row(int batch, const std::string& order, int quantity) {
  return {{"batch", batch}, {"order", order}, {"quantity", quantity}};
}

/// Locking the two 4s together costs a batch.
json locked_week() {
  return {{"orders", {{"text", "order,quantity\na,6\nb,6\nc,4\nd,4\n"}}},
          {"settings", {{"capacity", 10}, {"whole", true}}},
          {"plan", {row(1, "c", 4), row(1, "d", 4)}},
          {"marks", {{"locked", {1}}}}};
}

TEST(Desk, ABoundOutlivesAMoveButNotItsLockOrItsProblem) {
  const json week = with_answer(locked_week(), asked("replan", locked_week()));
  const auto bound = [&](const json& more) {
    return asked("view", week, more)["known"]["lower_bound"];
  };
  EXPECT_EQ(bound(json::object()), "3");
  EXPECT_EQ(bound({{"move", {{"order", "a"}, {"from", 2}, {"to", "new"}}}}), "3");
  EXPECT_EQ(bound({{"marks", {{"made", {1, 2}}}}}), "3");
  EXPECT_EQ(bound({{"marks", json::object()}}), "2");
  EXPECT_EQ(bound({{"settings", {{"capacity", 12}}}}), "2");
  json forged = week["known"];
  forged["lower_bound"] = "4";
  EXPECT_EQ(bound({{"known", forged}}), "2");
}

TEST(Desk, TheReasonsGoWithTheirBound) {
  const json week = with_answer(locked_week(), asked("replan", locked_week()));
  const auto reasons = [&](const json& more) {
    return asked("view", week, more)["view"]["reasons"];
  };
  const json moved = reasons({{"move", {{"order", "a"}, {"from", 2}, {"to", "new"}}}});
  EXPECT_EQ(moved, asked("replan", locked_week())["view"]["reasons"]);
  EXPECT_EQ(moved[0]["orders"], json({0, 1}));
  EXPECT_EQ(moved[1]["text"], "1 locked batch stays as it is.");
  EXPECT_EQ(reasons({{"marks", json::object()}})[0]["text"],
            "4 orders of 20 need 2 batches of 10.");
  json forged = week["known"];
  forged["why_not_fewer"][0]["orders"] = "1 4";
  EXPECT_EQ(reasons({{"known", forged}})[0]["orders"], json({1}));
}

TEST(Desk, AMarkedBatchNeitherGivesNorTakesNorLosesACancelledOrder) {
  const json week = with_answer(locked_week(), asked("replan", locked_week()));
  for (const json& move : {json{{"order", "c"}, {"from", 1}, {"to", 2}},
                           json{{"order", "a"}, {"from", 2}, {"to", 1}}}) {
    EXPECT_THAT(asked("view", week, {{"move", move}})["error"]["message"], HasSubstr("is locked"));
  }
  const json edits = {{{"order", "c"}, {"cancel", true}}};
  EXPECT_EQ(asked("view", week, {{"edits", edits}})["faults"][0]["cause"], "unknown_order");
  EXPECT_EQ(asked("view", week, {{"edits", edits}, {"marks", json::object()}})["fault_count"], 0);
}

TEST(Desk, ABatchLightsUpExactlyWhenTheMoveKeepsThePlanValid) {
  std::mt19937 dice(1);
  json week = {{"vessels",
                {{{"vessel", "van"}, {"capacity", 20}, {"cost", 3}, {"kind", "dry"}},
                 {{"vessel", "truck"}, {"capacity", 40}, {"cost", 5}}}},
               {"settings",
                {{"orders-per-batch", 3},
                 {"within", "width=6"},
                 {"distinct", "stop=2"},
                 {"limit", "volume=30"},
                 {"vessel-for", "kind"},
                 {"whole", true}}}};
  for (int order = 0; order < 14; ++order) {
    const std::string id = std::to_string(order).insert(0, "o");
    week["orders"].push_back({{"order", id},
                              {"quantity", 1 + dice() % 20},
                              {"width", dice() % 10},
                              {"stop", dice() % 3},
                              {"volume", 1 + dice() % 18},
                              {"kind", dice() % 3 == 0 ? "cold" : "dry"}});
    week["plan"].push_back(row(order + 1, id, week["orders"].back()["quantity"]));
    week["plan"].back()["vessel"] =
        week["orders"].back()["kind"] == "dry" && order % 2 == 0 ? "van" : "truck";
  }
  std::array<int, 2> seen{};
  for (int step = 0; step < 120; ++step) {
    const json held = week["plan"][dice() % week["plan"].size()];
    json piece = {{"order", held["order"]}, {"from", held["batch"]}};
    const json places = asked("places", week, {{"piece", piece}})["places"];
    const auto place =
        std::next(places.begin(), static_cast<std::ptrdiff_t>(dice() % places.size()));
    piece["to"] = place.key();
    const json moved = asked("view", week, {{"move", piece}});
    const bool is_lit = place->get<std::string>().empty();
    ASSERT_EQ(is_lit, moved["fault_count"] == 0) << *place << moved["faults"];
    ++seen.at(is_lit ? 1 : 0);
    week = is_lit ? with_answer(week, moved) : week;
  }
  EXPECT_THAT(seen, testing::Each(testing::Gt(10)));
}

TEST(Desk, AStopFromTheCallbackStillAnswersWithAPlan) {
  json week = {{"settings",
                {{"capacity", 250},
                 {"orders-per-batch", 3},
                 {"within", "width=60"},
                 {"time-limit", "none"}}}};
  std::mt19937 dice(1);
  for (int order = 0; order < 1000; ++order) {
    week["orders"].push_back({{"quantity", 10 + dice() % 400}, {"width", dice() % 8000}});
  }
  std::stop_source stop;
  const Answer answer = call(
      week.dump(),
      {.on_progress = [&](const Progress&) { stop.request_stop(); }, .stop = stop.get_token()});
  EXPECT_EQ(json::parse(answer.json)["stopped_by"], "interrupt");
}

}  // namespace
}  // namespace lotpack
