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

-- Every run's whole list.
CREATE VIEW listed AS
SELECT run_id, rank, id, route, chainage_km, priority, risk_class, action, reason, shape, height_m, width_m,
       accepted_yr, capacity_flood_m3s, capacity_extreme_m3s, return_period_flood_yr, return_period_flood_low_yr,
       return_period_flood_high_yr, return_period_extreme_yr, acceptable_blockage_flood_pct,
       acceptable_blockage_extreme_pct, accepted_flood_m3s, design_flood_m3s, capacity_ratio,
       return_period_flood_design_yr, acceptable_blockage_design_pct, critical_area_km2,
       annual_failure_probability, reliability_index, expected_annual_loss, missing, assumed, warnings, lat, lon,
       scenarios
FROM list
UNION ALL
SELECT shared.run_id, shared.rank, id, route, chainage_km, priority, risk_class, action, reason, shape, height_m,
       width_m, accepted_yr, capacity_flood_m3s, capacity_extreme_m3s, return_period_flood_yr,
       return_period_flood_low_yr, return_period_flood_high_yr, return_period_extreme_yr,
       acceptable_blockage_flood_pct, acceptable_blockage_extreme_pct, accepted_flood_m3s, design_flood_m3s,
       capacity_ratio, return_period_flood_design_yr, acceptable_blockage_design_pct, critical_area_km2,
       annual_failure_probability, reliability_index, expected_annual_loss, missing, assumed, warnings, lat, lon,
       scenarios
FROM shared_rows AS shared JOIN list ON list.run_id = shared.base_id AND list.rank = shared.base_rank;

DROP VIEW current_priorities;

CREATE VIEW current_priorities AS
SELECT run_id, rank, id, route, chainage_km, priority, risk_class, action, reason, shape, height_m, width_m, accepted_yr,
       capacity_flood_m3s, capacity_extreme_m3s, return_period_flood_yr, return_period_flood_low_yr,
       return_period_flood_high_yr, return_period_extreme_yr, acceptable_blockage_flood_pct,
       acceptable_blockage_extreme_pct, accepted_flood_m3s, design_flood_m3s, capacity_ratio,
       return_period_flood_design_yr, acceptable_blockage_design_pct, critical_area_km2, annual_failure_probability,
       reliability_index, expected_annual_loss, missing, assumed, warnings, lat, lon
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
       CAST(list.scenarios -> s.position ->> 7 AS REAL) AS expected_annual_loss
FROM listed AS list JOIN scenarios AS s USING (run_id)
WHERE run_id = (SELECT run_id FROM current_run);
