-- A keyed run's rows in "results" hold only the ids of its results, which runs share. The runs of releases 1.0 and 1.1
-- hold their results there, and their lists in the tables of migrations 1 and 4.
ALTER TABLE runs ADD COLUMN keyed boolean NOT NULL DEFAULT false;

-- The run is complete, but its outcome waits for the large files of its report.
ALTER TABLE runs ADD COLUMN files_due boolean NOT NULL DEFAULT false;

-- The results that one batch of one run had to compute. A result's id is (pack << 17) + its position in the pack.
-- "method" is a hash of all that they depend on beside their records, and "keys" has the hash of each one's record.
-- "kept" counts those that retention has not freed.
CREATE TABLE packs (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  method text NOT NULL,
  first_culvert text COLLATE "C" NOT NULL,
  last_culvert text COLLATE "C" NOT NULL,
  kept integer NOT NULL,
  keys bytea NOT NULL
);

CREATE INDEX packs_by_range ON packs (method, last_culvert, first_culvert);

-- The results whose id >> 7 is the chunk's, compressed together.
CREATE TABLE chunks (
  id bigint PRIMARY KEY,
  results bytea NOT NULL
);

-- A run's list. The program makes the tables with each result's row, from the columns of the CSV files.
CREATE TABLE ranks (
  run_id bigint NOT NULL,
  rank bigint NOT NULL,
  result bigint NOT NULL,
  PRIMARY KEY (run_id, rank)
);

-- The SQL that last defined current_priorities and current_scenarios. Empty while they show an earlier release's list.
CREATE TABLE view_definitions (definition text NOT NULL);

-- The findings of a keyed run's ingest, compressed. Those of its later stages are in "findings".
CREATE TABLE finding_batches (
  run_id bigint NOT NULL,
  batch bigint NOT NULL,
  findings bytea NOT NULL,
  PRIMARY KEY (run_id, batch)
);

-- These are compressed already.
ALTER TABLE packs ALTER COLUMN keys SET STORAGE EXTERNAL;
ALTER TABLE chunks ALTER COLUMN results SET STORAGE EXTERNAL;
