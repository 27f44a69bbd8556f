-- Who may use the console. `password` is an Argon2 hash, and null until one is chosen.
CREATE TABLE accounts (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    role TEXT NOT NULL,
    password TEXT
) STRICT;

-- The digests of sessions and of one-time links. A link with no account makes the first administrator.
CREATE TABLE passes (
    digest TEXT PRIMARY KEY,
    is_link INTEGER NOT NULL,
    account TEXT COLLATE NOCASE,
    until INTEGER NOT NULL
) STRICT;

-- How many were let through and refused in each quarter of an hour, which fits every time zone.
CREATE TABLE traffic (
    quarter INTEGER PRIMARY KEY,
    granted INTEGER NOT NULL,
    denied INTEGER NOT NULL
) STRICT;
CREATE TRIGGER count_traffic AFTER INSERT ON journal WHEN new.kind IN ('granted', 'denied') BEGIN
    INSERT INTO traffic VALUES (new.time / 900000, new.kind = 'granted', new.kind = 'denied')
    ON CONFLICT DO UPDATE SET granted = granted + excluded.granted, denied = denied + excluded.denied;
END;

-- Only the last day is shown, so a long journal is not read through.
INSERT INTO traffic
SELECT time / 900000, sum(kind = 'granted'), sum(kind = 'denied') FROM journal NOT INDEXED
WHERE seq >= (SELECT min(block) * 256 FROM journal_hours WHERE hour >= unixepoch() / 3600 - 48)
  AND time >= (unixepoch() / 3600 - 48) * 3600000 AND kind IN ('granted', 'denied')
GROUP BY 1;
