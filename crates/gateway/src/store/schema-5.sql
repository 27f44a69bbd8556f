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

-- The last eight hex digits of an entry's card, which every reader reports. A damaged entry has none.
ALTER TABLE journal ADD COLUMN card_key TEXT AS (iif(json_valid(body), substr(body ->> 'card', -8), NULL));
CREATE INDEX journal_by_card ON journal (card_key) WHERE card_key IS NOT NULL;

-- When a person was given a card. An interrupted edit can leave a row, so a row counts only if `people` or `past_cards`
-- says that the person had the card, and then only the latest one counts.
CREATE TABLE given_cards (
    number INTEGER NOT NULL,
    card INTEGER NOT NULL, -- the low 32 bits
    since INTEGER NOT NULL,
    PRIMARY KEY (number, card, since)
) STRICT, WITHOUT ROWID;

-- Who has been ticked off at the assembly point.
CREATE TABLE ticks (number INTEGER PRIMARY KEY, time INTEGER NOT NULL, author TEXT NOT NULL) STRICT;

-- A card can have several holders in turn, so a late record needs the validity that each had when they gave it up.
ALTER TABLE past_cards ADD COLUMN valid_from TEXT;
ALTER TABLE past_cards ADD COLUMN valid_until TEXT;
