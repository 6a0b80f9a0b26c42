-- A large run stores only what differs from its base, an earlier run that stores everything itself.
-- own_rows is how many rows of its list it had to store, and row_hashes is set where it can serve as a base.
CREATE TABLE run_bases (
  run_id bigint PRIMARY KEY,
  base_id bigint REFERENCES runs (id),
  own_rows bigint,
  row_hashes bytea
);

-- The rows of a run's list that are, but for their rank, the same as a row of its base's.
CREATE TABLE shared_rows (
  run_id bigint NOT NULL,
  rank bigint NOT NULL,
  base_id bigint NOT NULL,
  base_rank bigint NOT NULL,
  PRIMARY KEY (run_id, rank)
);

-- The rest of the columns of priorities.csv. They are null in a run that was stored without them.
ALTER TABLE list ADD COLUMN reliability_period_yr double precision;
ALTER TABLE list ADD COLUMN largest_uncertainty text;
ALTER TABLE list ADD COLUMN service_life_failure_probability double precision;
ALTER TABLE list ADD COLUMN expected_annual_loss_owner double precision;
ALTER TABLE list ADD COLUMN expected_annual_loss_users double precision;
ALTER TABLE list ADD COLUMN flood_method text;
ALTER TABLE list ADD COLUMN capacity_flood_hds5_m3s double precision;
ALTER TABLE list ADD COLUMN return_period_flood_hds5_yr double precision;
ALTER TABLE list ADD COLUMN first_year_missed bigint;
ALTER TABLE list ADD COLUMN needs_attention text;
ALTER TABLE list ADD COLUMN failed_checks text;
ALTER TABLE list ADD COLUMN grades text;
ALTER TABLE list ADD COLUMN proposed_section text;
ALTER TABLE list ADD COLUMN least_cost_measure text;
ALTER TABLE list ADD COLUMN least_cost_to_restore text;
ALTER TABLE list ADD COLUMN decided_by text;
ALTER TABLE list ADD COLUMN return_period_yr double precision;
ALTER TABLE list ADD COLUMN return_period_design_yr double precision;
ALTER TABLE list ADD COLUMN return_period_road_yr double precision;
ALTER TABLE list ADD COLUMN capacity_m3s double precision;
ALTER TABLE list ADD COLUMN acceptable_blockage_pct double precision;
ALTER TABLE list ADD COLUMN return_period_closure_yr double precision;
ALTER TABLE list ADD COLUMN return_period_washout_yr double precision;
ALTER TABLE list ADD COLUMN at_stake double precision;
ALTER TABLE list ADD COLUMN needed_diameter_m double precision;
ALTER TABLE list ADD COLUMN kind text;

-- A large run's list is in the next three tables, and not in "list". Each figure is packed in an integer: the low seven
-- bits are a power of ten plus 64, and the rest are the digits. A text that is an integer is its number in list_texts.
CREATE TABLE list_rows (
  run_id bigint NOT NULL,
  rank bigint NOT NULL,
  design_position bigint NOT NULL,
  id text COLLATE "C" NOT NULL,
  route text COLLATE "C",
  chainage_km bigint,
  priority text NOT NULL,
  risk_class bigint,
  action text NOT NULL,
  reason bigint,
  shape bigint,
  height_m bigint,
  width_m bigint,
  accepted_yr bigint,
  capacity_flood_m3s bigint,
  capacity_extreme_m3s bigint,
  accepted_flood_m3s bigint,
  design_flood_m3s bigint,
  capacity_ratio bigint,
  critical_area_km2 bigint,
  reliability_index bigint,
  missing bigint,
  assumed bigint,
  warnings bigint,
  lat bigint,
  lon bigint,
  reliability_period_yr bigint,
  largest_uncertainty bigint,
  service_life_failure_probability bigint,
  flood_method bigint,
  capacity_flood_hds5_m3s bigint,
  return_period_flood_hds5_yr bigint,
  first_year_missed bigint,
  needs_attention bigint,
  failed_checks bigint,
  grades bigint,
  proposed_section bigint,
  least_cost_measure bigint,
  least_cost_to_restore bigint,
  decided_by bigint,
  capacity_m3s bigint,
  at_stake bigint,
  needed_diameter_m bigint,
  kind bigint,
  PRIMARY KEY (run_id, rank)
);

