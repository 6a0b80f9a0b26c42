-- Times are milliseconds since 1970, UTC.
CREATE TABLE runs (
  id integer PRIMARY KEY AUTOINCREMENT,
  state text NOT NULL,
  started_by text NOT NULL,
  is_network integer NOT NULL,
  request_id text,
  requested_by text,
  reason text,
  request text,
  inputs text,
  fingerprint text,
  failure text,
  failed_on_input integer NOT NULL DEFAULT false,
  failures integer NOT NULL DEFAULT 0,
  announced integer NOT NULL DEFAULT false,
  nudges integer NOT NULL DEFAULT 0,
  moved_at integer NOT NULL,
  attempted_at integer NOT NULL,
  requested_at integer NOT NULL,
  ingested_at integer,
  assessed_at integer,
  finished_at integer,
  culverts integer NOT NULL DEFAULT 0,
  culverts_assessed integer NOT NULL DEFAULT 0
);

-- Outlives retention, so that a request id never starts a second run.
CREATE TABLE requests (
  request_id text PRIMARY KEY,
  run_id integer
);

-- One row: the last time the nightly run was due.
CREATE TABLE schedule (
  id integer PRIMARY KEY CHECK (id = 1),
  due_at integer NOT NULL
);

CREATE TABLE scenarios (
  run_id integer NOT NULL,
  position integer NOT NULL,
  name text NOT NULL,
  PRIMARY KEY (run_id, position)
);

-- The snapshot: a run's culverts in id order, compressed a batch at a time.
CREATE TABLE batches (
  run_id integer NOT NULL,
  batch integer NOT NULL,
  first_id text NOT NULL,
  records blob NOT NULL,
  PRIMARY KEY (run_id, batch)
);

CREATE TABLE batch_failures (
  run_id integer NOT NULL,
  batch integer NOT NULL,
  failures integer NOT NULL,
  PRIMARY KEY (run_id, batch)
);

-- A row here is its batch's "done" mark.
CREATE TABLE results (
  run_id integer NOT NULL,
  batch integer NOT NULL,
  assessments blob NOT NULL,
  PRIMARY KEY (run_id, batch)
);

CREATE TABLE findings (
  run_id integer NOT NULL,
  position integer NOT NULL,
  file text NOT NULL,
  row_number integer,
  id text,
  column_name text,
  severity text NOT NULL,
  message text NOT NULL,
  PRIMARY KEY (run_id, position)
);

-- JSON, compressed by gzip.
CREATE TABLE summaries (
  run_id integer PRIMARY KEY,
  summary blob NOT NULL
);

-- The ranked list: one row per culvert per run. "scenarios" is a JSON array of figures per scenario.
CREATE TABLE list (
  run_id integer NOT NULL,
  rank integer NOT NULL,
  id text NOT NULL,
  route text,
  chainage_km real,
  priority text NOT NULL,
  risk_class text,
  action text NOT NULL,
  reason text NOT NULL,
  shape text,
  height_m real,
  width_m real,
  accepted_yr real,
  capacity_flood_m3s real,
  capacity_extreme_m3s real,
  return_period_flood_yr real,
  return_period_flood_low_yr real,
  return_period_flood_high_yr real,
  return_period_extreme_yr real,
  acceptable_blockage_flood_pct real,
  acceptable_blockage_extreme_pct real,
  accepted_flood_m3s real,
  design_flood_m3s real,
  capacity_ratio real,
  return_period_flood_design_yr real,
  acceptable_blockage_design_pct real,
  critical_area_km2 real,
  annual_failure_probability real,
  reliability_index real,
  expected_annual_loss real,
  missing text,
  assumed text,
  warnings text,
  lat real,
  lon real,
  scenarios text
);

-- Narrow and in rank order, so that it is cheap to append to and every filter can scan it alone.
CREATE UNIQUE INDEX list_by_rank ON list (run_id, rank, id, route, priority, action);

CREATE VIEW current_run AS
SELECT id AS run_id, strftime('%Y-%m-%dT%H:%M:%SZ', finished_at / 1000, 'unixepoch') AS finished_at, culverts
FROM runs
WHERE state = 'complete' AND is_network
ORDER BY id DESC
LIMIT 1;

CREATE VIEW current_priorities AS
SELECT run_id, rank, id, route, chainage_km, priority, risk_class, action, reason, shape, height_m, width_m, accepted_yr,
       capacity_flood_m3s, capacity_extreme_m3s, return_period_flood_yr, return_period_flood_low_yr,
       return_period_flood_high_yr, return_period_extreme_yr, acceptable_blockage_flood_pct,
       acceptable_blockage_extreme_pct, accepted_flood_m3s, design_flood_m3s, capacity_ratio,
       return_period_flood_design_yr, acceptable_blockage_design_pct, critical_area_km2, annual_failure_probability,
       reliability_index, expected_annual_loss, missing, assumed, warnings, lat, lon
FROM list JOIN current_run USING (run_id);

CREATE VIEW current_scenarios AS
SELECT run_id, list.rank, list.id, s.name AS scenario, list.capacity_flood_m3s, list.capacity_extreme_m3s,
       CAST(list.scenarios -> s.position ->> 0 AS REAL) AS return_period_flood_yr,
       CAST(list.scenarios -> s.position ->> 1 AS REAL) AS return_period_flood_low_yr,
       CAST(list.scenarios -> s.position ->> 2 AS REAL) AS return_period_flood_high_yr,
       CAST(list.scenarios -> s.position ->> 3 AS REAL) AS return_period_extreme_yr,
       CAST(list.scenarios -> s.position ->> 4 AS REAL) AS acceptable_blockage_flood_pct,
       CAST(list.scenarios -> s.position ->> 5 AS REAL) AS acceptable_blockage_extreme_pct,
       CAST(list.scenarios -> s.position ->> 6 AS REAL) AS annual_failure_probability,
       CAST(list.scenarios -> s.position ->> 7 AS REAL) AS expected_annual_loss
FROM list JOIN current_run USING (run_id) JOIN scenarios AS s USING (run_id);
