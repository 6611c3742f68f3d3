// The report is the plan view, on the data in its own file.
"use strict";

function startReport() {
  const view = new PlanView(byId("view"), null);
  view.show(JSON.parse(byId("data").textContent || ""));
  if (document.body.dataset.opens === "sheets") {
    showSheets(view.filters.all);
  }
}

startReport();
