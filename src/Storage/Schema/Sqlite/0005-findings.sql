-- A finding's message in Norwegian. Findings of earlier versions have none.
-- Most findings repeat a few messages. So the first of a run's findings with a message gives it a number in nb_number,
-- and later ones hold that number alone.
ALTER TABLE findings ADD COLUMN message_nb text;
ALTER TABLE findings ADD COLUMN nb_number integer;

ALTER TABLE work_findings ADD COLUMN message_nb text;
