-- The reasons of held_back, in Norwegian.
ALTER TABLE runs ADD COLUMN held_back_nb text;

-- Where a run read the same files as the list before it: when they were first read.
ALTER TABLE runs ADD COLUMN input_changed_at bigint;

CREATE OR REPLACE VIEW current_run AS
SELECT id AS run_id, to_timestamp(finished_at / 1000.0) AS finished_at, culverts,
       to_timestamp(coalesce(input_read_at, ingested_at) / 1000.0) AS input_read_at,
       to_timestamp(coalesce(input_changed_at, input_read_at, ingested_at) / 1000.0) AS input_changed_at
FROM runs
WHERE state = 'complete' AND is_network
ORDER BY coalesce(repeats_run_id, id) DESC, id DESC
LIMIT 1;

-- Until when each kind of worker counts as running, by the database's clock.
CREATE TABLE workers (
  kind text PRIMARY KEY,
  present_until timestamptz NOT NULL
);
