-- A large run stores only what differs from its base, an earlier run that stores everything itself.
-- own_rows is how many rows of its list it had to store, and row_hashes is set where it can serve as a base.
CREATE TABLE run_bases (
  run_id integer PRIMARY KEY,
  base_id integer REFERENCES runs (id),
  own_rows integer,
  row_hashes blob
);

-- The rows of a run's list that are, but for their rank, the same as a row of its base's.
CREATE TABLE shared_rows (
  run_id integer NOT NULL,
  rank integer NOT NULL,
  base_id integer NOT NULL,
  base_rank integer NOT NULL,
  PRIMARY KEY (run_id, rank)
) WITHOUT ROWID;

-- The rest of the columns of priorities.csv. They are null in a run that was stored without them.
ALTER TABLE list ADD COLUMN reliability_period_yr real;
ALTER TABLE list ADD COLUMN largest_uncertainty text;
ALTER TABLE list ADD COLUMN service_life_failure_probability real;
ALTER TABLE list ADD COLUMN expected_annual_loss_owner real;
ALTER TABLE list ADD COLUMN expected_annual_loss_users real;
ALTER TABLE list ADD COLUMN flood_method text;
ALTER TABLE list ADD COLUMN capacity_flood_hds5_m3s real;
ALTER TABLE list ADD COLUMN return_period_flood_hds5_yr real;
ALTER TABLE list ADD COLUMN first_year_missed integer;
ALTER TABLE list ADD COLUMN needs_attention text;
ALTER TABLE list ADD COLUMN failed_checks text;
ALTER TABLE list ADD COLUMN grades text;
ALTER TABLE list ADD COLUMN proposed_section text;
ALTER TABLE list ADD COLUMN least_cost_measure text;
ALTER TABLE list ADD COLUMN least_cost_to_restore text;
ALTER TABLE list ADD COLUMN decided_by text;
ALTER TABLE list ADD COLUMN return_period_yr real;
ALTER TABLE list ADD COLUMN return_period_design_yr real;
ALTER TABLE list ADD COLUMN return_period_road_yr real;
ALTER TABLE list ADD COLUMN capacity_m3s real;
ALTER TABLE list ADD COLUMN acceptable_blockage_pct real;
ALTER TABLE list ADD COLUMN return_period_closure_yr real;
ALTER TABLE list ADD COLUMN return_period_washout_yr real;
ALTER TABLE list ADD COLUMN at_stake real;
ALTER TABLE list ADD COLUMN needed_diameter_m real;
ALTER TABLE list ADD COLUMN kind text;

-- A large run's list is in the next three tables, and not in "list". Each figure is packed in an integer: the low seven
-- bits are a power of ten plus 64, and the rest are the digits. A text that is an integer is its number in list_texts.
CREATE TABLE list_rows (
  run_id integer NOT NULL,
  rank integer NOT NULL,
  design_position integer NOT NULL,
  id text NOT NULL,
  route text,
  chainage_km integer,
  priority text NOT NULL,
  risk_class integer,
  action text NOT NULL,
  reason integer,
  shape integer,
  height_m integer,
  width_m integer,
  accepted_yr integer,
  capacity_flood_m3s integer,
  capacity_extreme_m3s integer,
  accepted_flood_m3s integer,
  design_flood_m3s integer,
  capacity_ratio integer,
  critical_area_km2 integer,
  reliability_index integer,
  missing integer,
  assumed integer,
  warnings integer,
  lat integer,
  lon integer,
  reliability_period_yr integer,
  largest_uncertainty integer,
  service_life_failure_probability integer,
  flood_method integer,
  capacity_flood_hds5_m3s integer,
  return_period_flood_hds5_yr integer,
  first_year_missed integer,
  needs_attention integer,
  failed_checks integer,
  grades integer,
  proposed_section integer,
  least_cost_measure integer,
  least_cost_to_restore integer,
  decided_by integer,
  capacity_m3s integer,
  at_stake integer,
  needed_diameter_m integer,
  kind integer,
  PRIMARY KEY (run_id, rank)
) WITHOUT ROWID;

-- One row per culvert and scenario. Its place is (run_id << 40) + (rank << 8) + the scenario's position, which is 0 for
-- today. With one integer as the key, rows are appended quickly and fill their pages.
CREATE TABLE list_figures (
  place integer PRIMARY KEY,
  return_period_flood_yr integer,
  return_period_flood_low_yr integer,
  return_period_flood_high_yr integer,
  return_period_extreme_yr integer,
  acceptable_blockage_flood_pct integer,
  acceptable_blockage_extreme_pct integer,
  annual_failure_probability integer,
  expected_annual_loss integer,
  expected_annual_loss_owner integer,
  expected_annual_loss_users integer,
  return_period_ponding_yr integer,
  return_period_overtopping_yr integer,
  return_period_closure_yr integer,
  return_period_erosion_yr integer,
  return_period_washout_yr integer,
  return_period_yr integer,
  return_period_road_yr integer,
  acceptable_blockage_pct integer
);

