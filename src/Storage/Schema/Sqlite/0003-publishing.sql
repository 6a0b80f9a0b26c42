-- Where a run repeats an earlier snapshot: the run that read the input, and when that input was last seen.
ALTER TABLE runs ADD COLUMN repeats_run_id integer;
ALTER TABLE runs ADD COLUMN input_read_at integer;

-- Why a run of the network did not become the current list, and whether an operator let it pass all the same.
ALTER TABLE runs ADD COLUMN held_back text;
ALTER TABLE runs ADD COLUMN accepted integer NOT NULL DEFAULT false;

DROP VIEW current_run;

-- Newer input comes first, so that a repeat of old input cannot hide a run that has read the sources since.
CREATE VIEW current_run AS
SELECT id AS run_id, strftime('%Y-%m-%dT%H:%M:%SZ', finished_at / 1000, 'unixepoch') AS finished_at, culverts,
       strftime('%Y-%m-%dT%H:%M:%SZ', coalesce(input_read_at, ingested_at) / 1000, 'unixepoch') AS input_read_at
FROM runs
WHERE state = 'complete' AND is_network
ORDER BY coalesce(repeats_run_id, id) DESC, id DESC
LIMIT 1;
