-- Times are ISO 8601 in UTC, prices are per kWh, and money is in millionths of the currency.

CREATE TABLE market_prices (
  quarter TEXT PRIMARY KEY,
  price REAL NOT NULL,
  real_time INTEGER NOT NULL
) WITHOUT ROWID;

-- The tariff as it stood in each quarter hour.
CREATE TABLE terms (
  quarter TEXT PRIMARY KEY,
  follows_market INTEGER NOT NULL,
  energy REAL NOT NULL,
  cap REAL NOT NULL,
  grid_fee REAL NOT NULL,
  vat REAL NOT NULL,
  standing REAL NOT NULL,
  export_share REAL NOT NULL,
  export REAL NOT NULL,
  export_floor REAL NOT NULL
) WITHOUT ROWID;

-- What the weather services last expected of each quarter hour before it came.
CREATE TABLE weather (
  quarter TEXT PRIMARY KEY,
  solar_kw REAL,
  outdoor_c REAL
) WITHOUT ROWID;

-- The whole home in each quarter hour, in kWh. The rest is the bill less the jobs' shares.
CREATE TABLE metered (
  quarter TEXT PRIMARY KEY,
  import REAL NOT NULL,
  export REAL NOT NULL,
  solar REAL NOT NULL,
  base REAL NOT NULL,
  outdoor_c REAL NOT NULL,
  usual_grid REAL NOT NULL,
  rest_paid INTEGER NOT NULL,
  rest_usual INTEGER NOT NULL,
  watch_only INTEGER NOT NULL
) WITHOUT ROWID;

-- What is left of metered once it is old.
CREATE TABLE metered_hours (
  hour TEXT NOT NULL,
  watch_only INTEGER NOT NULL,
  import REAL NOT NULL,
  export REAL NOT NULL,
  solar REAL NOT NULL,
  rest_paid INTEGER NOT NULL,
  rest_usual INTEGER NOT NULL,
  PRIMARY KEY (hour, watch_only)
) WITHOUT ROWID;

CREATE VIEW rest AS
  SELECT quarter AS at, rest_paid, rest_usual, watch_only FROM metered
  UNION ALL
  SELECT hour, rest_paid, rest_usual, watch_only FROM metered_hours;

-- The stores of the same home uncontrolled.
CREATE TABLE usual_stores (
  name TEXT PRIMARY KEY,
  kwh REAL NOT NULL
) WITHOUT ROWID;

CREATE TABLE thermal_models (
  name TEXT PRIMARY KEY,
  configured_capacity REAL NOT NULL,
  capacity REAL NOT NULL,
  loss REAL NOT NULL,
  draw_kw TEXT NOT NULL,
  last_hot TEXT NOT NULL
);

CREATE TABLE jobs (
  id TEXT PRIMARY KEY,
  appliance TEXT NOT NULL,
  state TEXT NOT NULL,
  demand TEXT NOT NULL,
  not_before TEXT NOT NULL,
  done_by TEXT NOT NULL,
  usual_start TEXT NOT NULL,
  alpha REAL NOT NULL,
  asked INTEGER NOT NULL,
  made_at TEXT NOT NULL,
  progress TEXT NOT NULL,
  deal_offer TEXT,
  deal_start TEXT,
  deal_price REAL
) WITHOUT ROWID;

CREATE INDEX open_jobs ON jobs (not_before) WHERE state IN ('planned', 'running', 'paused');

-- One line for each job that is over. It outlasts the job's own row.
CREATE TABLE ledger (
  line INTEGER PRIMARY KEY,
  job TEXT NOT NULL UNIQUE,
  kwh REAL NOT NULL,
  paid INTEGER NOT NULL,
  usual INTEGER NOT NULL,
  estimated INTEGER NOT NULL,
  watch_only INTEGER NOT NULL,
  reason TEXT NOT NULL,
  warning TEXT,
  ended_at TEXT NOT NULL,
  appliance TEXT NOT NULL
);

CREATE INDEX ledger_by_time ON ledger (ended_at);

CREATE TABLE offers (
  line INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  job TEXT NOT NULL,
  start TEXT NOT NULL,
  price REAL NOT NULL,
  received_at TEXT NOT NULL,
  status TEXT NOT NULL,
  reason TEXT NOT NULL,
  answer_by TEXT NOT NULL
);

CREATE TABLE switchings (
  line INTEGER PRIMARY KEY,
  appliance TEXT NOT NULL,
  at TEXT NOT NULL,
  watts REAL NOT NULL,
  cause TEXT NOT NULL,
  job TEXT,
  watch_only INTEGER NOT NULL
);

CREATE TABLE overrides (
  appliance TEXT PRIMARY KEY,
  watts REAL NOT NULL,
  until TEXT NOT NULL
) WITHOUT ROWID;

CREATE TABLE gateway (
  only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
  last_alive TEXT NOT NULL,
  watch_only INTEGER NOT NULL
);

-- The last few cycles that each appliance's plug has measured, as JSON.
CREATE TABLE cycles (
  appliance TEXT PRIMARY KEY,
  recent TEXT NOT NULL
);

CREATE TABLE contacts (
  appliance TEXT PRIMARY KEY,
  closed INTEGER NOT NULL
) WITHOUT ROWID;

-- Until when a tank is boosted. The row with an empty name says until when nobody is at home.
CREATE TABLE household (
  appliance TEXT PRIMARY KEY,
  until TEXT NOT NULL
) WITHOUT ROWID;

-- Each temporary limit and how it was kept. Members, pay, baseline and shed are JSON.
CREATE TABLE limits (
  id TEXT NOT NULL,
  starts TEXT NOT NULL,
  ends TEXT NOT NULL,
  source TEXT NOT NULL,
  watts REAL NOT NULL,
  members TEXT NOT NULL,
  made_at TEXT NOT NULL,
  pay TEXT NOT NULL,
  state TEXT NOT NULL,
  opted_out INTEGER NOT NULL,
  baseline TEXT NOT NULL,
  shed TEXT NOT NULL,
  watched_seconds INTEGER NOT NULL,
  peak_watts REAL NOT NULL,
  delivered_kwh REAL NOT NULL,
  earned INTEGER NOT NULL,
  watch_only INTEGER NOT NULL,
  PRIMARY KEY (id, starts)
);

CREATE INDEX limits_by_end ON limits (ends);

-- Each contract that was proposed, and the home's sum for one called hour of it.
CREATE TABLE contracts (
  id TEXT PRIMARY KEY,
  kind TEXT NOT NULL,
  starts TEXT NOT NULL,
  ends TEXT NOT NULL,
  zone TEXT NOT NULL,
  period TEXT NOT NULL,
  shift_to TEXT,
  seconds_per_day INTEGER NOT NULL,
  least_watts REAL NOT NULL,
  most_watts REAL NOT NULL,
  reward REAL NOT NULL,
  penalty REAL NOT NULL,
  sign_by TEXT NOT NULL,
  status TEXT NOT NULL,
  watts REAL NOT NULL,
  expected_share REAL NOT NULL,
  hour_reward REAL NOT NULL,
  hour_penalty REAL NOT NULL,
  hour_discomfort REAL NOT NULL
);

-- What a utility pays for feeding in, where it says so in place of the tariff.
CREATE TABLE export_prices (
  quarter TEXT PRIMARY KEY,
  price REAL NOT NULL
) WITHOUT ROWID;

-- The key behind the pseudonyms that an aggregator sees.
CREATE TABLE secret (bytes BLOB NOT NULL);

INSERT INTO secret VALUES (randomblob(32));
