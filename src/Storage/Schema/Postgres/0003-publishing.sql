-- Where a run repeats an earlier snapshot: the run that read the input, and when that input was last seen.
ALTER TABLE runs ADD COLUMN repeats_run_id bigint;
ALTER TABLE runs ADD COLUMN input_read_at bigint;

-- Why a run of the network did not become the current list, and whether an operator let it pass all the same.
ALTER TABLE runs ADD COLUMN held_back text;
ALTER TABLE runs ADD COLUMN accepted boolean NOT NULL DEFAULT false;

-- The last sign of life from the worker that holds a run's lock, by the database's clock.
CREATE TABLE heartbeats (
  run_id bigint PRIMARY KEY,
  beat_at timestamptz NOT NULL
);

-- Newer input comes first, so that a repeat of old input cannot hide a run that has read the sources since.
CREATE OR REPLACE VIEW current_run AS
SELECT id AS run_id, to_timestamp(finished_at / 1000.0) AS finished_at, culverts,
       to_timestamp(coalesce(input_read_at, ingested_at) / 1000.0) AS input_read_at
FROM runs
WHERE state = 'complete' AND is_network
ORDER BY coalesce(repeats_run_id, id) DESC, id DESC
LIMIT 1;
