-- A keyed run's rows in "results" hold only the ids of its results, which runs share. The runs of releases 1.0 and 1.1
-- hold their results there, and their lists in the tables of migrations 1 and 4.
ALTER TABLE runs ADD COLUMN keyed integer NOT NULL DEFAULT false;

-- The run is complete, but its outcome waits for the large files of its report.
ALTER TABLE runs ADD COLUMN files_due integer NOT NULL DEFAULT false;

-- The results that one batch of one run had to compute. A result's id is (pack << 17) + its position in the pack.
-- "method" is a hash of all that they depend on beside their records, and "keys" has the hash of each one's record.
-- "kept" counts those that retention has not freed.
CREATE TABLE packs (
  id integer PRIMARY KEY AUTOINCREMENT,
  method text NOT NULL,
  first_culvert text NOT NULL,
  last_culvert text NOT NULL,
  kept integer NOT NULL,
  keys blob NOT NULL
);

CREATE INDEX packs_by_range ON packs (method, last_culvert, first_culvert);

-- The results whose id >> 7 is the chunk's, compressed together.
CREATE TABLE chunks (
  id integer PRIMARY KEY,
  results blob NOT NULL
);

-- A run's list. The program makes the tables with each result's row, from the columns of the CSV files.
CREATE TABLE ranks (
  run_id integer NOT NULL,
  rank integer NOT NULL,
  result integer NOT NULL,
  PRIMARY KEY (run_id, rank)
) WITHOUT ROWID;

-- The SQL that last defined current_priorities and current_scenarios. Empty while they show an earlier release's list.
CREATE TABLE view_definitions (definition text NOT NULL);

-- The findings of a keyed run's ingest, compressed. Those of its later stages are in "findings".
CREATE TABLE finding_batches (
  run_id integer NOT NULL,
  batch integer NOT NULL,
  findings blob NOT NULL,
  PRIMARY KEY (run_id, batch)
);

-- The texts in a pack's rows, each once. An id is (pack << 24) + the number that stands for the text in a row.
CREATE TABLE pack_texts (
  id integer PRIMARY KEY,
  content text NOT NULL
);
