-- Single figures that Lull has learned of a device or a meter, such as what a car takes.
CREATE TABLE learned (
  source TEXT NOT NULL,
  name TEXT NOT NULL,
  value REAL NOT NULL,
  PRIMARY KEY (source, name)
) WITHOUT ROWID;