CREATE TABLE list_texts (
  run_id integer NOT NULL,
  number integer NOT NULL,
  content text NOT NULL,
  PRIMARY KEY (run_id, number)
) WITHOUT ROWID;

-- The rows that a large run stores itself, with the columns of "list". t is today, and d the design scenario.
CREATE VIEW unpacked_rows AS
SELECT r.run_id, r.rank,
       r.id,
       r.route,
       CAST((r.chainage_km >> 7) || 'e' || ((r.chainage_km & 127) - 64) AS REAL) AS chainage_km,
       r.priority,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.risk_class) AS risk_class,
       r.action,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.reason) AS reason,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.shape) AS shape,
       CAST((r.height_m >> 7) || 'e' || ((r.height_m & 127) - 64) AS REAL) AS height_m,
       CAST((r.width_m >> 7) || 'e' || ((r.width_m & 127) - 64) AS REAL) AS width_m,
       CAST((r.accepted_yr >> 7) || 'e' || ((r.accepted_yr & 127) - 64) AS REAL) AS accepted_yr,
       CAST((r.capacity_flood_m3s >> 7) || 'e' || ((r.capacity_flood_m3s & 127) - 64) AS REAL) AS capacity_flood_m3s,
       CAST((r.capacity_extreme_m3s >> 7) || 'e' || ((r.capacity_extreme_m3s & 127) - 64) AS REAL)
         AS capacity_extreme_m3s,
       CAST((t.return_period_flood_yr >> 7) || 'e' || ((t.return_period_flood_yr & 127) - 64) AS REAL)
         AS return_period_flood_yr,
       CAST((t.return_period_flood_low_yr >> 7) || 'e' || ((t.return_period_flood_low_yr & 127) - 64) AS REAL)
         AS return_period_flood_low_yr,
       CAST((t.return_period_flood_high_yr >> 7) || 'e' || ((t.return_period_flood_high_yr & 127) - 64) AS REAL)
         AS return_period_flood_high_yr,
       CAST((t.return_period_extreme_yr >> 7) || 'e' || ((t.return_period_extreme_yr & 127) - 64) AS REAL)
         AS return_period_extreme_yr,
       CAST((t.acceptable_blockage_flood_pct >> 7) || 'e' || ((t.acceptable_blockage_flood_pct & 127) - 64) AS REAL)
         AS acceptable_blockage_flood_pct,
       CAST((t.acceptable_blockage_extreme_pct >> 7) || 'e' || ((t.acceptable_blockage_extreme_pct & 127) - 64) AS REAL)
         AS acceptable_blockage_extreme_pct,
       CAST((r.accepted_flood_m3s >> 7) || 'e' || ((r.accepted_flood_m3s & 127) - 64) AS REAL) AS accepted_flood_m3s,
       CAST((r.design_flood_m3s >> 7) || 'e' || ((r.design_flood_m3s & 127) - 64) AS REAL) AS design_flood_m3s,
       CAST((r.capacity_ratio >> 7) || 'e' || ((r.capacity_ratio & 127) - 64) AS REAL) AS capacity_ratio,
       CAST((d.return_period_flood_yr >> 7) || 'e' || ((d.return_period_flood_yr & 127) - 64) AS REAL)
         AS return_period_flood_design_yr,
       CAST((d.acceptable_blockage_flood_pct >> 7) || 'e' || ((d.acceptable_blockage_flood_pct & 127) - 64) AS REAL)
         AS acceptable_blockage_design_pct,
       CAST((r.critical_area_km2 >> 7) || 'e' || ((r.critical_area_km2 & 127) - 64) AS REAL) AS critical_area_km2,
       CAST((t.annual_failure_probability >> 7) || 'e' || ((t.annual_failure_probability & 127) - 64) AS REAL)
         AS annual_failure_probability,
       CAST((r.reliability_index >> 7) || 'e' || ((r.reliability_index & 127) - 64) AS REAL) AS reliability_index,
       CAST((t.expected_annual_loss >> 7) || 'e' || ((t.expected_annual_loss & 127) - 64) AS REAL)
         AS expected_annual_loss,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.missing) AS missing,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.assumed) AS assumed,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.warnings) AS warnings,
       CAST((r.lat >> 7) || 'e' || ((r.lat & 127) - 64) AS REAL) AS lat,
       CAST((r.lon >> 7) || 'e' || ((r.lon & 127) - 64) AS REAL) AS lon,
       CAST(NULL AS text) AS scenarios,
       CAST((r.reliability_period_yr >> 7) || 'e' || ((r.reliability_period_yr & 127) - 64) AS REAL)
         AS reliability_period_yr,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.largest_uncertainty)
         AS largest_uncertainty,
       CAST((r.service_life_failure_probability >> 7) || 'e' || ((r.service_life_failure_probability & 127) - 64) AS REAL)
         AS service_life_failure_probability,
       CAST((t.expected_annual_loss_owner >> 7) || 'e' || ((t.expected_annual_loss_owner & 127) - 64) AS REAL)
         AS expected_annual_loss_owner,
       CAST((t.expected_annual_loss_users >> 7) || 'e' || ((t.expected_annual_loss_users & 127) - 64) AS REAL)
         AS expected_annual_loss_users,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.flood_method) AS flood_method,
       CAST((r.capacity_flood_hds5_m3s >> 7) || 'e' || ((r.capacity_flood_hds5_m3s & 127) - 64) AS REAL)
         AS capacity_flood_hds5_m3s,
       CAST((r.return_period_flood_hds5_yr >> 7) || 'e' || ((r.return_period_flood_hds5_yr & 127) - 64) AS REAL)
         AS return_period_flood_hds5_yr,
       r.first_year_missed,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.needs_attention) AS needs_attention,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.failed_checks) AS failed_checks,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.grades) AS grades,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.proposed_section) AS proposed_section,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.least_cost_measure) AS least_cost_measure,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.least_cost_to_restore)
         AS least_cost_to_restore,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.decided_by) AS decided_by,
       CAST((t.return_period_yr >> 7) || 'e' || ((t.return_period_yr & 127) - 64) AS REAL) AS return_period_yr,
       CAST((d.return_period_yr >> 7) || 'e' || ((d.return_period_yr & 127) - 64) AS REAL) AS return_period_design_yr,
       CAST((t.return_period_road_yr >> 7) || 'e' || ((t.return_period_road_yr & 127) - 64) AS REAL)
         AS return_period_road_yr,
       CAST((r.capacity_m3s >> 7) || 'e' || ((r.capacity_m3s & 127) - 64) AS REAL) AS capacity_m3s,
       CAST((d.acceptable_blockage_pct >> 7) || 'e' || ((d.acceptable_blockage_pct & 127) - 64) AS REAL)
         AS acceptable_blockage_pct,
       CAST((t.return_period_closure_yr >> 7) || 'e' || ((t.return_period_closure_yr & 127) - 64) AS REAL)
         AS return_period_closure_yr,
       CAST((t.return_period_washout_yr >> 7) || 'e' || ((t.return_period_washout_yr & 127) - 64) AS REAL)
         AS return_period_washout_yr,
       CAST((r.at_stake >> 7) || 'e' || ((r.at_stake & 127) - 64) AS REAL) AS at_stake,
       CAST((r.needed_diameter_m >> 7) || 'e' || ((r.needed_diameter_m & 127) - 64) AS REAL) AS needed_diameter_m,
       (SELECT content FROM list_texts WHERE run_id = r.run_id AND number = r.kind) AS kind
