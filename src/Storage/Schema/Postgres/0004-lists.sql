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

CREATE OR REPLACE VIEW current_priorities AS
SELECT run_id, rank, id, route, chainage_km, priority, risk_class, action, reason, shape, height_m, width_m, accepted_yr,
       capacity_flood_m3s, capacity_extreme_m3s, return_period_flood_yr, return_period_flood_low_yr,
       return_period_flood_high_yr, return_period_extreme_yr, acceptable_blockage_flood_pct,
       acceptable_blockage_extreme_pct, accepted_flood_m3s, design_flood_m3s, capacity_ratio,
       return_period_flood_design_yr, acceptable_blockage_design_pct, critical_area_km2, annual_failure_probability,
       reliability_index, expected_annual_loss, missing, assumed, warnings, lat, lon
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
       (parsed.results -> s.position ->> 7)::double precision AS expected_annual_loss
FROM listed AS list JOIN scenarios AS s USING (run_id)
-- OFFSET 0 makes the planner parse each row's JSON once.
CROSS JOIN LATERAL (SELECT list.scenarios::jsonb AS results OFFSET 0) AS parsed
WHERE run_id = (SELECT run_id FROM current_run);
