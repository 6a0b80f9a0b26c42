-- A storm that was asked for by message or from a page. Its answer follows from its run and its JSON, and is not stored.
CREATE TABLE storms (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  run_id bigint NOT NULL,
  request_id text NOT NULL UNIQUE,
  asked_at bigint NOT NULL,
  sent_at bigint NOT NULL,
  announced boolean NOT NULL DEFAULT false,
  storm text NOT NULL
);