FROM list_rows AS r
LEFT JOIN list_figures AS t ON t.place = (r.run_id << 40) + (r.rank << 8)
LEFT JOIN list_figures AS d ON d.place = (r.run_id << 40) + (r.rank << 8) + r.design_position;

-- The same for the scenarios.
CREATE VIEW unpacked_scenarios AS
SELECT r.run_id, r.rank, r.id, s.name AS scenario,
       CAST((r.capacity_flood_m3s >> 7) || 'e' || ((r.capacity_flood_m3s & 127) - 64) AS REAL) AS capacity_flood_m3s,
       CAST((r.capacity_extreme_m3s >> 7) || 'e' || ((r.capacity_extreme_m3s & 127) - 64) AS REAL)
         AS capacity_extreme_m3s,
       CAST((f.return_period_flood_yr >> 7) || 'e' || ((f.return_period_flood_yr & 127) - 64) AS REAL)
         AS return_period_flood_yr,
       CAST((f.return_period_flood_low_yr >> 7) || 'e' || ((f.return_period_flood_low_yr & 127) - 64) AS REAL)
         AS return_period_flood_low_yr,
       CAST((f.return_period_flood_high_yr >> 7) || 'e' || ((f.return_period_flood_high_yr & 127) - 64) AS REAL)
         AS return_period_flood_high_yr,
       CAST((f.return_period_extreme_yr >> 7) || 'e' || ((f.return_period_extreme_yr & 127) - 64) AS REAL)
         AS return_period_extreme_yr,
       CAST((f.acceptable_blockage_flood_pct >> 7) || 'e' || ((f.acceptable_blockage_flood_pct & 127) - 64) AS REAL)
         AS acceptable_blockage_flood_pct,
       CAST((f.acceptable_blockage_extreme_pct >> 7) || 'e' || ((f.acceptable_blockage_extreme_pct & 127) - 64) AS REAL)
         AS acceptable_blockage_extreme_pct,
       CAST((f.annual_failure_probability >> 7) || 'e' || ((f.annual_failure_probability & 127) - 64) AS REAL)
         AS annual_failure_probability,
       CAST((f.expected_annual_loss >> 7) || 'e' || ((f.expected_annual_loss & 127) - 64) AS REAL)
         AS expected_annual_loss,
       CAST((f.expected_annual_loss_owner >> 7) || 'e' || ((f.expected_annual_loss_owner & 127) - 64) AS REAL)
         AS expected_annual_loss_owner,
       CAST((f.expected_annual_loss_users >> 7) || 'e' || ((f.expected_annual_loss_users & 127) - 64) AS REAL)
         AS expected_annual_loss_users,
       CAST((f.return_period_ponding_yr >> 7) || 'e' || ((f.return_period_ponding_yr & 127) - 64) AS REAL)
         AS return_period_ponding_yr,
       CAST((f.return_period_overtopping_yr >> 7) || 'e' || ((f.return_period_overtopping_yr & 127) - 64) AS REAL)
         AS return_period_overtopping_yr,
       CAST((f.return_period_closure_yr >> 7) || 'e' || ((f.return_period_closure_yr & 127) - 64) AS REAL)
         AS return_period_closure_yr,
       CAST((f.return_period_erosion_yr >> 7) || 'e' || ((f.return_period_erosion_yr & 127) - 64) AS REAL)
         AS return_period_erosion_yr,
       CAST((f.return_period_washout_yr >> 7) || 'e' || ((f.return_period_washout_yr & 127) - 64) AS REAL)
         AS return_period_washout_yr,
       CAST((f.return_period_yr >> 7) || 'e' || ((f.return_period_yr & 127) - 64) AS REAL) AS return_period_yr,
       CAST((f.return_period_road_yr >> 7) || 'e' || ((f.return_period_road_yr & 127) - 64) AS REAL)
         AS return_period_road_yr,
       CAST((f.acceptable_blockage_pct >> 7) || 'e' || ((f.acceptable_blockage_pct & 127) - 64) AS REAL)
         AS acceptable_blockage_pct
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

