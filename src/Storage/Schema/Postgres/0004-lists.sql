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
FROM listed AS list JOIN scenarios AS s USING (run_id)
-- OFFSET 0 makes the planner parse each row's JSON once.
CROSS JOIN LATERAL (SELECT list.scenarios::jsonb AS results OFFSET 0) AS parsed
WHERE run_id = (SELECT run_id FROM current_run);