-- One row per culvert and scenario. Its place is (run_id << 40) + (rank << 8) + the scenario's position, which is 0 for
-- today. With one integer as the key, rows are appended quickly and fill their pages.
CREATE TABLE list_figures (
  place bigint PRIMARY KEY,
  return_period_flood_yr bigint,
  return_period_flood_low_yr bigint,
  return_period_flood_high_yr bigint,
  return_period_extreme_yr bigint,
  acceptable_blockage_flood_pct bigint,
  acceptable_blockage_extreme_pct bigint,
  annual_failure_probability bigint,
  expected_annual_loss bigint,
  expected_annual_loss_owner bigint,
  expected_annual_loss_users bigint,
  return_period_ponding_yr bigint,
  return_period_overtopping_yr bigint,
  return_period_closure_yr bigint,
  return_period_erosion_yr bigint,
  return_period_washout_yr bigint,
  return_period_yr bigint,
  return_period_road_yr bigint,
  acceptable_blockage_pct bigint
);

CREATE TABLE list_texts (
  run_id bigint NOT NULL,
  number bigint NOT NULL,
  content text NOT NULL,
  PRIMARY KEY (run_id, number)
);

CREATE FUNCTION unpacked(figure bigint) RETURNS double precision LANGUAGE sql IMMUTABLE PARALLEL SAFE AS
$$ SELECT ((figure >> 7)::text || 'e' || ((figure & 127) - 64)::text)::double precision $$;

-- The rows that a large run stores itself, with the columns of "list". t is today, and d the design scenario.
CREATE VIEW unpacked_rows AS
SELECT r.run_id, r.rank,
       r.id,
       r.route,
       unpacked(r.chainage_km) AS chainage_km,
       r.priority,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.risk_class) AS risk_class,
       r.action,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.reason) AS reason,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.shape) AS shape,
       unpacked(r.height_m) AS height_m,
       unpacked(r.width_m) AS width_m,
       unpacked(r.accepted_yr) AS accepted_yr,
       unpacked(r.capacity_flood_m3s) AS capacity_flood_m3s,
       unpacked(r.capacity_extreme_m3s) AS capacity_extreme_m3s,
       unpacked(t.return_period_flood_yr) AS return_period_flood_yr,
       unpacked(t.return_period_flood_low_yr) AS return_period_flood_low_yr,
       unpacked(t.return_period_flood_high_yr) AS return_period_flood_high_yr,
       unpacked(t.return_period_extreme_yr) AS return_period_extreme_yr,
       unpacked(t.acceptable_blockage_flood_pct) AS acceptable_blockage_flood_pct,
       unpacked(t.acceptable_blockage_extreme_pct) AS acceptable_blockage_extreme_pct,
       unpacked(r.accepted_flood_m3s) AS accepted_flood_m3s,
       unpacked(r.design_flood_m3s) AS design_flood_m3s,
       unpacked(r.capacity_ratio) AS capacity_ratio,
       unpacked(d.return_period_flood_yr) AS return_period_flood_design_yr,
       unpacked(d.acceptable_blockage_flood_pct) AS acceptable_blockage_design_pct,
       unpacked(r.critical_area_km2) AS critical_area_km2,
       unpacked(t.annual_failure_probability) AS annual_failure_probability,
       unpacked(r.reliability_index) AS reliability_index,
       unpacked(t.expected_annual_loss) AS expected_annual_loss,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.missing) AS missing,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.assumed) AS assumed,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.warnings) AS warnings,
       unpacked(r.lat) AS lat,
       unpacked(r.lon) AS lon,
       CAST(NULL AS text) AS scenarios,
       unpacked(r.reliability_period_yr) AS reliability_period_yr,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.largest_uncertainty)
         AS largest_uncertainty,
       unpacked(r.service_life_failure_probability) AS service_life_failure_probability,
       unpacked(t.expected_annual_loss_owner) AS expected_annual_loss_owner,
       unpacked(t.expected_annual_loss_users) AS expected_annual_loss_users,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.flood_method) AS flood_method,
       unpacked(r.capacity_flood_hds5_m3s) AS capacity_flood_hds5_m3s,
       unpacked(r.return_period_flood_hds5_yr) AS return_period_flood_hds5_yr,
       r.first_year_missed,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.needs_attention) AS needs_attention,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.failed_checks) AS failed_checks,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.grades) AS grades,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.proposed_section) AS proposed_section,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.least_cost_measure) AS least_cost_measure,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.least_cost_to_restore)
         AS least_cost_to_restore,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.decided_by) AS decided_by,
       unpacked(t.return_period_yr) AS return_period_yr,
       unpacked(d.return_period_yr) AS return_period_design_yr,
       unpacked(t.return_period_road_yr) AS return_period_road_yr,
       unpacked(r.capacity_m3s) AS capacity_m3s,
       unpacked(d.acceptable_blockage_pct) AS acceptable_blockage_pct,
       unpacked(t.return_period_closure_yr) AS return_period_closure_yr,
       unpacked(t.return_period_washout_yr) AS return_period_washout_yr,
       unpacked(r.at_stake) AS at_stake,
       unpacked(r.needed_diameter_m) AS needed_diameter_m,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.kind) AS kind
