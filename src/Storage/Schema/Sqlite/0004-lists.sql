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

-- Every run's whole list.
CREATE VIEW listed AS
SELECT run_id, rank, id, route, chainage_km, priority, risk_class, action, reason, shape, height_m, width_m,
       accepted_yr, capacity_flood_m3s, capacity_extreme_m3s, return_period_flood_yr, return_period_flood_low_yr,
       return_period_flood_high_yr, return_period_extreme_yr, acceptable_blockage_flood_pct,
       acceptable_blockage_extreme_pct, accepted_flood_m3s, design_flood_m3s, capacity_ratio,
       return_period_flood_design_yr, acceptable_blockage_design_pct, critical_area_km2,
       annual_failure_probability, reliability_index, expected_annual_loss, missing, assumed, warnings, lat, lon,
       scenarios, reliability_period_yr, largest_uncertainty, service_life_failure_probability,
       expected_annual_loss_owner, expected_annual_loss_users, flood_method, capacity_flood_hds5_m3s,
       return_period_flood_hds5_yr, first_year_missed, needs_attention, failed_checks, grades, proposed_section,
       least_cost_measure, least_cost_to_restore, decided_by, return_period_yr, return_period_design_yr,
       return_period_road_yr, capacity_m3s, acceptable_blockage_pct, return_period_closure_yr,
       return_period_washout_yr, at_stake, needed_diameter_m, kind
FROM list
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
FROM shared_rows AS shared JOIN list ON list.run_id = shared.base_id AND list.rank = shared.base_rank;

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
FROM listed AS list JOIN scenarios AS s USING (run_id)
WHERE run_id = (SELECT run_id FROM current_run);