DROP VIEW current_priorities;

CREATE VIEW current_priorities AS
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

DROP VIEW current_scenarios;

CREATE VIEW current_scenarios AS
SELECT run_id, list.rank, list.id, s.name AS scenario, list.capacity_flood_m3s, list.capacity_extreme_m3s,
       CAST(list.scenarios -> s.position ->> 0 AS REAL) AS return_period_flood_yr,
       CAST(list.scenarios -> s.position ->> 1 AS REAL) AS return_period_flood_low_yr,
       CAST(list.scenarios -> s.position ->> 2 AS REAL) AS return_period_flood_high_yr,
       CAST(list.scenarios -> s.position ->> 3 AS REAL) AS return_period_extreme_yr,
       CAST(list.scenarios -> s.position ->> 4 AS REAL) AS acceptable_blockage_flood_pct,
       CAST(list.scenarios -> s.position ->> 5 AS REAL) AS acceptable_blockage_extreme_pct,
       CAST(list.scenarios -> s.position ->> 6 AS REAL) AS annual_failure_probability,
       CAST(list.scenarios -> s.position ->> 7 AS REAL) AS expected_annual_loss,
       CAST(list.scenarios -> s.position ->> 8 AS REAL) AS expected_annual_loss_owner,
       CAST(list.scenarios -> s.position ->> 9 AS REAL) AS expected_annual_loss_users,
       CAST(list.scenarios -> s.position ->> 10 AS REAL) AS return_period_ponding_yr,
       CAST(list.scenarios -> s.position ->> 11 AS REAL) AS return_period_overtopping_yr,
       CAST(list.scenarios -> s.position ->> 12 AS REAL) AS return_period_closure_yr,
       CAST(list.scenarios -> s.position ->> 13 AS REAL) AS return_period_erosion_yr,
       CAST(list.scenarios -> s.position ->> 14 AS REAL) AS return_period_washout_yr,
       CAST(list.scenarios -> s.position ->> 15 AS REAL) AS return_period_yr,
       CAST(list.scenarios -> s.position ->> 16 AS REAL) AS return_period_road_yr,
       CAST(list.scenarios -> s.position ->> 17 AS REAL) AS acceptable_blockage_pct
FROM list JOIN scenarios AS s USING (run_id)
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
