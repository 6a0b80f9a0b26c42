-- The reasons of held_back, in Norwegian.
ALTER TABLE runs ADD COLUMN held_back_nb text;

-- Where a run read the same files as the list before it: when they were first read.
ALTER TABLE runs ADD COLUMN input_changed_at integer;

DROP VIEW current_run;

CREATE VIEW current_run AS
SELECT id AS run_id, strftime('%Y-%m-%dT%H:%M:%SZ', finished_at / 1000, 'unixepoch') AS finished_at, culverts,
       strftime('%Y-%m-%dT%H:%M:%SZ', coalesce(input_read_at, ingested_at) / 1000, 'unixepoch') AS input_read_at,
       strftime('%Y-%m-%dT%H:%M:%SZ', coalesce(input_changed_at, input_read_at, ingested_at) / 1000, 'unixepoch')
         AS input_changed_at
FROM runs
WHERE state = 'complete' AND is_network
ORDER BY coalesce(repeats_run_id, id) DESC, id DESC
LIMIT 1;
