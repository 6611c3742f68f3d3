// What the form calls each flag, and where it stands. The library says which flags there are: one that
// is missing here still gets a field, under its own name.
"use strict";

/** @type {Record<string, [label: string, hint?: string] | undefined>} */
const LABELS = {
  id: ["Order id"],
  quantity: ["Quantity"],
  sheet: ["Sheet"],
  "skip-invalid": ["Skip rows that cannot be read"],
  where: ["Only rows where", "Status=open or Qty>5; one a line"],
  "fill-down": ["Fill empty cells from above in", "Columns; one a line"],
  "convert-to": ["Convert quantities to", "Such as t or kg"],
  "header-row": ["Header row", "Detected"],
  separator: ["Between cells", "Detected"],
  decimal: ["Decimal mark", "Detected"],
  "date-order": ["Dates", "Detected"],
  "date-format": ["Other form of date", "Such as %y%m%d"],
  encoding: ["Encoding", "Detected"],

  capacity: ["Capacity of a batch", "In the quantity's unit"],
  "orders-per-batch": ["Most orders in a batch", "2; or type “unlimited”"],
  vessels: ["A fleet, or several batch sizes"],
  "vessel-column": ["The fleet's columns"],
  "vessel-count": ["Count of a vessel that gives none", "No limit; 1 if each row is one truck"],
  "vessel-where": ["Only vessels where", "Depot=North; one a line"],
  "vessel-when": ["A vessel's date lies between", "Any; or ready:due, or :due"],
  "vessel-among": ["An order's vessels are listed in"],

  "min-piece": ["Smallest piece", "Any"],
  step: ["Pieces are multiples of", "Any"],
  "most-pieces": ["Most batches for an order", "Any; 1 cuts only what must be"],
  whole: ["Never cut any order"],
  units: ["Count of whole units in"],
  totals: ["A row's amounts are for all its units"],
  tolerance: ["An order may fall short by", "Nothing; or 5%, or a column"],
  "at-least": ["An order is complete at", "All; or 95%, or a column"],
  "min-fill": ["Top a batch up to", "No minimum"],
  "min-load": ["Hold back a batch below", "No minimum; or such as 60%"],
  together: ["Keep in one batch each value of"],
  near: ["Places near each other", "Any; or lat,lon=50km"],

  "batch-cost": ["Cost of a batch", "1"],
  "most-batches": ["Most batches in all", "No limit"],
  farthest: ["Distance, for a tariff, in"],
  "leave-rest": ["Leave what does not fit"],
  priority: ["Serve first by", "A column; or Class=Rush,Normal"],
  "leave-cost": ["Cost of leaving an order in"],

  "number-by": ["Number the batches by"],
  even: ["Prefer even loads"],
  "change-cost": ["Change a batch only to save over", "0; in batches or in cost"],
  lock: ["Locked batches from a file"],
  made: ["Made batches from a file"],
  "start-from": ["A plan to start from"],
  compact: ["In Excel and CSV, list identical batches once"],

  "time-limit": ["Time limit, in seconds", "Automatic; or such as 5m"],
  gap: ["Stop this near the best", "Such as 1%"],
  "work-limit": ["Work limit, for runs that repeat", "Automatic; or such as 1e8"],
  method: ["Method", "Automatic"],
  seed: ["Seed", "0"],
  threads: ["Threads", "All cores"],
};

/** @type {Record<string, string | undefined>} */
const CHOICE_WORDS = {
  dmy: "day, month, year",
  mdy: "month, day, year",
  ymd: "year, month, day",
};

/** The fields that have a place of their own, by its id. Any other flag of reading is under "reading". */
const PLACES = {
  columns: ["sheet", "id", "quantity", "skip-invalid"],
  "fleet-fields": ["vessel-count", "vessel-where", "vessel-when", "vessel-among"],
};

/** Under "More settings". The last takes what no other lists. */
const GROUPS = {
  "Cutting and filling": "min-piece step most-pieces whole units totals tolerance at-least min-fill min-load",
  "Groups and places": "together near",
  "Costs, and too few batches": "batch-cost farthest most-batches leave-rest priority leave-cost",
  "Numbers, changes and files": "number-by even change-cost lock made start-from compact",
  "The search": "",
};

/**
 * What each kind of work shows at first, and its limit on orders in a batch.
 * @type {Record<string, {usual: string, limit: string, hasFleet?: boolean}>}
 */
const KINDS = {
  heats: { usual: "capacity orders-per-batch min-piece time-limit", limit: "" },
  trucks: {
    usual: "capacity orders-per-batch together priority leave-rest time-limit",
    limit: "unlimited",
    hasFleet: true,
  },
  cutting: { usual: "capacity units orders-per-batch time-limit", limit: "unlimited" },
};
