-- People can have free fields, and a validity to the minute. An earlier release would drop the fields and round the
-- validity up to whole days, so it must refuse this database.

-- The photo of an enrolled person. `digest` comes first, so that it can be read without the image.
CREATE TABLE photos (number INTEGER PRIMARY KEY, digest TEXT NOT NULL, image BLOB NOT NULL) STRICT;

-- API requests that had an Idempotency-Key. `key` and `request` are digests, and `response` is encrypted, all under
-- the token's secret, which the database does not hold.
CREATE TABLE requests (
    key BLOB PRIMARY KEY,
    request BLOB NOT NULL,
    time INTEGER NOT NULL,
    status INTEGER, -- null until the request is answered
    person INTEGER, -- set if the response is about only this person
    is_erased INTEGER NOT NULL DEFAULT 0,
    response BLOB
) STRICT;
CREATE INDEX requests_by_time ON requests (time);

-- A card can have several holders in turn, so a late record needs the validity that each had when they gave it up.
ALTER TABLE past_cards ADD COLUMN valid_from TEXT;
ALTER TABLE past_cards ADD COLUMN valid_until TEXT;
