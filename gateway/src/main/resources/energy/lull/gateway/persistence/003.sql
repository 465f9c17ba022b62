-- Every appliance that the home has had. The other tables hold its present name.
CREATE TABLE appliances (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  kind TEXT NOT NULL,
  device TEXT NOT NULL,
  present INTEGER NOT NULL
) WITHOUT ROWID;

-- From when on prices came from which source, and money is in which currency.
CREATE TABLE price_origins (
  since TEXT PRIMARY KEY,
  source TEXT NOT NULL,
  currency TEXT NOT NULL
) WITHOUT ROWID;

-- What had been learned of the real tanks and rooms, while Lull only watches.
CREATE TABLE kept_thermal_models (
  name TEXT PRIMARY KEY,
  configured_capacity REAL NOT NULL,
  capacity REAL NOT NULL,
  loss REAL NOT NULL,
  draw_kw TEXT NOT NULL,
  last_hot TEXT NOT NULL
);

-- How far the real runs had come when Lull began to only watch.
CREATE TABLE kept_runs (
  job TEXT PRIMARY KEY,
  state TEXT NOT NULL,
  progress TEXT NOT NULL
) WITHOUT ROWID;
