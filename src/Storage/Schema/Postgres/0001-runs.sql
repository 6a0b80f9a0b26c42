-- Times are milliseconds since 1970, UTC.
CREATE TABLE runs (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  state text NOT NULL,
  started_by text NOT NULL,
  is_network boolean NOT NULL,
  request_id text,
  requested_by text,
  reason text,
  request text,
  inputs text,
  fingerprint text,
  failure text,
  failed_on_input boolean NOT NULL DEFAULT false,
  failures integer NOT NULL DEFAULT 0,
  announced boolean NOT NULL DEFAULT false,
  nudges integer NOT NULL DEFAULT 0,
  moved_at bigint NOT NULL,
  attempted_at bigint NOT NULL,
  requested_at bigint NOT NULL,
  ingested_at bigint,
  assessed_at bigint,
  finished_at bigint,
  culverts bigint NOT NULL DEFAULT 0,
  culverts_assessed bigint NOT NULL DEFAULT 0
);

-- Outlives retention, so that a request id never starts a second run.
CREATE TABLE requests (
  request_id text PRIMARY KEY,
  run_id bigint
);

-- One row: the last time the nightly run was due.
CREATE TABLE schedule (
  id integer PRIMARY KEY CHECK (id = 1),
  due_at bigint NOT NULL
);

CREATE TABLE scenarios (
  run_id bigint NOT NULL,
  position integer NOT NULL,
  name text NOT NULL,
  PRIMARY KEY (run_id, position)
);

-- The snapshot: a run's culverts in id order, compressed a batch at a time.
CREATE TABLE batches (
  run_id bigint NOT NULL,
  batch bigint NOT NULL,
  first_id text COLLATE "C" NOT NULL,
  records bytea NOT NULL,
  PRIMARY KEY (run_id, batch)
);

CREATE TABLE batch_failures (
  run_id bigint NOT NULL,
  batch bigint NOT NULL,
  failures integer NOT NULL,
  PRIMARY KEY (run_id, batch)
);

-- A row here is its batch's "done" mark.
CREATE TABLE results (
  run_id bigint NOT NULL,
  batch bigint NOT NULL,
  assessments bytea NOT NULL,
  PRIMARY KEY (run_id, batch)
);

CREATE TABLE findings (
  run_id bigint NOT NULL,
  position bigint NOT NULL,
  file text NOT NULL,
  row_number bigint,
  id text,
  column_name text,
  severity text NOT NULL,
  message text NOT NULL,
  PRIMARY KEY (run_id, position)
);

-- JSON, compressed by gzip.
CREATE TABLE summaries (
  run_id bigint PRIMARY KEY,
  summary bytea NOT NULL
);

-- The ranked list: one row per culvert per run. "scenarios" is a JSON array of figures per scenario.
CREATE TABLE list (
  run_id bigint NOT NULL,
  rank bigint NOT NULL,
  id text COLLATE "C" NOT NULL,
  route text COLLATE "C",
  chainage_km double precision,
  priority text NOT NULL,
  risk_class text,
  action text NOT NULL,
  reason text NOT NULL,
  shape text,
  height_m double precision,
  width_m double precision,
  accepted_yr double precision,
  capacity_flood_m3s double precision,
  capacity_extreme_m3s double precision,
  return_period_flood_yr double precision,
  return_period_flood_low_yr double precision,
  return_period_flood_high_yr double precision,
  return_period_extreme_yr double precision,
  acceptable_blockage_flood_pct double precision,
  acceptable_blockage_extreme_pct double precision,
  accepted_flood_m3s double precision,
  design_flood_m3s double precision,
  capacity_ratio double precision,
  return_period_flood_design_yr double precision,
  acceptable_blockage_design_pct double precision,
  critical_area_km2 double precision,
  annual_failure_probability double precision,
  reliability_index double precision,
  expected_annual_loss double precision,
  missing text,
  assumed text,
  warnings text,
  lat double precision,
  lon double precision,
  scenarios text
);

-- Narrow and in rank order, so that it is cheap to append to and every filter can scan it alone.
CREATE UNIQUE INDEX list_by_rank ON list (run_id, rank) INCLUDE (id, route, priority, action);

-- These are compressed already.
ALTER TABLE batches ALTER COLUMN records SET STORAGE EXTERNAL;
ALTER TABLE results ALTER COLUMN assessments SET STORAGE EXTERNAL;

CREATE VIEW current_run AS
SELECT id AS run_id, to_timestamp(finished_at / 1000.0) AS finished_at, culverts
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
       (parsed.results -> s.position ->> 0)::double precision AS return_period_flood_yr,
       (parsed.results -> s.position ->> 1)::double precision AS return_period_flood_low_yr,
       (parsed.results -> s.position ->> 2)::double precision AS return_period_flood_high_yr,
       (parsed.results -> s.position ->> 3)::double precision AS return_period_extreme_yr,
       (parsed.results -> s.position ->> 4)::double precision AS acceptable_blockage_flood_pct,
       (parsed.results -> s.position ->> 5)::double precision AS acceptable_blockage_extreme_pct,
       (parsed.results -> s.position ->> 6)::double precision AS annual_failure_probability,
       (parsed.results -> s.position ->> 7)::double precision AS expected_annual_loss
FROM list JOIN current_run USING (run_id) JOIN scenarios AS s USING (run_id)
-- OFFSET 0 makes the planner parse each row's JSON once.
CROSS JOIN LATERAL (SELECT list.scenarios::jsonb AS results OFFSET 0) AS parsed;
