-- The XXH3 hash of a content's value. Those that release 1.1 stored have none, and serve only its own runs.
ALTER TABLE contents ADD COLUMN checksum bigint;

-- Failures are counted in work_failures.
ALTER TABLE runs DROP COLUMN failures;
