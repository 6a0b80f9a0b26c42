-- A storm that was asked for by message or from a page. Its answer follows from its run and its JSON, and is not stored.
CREATE TABLE storms (
  id integer PRIMARY KEY AUTOINCREMENT,
  run_id integer NOT NULL,
  request_id text NOT NULL UNIQUE,
  asked_at integer NOT NULL,
  sent_at integer NOT NULL,
  announced integer NOT NULL DEFAULT false,
  storm text NOT NULL
);