FROM list_rows AS r
LEFT JOIN list_figures AS t ON t.place = (r.run_id << 40) + (r.rank << 8)
LEFT JOIN list_figures AS d ON d.place = (r.run_id << 40) + (r.rank << 8) + r.design_position;

-- The same for the scenarios.
CREATE VIEW unpacked_scenarios AS
SELECT r.run_id, r.rank, r.id, s.name AS scenario,
       unpacked(r.capacity_flood_m3s) AS capacity_flood_m3s,
       unpacked(r.capacity_extreme_m3s) AS capacity_extreme_m3s,
       unpacked(f.return_period_flood_yr) AS return_period_flood_yr,
       unpacked(f.return_period_flood_low_yr) AS return_period_flood_low_yr,
       unpacked(f.return_period_flood_high_yr) AS return_period_flood_high_yr,
       unpacked(f.return_period_extreme_yr) AS return_period_extreme_yr,
       unpacked(f.acceptable_blockage_flood_pct) AS acceptable_blockage_flood_pct,
       unpacked(f.acceptable_blockage_extreme_pct) AS acceptable_blockage_extreme_pct,
       unpacked(f.annual_failure_probability) AS annual_failure_probability,
       unpacked(f.expected_annual_loss) AS expected_annual_loss,
       unpacked(f.expected_annual_loss_owner) AS expected_annual_loss_owner,
       unpacked(f.expected_annual_loss_users) AS expected_annual_loss_users,
       unpacked(f.return_period_ponding_yr) AS return_period_ponding_yr,
       unpacked(f.return_period_overtopping_yr) AS return_period_overtopping_yr,
       unpacked(f.return_period_closure_yr) AS return_period_closure_yr,
       unpacked(f.return_period_erosion_yr) AS return_period_erosion_yr,
       unpacked(f.return_period_washout_yr) AS return_period_washout_yr,
       unpacked(f.return_period_yr) AS return_period_yr,
       unpacked(f.return_period_road_yr) AS return_period_road_yr,
       unpacked(f.acceptable_blockage_pct) AS acceptable_blockage_pct
FROM list_rows AS r
JOIN scenarios AS s ON s.run_id = r.run_id
LEFT JOIN list_figures AS f ON f.place = (r.run_id << 40) + (r.rank << 8) + s.position;

-- Every run's whole list.
CREATE VIEW listed AS
SELECT * FROM list
UNION ALL
SELECT * FROM unpacked_rows
UNION ALL
SELECT shared.run_id, shared.rank, id, route, chainage_km, priority, risk_class, action, reason, shape, height_m,
       width_m, accepted_yr, capacity_flood_m3s, capacity_extreme_m3s, return_period_flood_yr,
       return_period_flood_low_yr, return_period_flood_high_yr, return_period_extreme_yr,
       acceptable_blockage_flood_pct, acceptable_blockage_extreme_pct, accepted_flood_m3s, design_flood_m3s,
       capacity_ratio, return_period_flood_design_yr, acceptable_blockage_design_pct, critical_area_km2,
       annual_failure_probability, reliability_index, expected_annual_loss, missing, assumed, warnings, lat, lon,
       scenarios, reliability_period_yr, largest_uncertainty, service_life_failure_probability,
       expected_annual_loss_owner, expected_annual_loss_users, flood_method, capacity_flood_hds5_m3s,
       return_period_flood_hds5_yr, first_year_missed, needs_attention, failed_checks, grades, proposed_section,
       least_cost_measure, least_cost_to_restore, decided_by, return_period_yr, return_period_design_yr,
       return_period_road_yr, capacity_m3s, acceptable_blockage_pct, return_period_closure_yr,
       return_period_washout_yr, at_stake, needed_diameter_m, kind
FROM shared_rows AS shared JOIN unpacked_rows AS base ON base.run_id = shared.base_id AND base.rank = shared.base_rank;

