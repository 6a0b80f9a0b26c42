-- While a run is 'deriving': its present stage, and how many of that stage's items there are and are done.
ALTER TABLE runs ADD COLUMN stage text;
ALTER TABLE runs ADD COLUMN items integer NOT NULL DEFAULT 0;
ALTER TABLE runs ADD COLUMN items_done integer NOT NULL DEFAULT 0;

-- An item's output is its "done" mark. Items are worked in the order of position, then round.
CREATE TABLE work_items (
  run_id integer NOT NULL,
  stage text NOT NULL,
  key text NOT NULL,
  position integer NOT NULL,
  round integer NOT NULL,
  output blob,
  PRIMARY KEY (run_id, stage, key)
);

CREATE INDEX work_items_pending ON work_items (run_id, position, round) WHERE output IS NULL;

CREATE TABLE work_failures (
  run_id integer NOT NULL,
  stage text NOT NULL,
  key text NOT NULL,
  failures integer NOT NULL,
  PRIMARY KEY (run_id, stage, key)
);

INSERT INTO work_failures (run_id, stage, key, failures)
SELECT run_id, 'compute', CAST(batch AS text), failures FROM batch_failures;

DROP TABLE batch_failures;

-- The values that the stage at a position derived for one batch of the snapshot, in the snapshot's own form.
CREATE TABLE derived (
  run_id integer NOT NULL,
  batch integer NOT NULL,
  position integer NOT NULL,
  records blob NOT NULL,
  PRIMARY KEY (run_id, batch, position)
);

-- Shared by all runs. A value is found by a hash of all that it was made from.
CREATE TABLE contents (
  hash text PRIMARY KEY,
  value blob NOT NULL
);

-- A content is kept for as long as some run uses it.
CREATE TABLE content_uses (
  hash text NOT NULL,
  run_id integer NOT NULL,
  PRIMARY KEY (hash, run_id)
);

CREATE INDEX content_uses_by_run ON content_uses (run_id);

-- A work item's findings wait here until the last item is done, so that their order never depends on timing.
CREATE TABLE work_findings (
  run_id integer NOT NULL,
  position integer NOT NULL,
  key text NOT NULL,
  ordinal integer NOT NULL,
  file text NOT NULL,
  row_number integer,
  id text,
  column_name text,
  severity text NOT NULL,
  message text NOT NULL,
  PRIMARY KEY (run_id, position, key, ordinal)
);
