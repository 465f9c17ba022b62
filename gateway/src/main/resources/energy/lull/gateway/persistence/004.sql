-- The set point's mode; watts is what it is expected to draw. Older rows have only watts.
ALTER TABLE switchings ADD COLUMN mode TEXT;
ALTER TABLE overrides ADD COLUMN mode TEXT;

-- The key and arguments behind the English text, as JSON. Older rows have only the text.
ALTER TABLE ledger ADD COLUMN reason_message TEXT;
ALTER TABLE ledger ADD COLUMN warning_message TEXT;
ALTER TABLE offers ADD COLUMN reason_message TEXT;