CREATE OR REPLACE VIEW current_priorities AS
SELECT run_id, rank, id, route, chainage_km, priority, risk_class, action, reason, shape, height_m, width_m, accepted_yr,
       capacity_flood_m3s, capacity_extreme_m3s, return_period_flood_yr, return_period_flood_low_yr,
       return_period_flood_high_yr, return_period_extreme_yr, acceptable_blockage_flood_pct,
       acceptable_blockage_extreme_pct, accepted_flood_m3s, design_flood_m3s, capacity_ratio,
       return_period_flood_design_yr, acceptable_blockage_design_pct, critical_area_km2, annual_failure_probability,
       reliability_index, expected_annual_loss, missing, assumed, warnings, lat, lon,
       reliability_period_yr, largest_uncertainty, service_life_failure_probability, expected_annual_loss_owner,
       expected_annual_loss_users, flood_method, capacity_flood_hds5_m3s, return_period_flood_hds5_yr,
       first_year_missed, needs_attention, failed_checks, grades, proposed_section, least_cost_measure,
       least_cost_to_restore, decided_by, return_period_yr, return_period_design_yr, return_period_road_yr,
       capacity_m3s, acceptable_blockage_pct, return_period_closure_yr, return_period_washout_yr, at_stake,
       needed_diameter_m, kind
FROM listed
WHERE run_id = (SELECT run_id FROM current_run);

CREATE OR REPLACE VIEW current_scenarios AS
SELECT run_id, list.rank, list.id, s.name AS scenario, list.capacity_flood_m3s, list.capacity_extreme_m3s,
       (parsed.results -> s.position ->> 0)::double precision AS return_period_flood_yr,
       (parsed.results -> s.position ->> 1)::double precision AS return_period_flood_low_yr,
       (parsed.results -> s.position ->> 2)::double precision AS return_period_flood_high_yr,
       (parsed.results -> s.position ->> 3)::double precision AS return_period_extreme_yr,
       (parsed.results -> s.position ->> 4)::double precision AS acceptable_blockage_flood_pct,
       (parsed.results -> s.position ->> 5)::double precision AS acceptable_blockage_extreme_pct,
       (parsed.results -> s.position ->> 6)::double precision AS annual_failure_probability,
       (parsed.results -> s.position ->> 7)::double precision AS expected_annual_loss,
       (parsed.results -> s.position ->> 8)::double precision AS expected_annual_loss_owner,
       (parsed.results -> s.position ->> 9)::double precision AS expected_annual_loss_users,
       (parsed.results -> s.position ->> 10)::double precision AS return_period_ponding_yr,
       (parsed.results -> s.position ->> 11)::double precision AS return_period_overtopping_yr,
       (parsed.results -> s.position ->> 12)::double precision AS return_period_closure_yr,
       (parsed.results -> s.position ->> 13)::double precision AS return_period_erosion_yr,
       (parsed.results -> s.position ->> 14)::double precision AS return_period_washout_yr,
       (parsed.results -> s.position ->> 15)::double precision AS return_period_yr,
       (parsed.results -> s.position ->> 16)::double precision AS return_period_road_yr,
       (parsed.results -> s.position ->> 17)::double precision AS acceptable_blockage_pct
FROM list JOIN scenarios AS s USING (run_id)
-- OFFSET 0 makes the planner parse each row's JSON once.
CROSS JOIN LATERAL (SELECT list.scenarios::jsonb AS results OFFSET 0) AS parsed
WHERE run_id = (SELECT run_id FROM current_run)
UNION ALL
SELECT * FROM unpacked_scenarios WHERE run_id = (SELECT run_id FROM current_run)
UNION ALL
SELECT shared.run_id, shared.rank, id, scenario, capacity_flood_m3s, capacity_extreme_m3s, return_period_flood_yr,
       return_period_flood_low_yr, return_period_flood_high_yr, return_period_extreme_yr,
       acceptable_blockage_flood_pct, acceptable_blockage_extreme_pct, annual_failure_probability,
       expected_annual_loss, expected_annual_loss_owner, expected_annual_loss_users, return_period_ponding_yr,
       return_period_overtopping_yr, return_period_closure_yr, return_period_erosion_yr,
       return_period_washout_yr, return_period_yr, return_period_road_yr, acceptable_blockage_pct
FROM shared_rows AS shared
JOIN unpacked_scenarios AS base ON base.run_id = shared.base_id AND base.rank = shared.base_rank
WHERE shared.run_id = (SELECT run_id FROM current_run);
