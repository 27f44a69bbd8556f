PRAGMA application_id = 1113876311;
PRAGMA user_version = 5;
PRAGMA journal_mode = WAL;
BEGIN TRANSACTION;
CREATE TABLE site (
    epoch INTEGER NOT NULL,
    epoch_after INTEGER NOT NULL DEFAULT 0, -- the last seq before this epoch
    is_copy INTEGER NOT NULL DEFAULT 0,
    surveys INTEGER NOT NULL DEFAULT 0, -- how often a fresh reading of the controllers was asked for
    revision INTEGER NOT NULL DEFAULT 0,
    version INTEGER NOT NULL DEFAULT 0,
    latest INTEGER NOT NULL DEFAULT 0,
    lockdown INTEGER NOT NULL DEFAULT 0,
    released INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO site VALUES(1798728979464,0,0,0,4,4,1798728991103,0,0);
CREATE TABLE rules (revision INTEGER NOT NULL, body TEXT NOT NULL) STRICT;
INSERT INTO rules VALUES(3,'{"groups":{},"schedules":{},"holidays":[],"doors":{},"blocks":[],"badges":[{"name":"V1","card":"0x00000009"}],"imported":[],"handed_back":false,"columns":{"nr":"id"}}');
CREATE TABLE people (
    number INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    body TEXT,
    pin INTEGER,
    PRIMARY KEY (revision, number)
) STRICT, WITHOUT ROWID;
INSERT INTO people VALUES(1,1,'{"number":1,"id":"1","name":"Ann","cards":["0x00000001"],"has_pin":false,"groups":["all"],"blocked":false,"fields":{"department":"Sales"},"imported":true}',NULL);
INSERT INTO people VALUES(2,2,'{"number":2,"id":"2","name":"Ben","cards":[],"has_pin":false,"groups":["all"],"valid_until":"2026-12-31T15:56","blocked":false,"fields":{"department":"Stores"},"imported":true,"absent":{"valid_from":null,"valid_until":"2099-01-31"}}',NULL);
INSERT INTO people VALUES(3,2,'{"number":3,"id":"3","name":"Cy","cards":["0x00000002"],"has_pin":false,"groups":["all"],"blocked":false,"imported":true}',NULL);
INSERT INTO people VALUES(4,4,'{"number":4,"name":"Guest","cards":["0x00000009"],"has_pin":false,"groups":["all"],"valid_from":"2026-12-31T15:56","valid_until":"2026-12-31","blocked":false,"visit":{"host_number":1,"badge":"V1"}}',NULL);
CREATE TABLE departed (
    number INTEGER PRIMARY KEY,
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    id TEXT,
    name TEXT NOT NULL,
    ticket TEXT
) STRICT;
CREATE TABLE past_cards (
    card INTEGER NOT NULL, -- the low 32 bits
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    number INTEGER,
    id TEXT,
    name TEXT
, valid_from TEXT, valid_until TEXT) STRICT;
INSERT INTO past_cards VALUES(2,2,1798728979555,2,'2','Ben',NULL,'2099-01-31');
CREATE TABLE standings (number INTEGER PRIMARY KEY, body TEXT NOT NULL) STRICT;
CREATE TABLE states (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (kind, name)
) STRICT;
CREATE TABLE journal (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    epoch INTEGER NOT NULL,
    time INTEGER NOT NULL,
    stored INTEGER NOT NULL,
    kind TEXT NOT NULL,
    door TEXT,
    person INTEGER,
    body TEXT NOT NULL
, site TEXT, card_key TEXT AS (iif(json_valid(body), substr(body ->> 'card', -8), NULL))) STRICT;
INSERT INTO journal VALUES(1,1798728979464,1798728979000,1798728979485,'change',NULL,1,'{"time":"2026-12-31T15:56:19+01:00","kind":"change","person":"Ann","person_number":1,"person_id":"1","by":"manager on the command line","detail":"added: id 1; cards 0x00000001; groups all; fields department","detail_code":"person_added_with","detail_args":{"fields":{"clauses":[{"code":"changed_id","args":{"to":["1"]}},{"code":"changed_cards","args":{"to":["0x00000001"]}},{"code":"changed_groups","args":{"to":["all"]}},{"code":"changed_fields","args":{"names":["department"]}}]}}}',NULL);
INSERT INTO journal VALUES(2,1798728979464,1798728979000,1798728979485,'change',NULL,2,'{"time":"2026-12-31T15:56:19+01:00","kind":"change","person":"Ben","person_number":2,"person_id":"2","by":"manager on the command line","detail":"added: id 2; cards 0x00000002; groups all; valid until 2099-01-31; fields department","detail_code":"person_added_with","detail_args":{"fields":{"clauses":[{"code":"changed_id","args":{"to":["2"]}},{"code":"changed_cards","args":{"to":["0x00000002"]}},{"code":"changed_groups","args":{"to":["all"]}},{"code":"changed_last_day","args":{"to":["2099-01-31"]}},{"code":"changed_fields","args":{"names":["department"]}}]}}}',NULL);
INSERT INTO journal VALUES(3,1798728979464,1798728979000,1798728979555,'change',NULL,2,'{"time":"2026-12-31T15:56:19+01:00","kind":"change","person":"Ben","person_number":2,"person_id":"2","by":"manager on the command line","detail":"changed: cards none; valid until 2026-12-31T15:56","detail_code":"person_changed","detail_args":{"fields":{"clauses":[{"code":"changed_cards","args":{"to":{"code":"nothing"}}},{"code":"changed_last_day","args":{"to":["2026-12-31T15:56"]}}]}}}',NULL);
INSERT INTO journal VALUES(4,1798728979464,1798728979000,1798728979555,'change',NULL,3,'{"time":"2026-12-31T15:56:19+01:00","kind":"change","person":"Cy","person_number":3,"person_id":"3","by":"manager on the command line","detail":"added: id 3; cards 0x00000002; groups all","detail_code":"person_added_with","detail_args":{"fields":{"clauses":[{"code":"changed_id","args":{"to":["3"]}},{"code":"changed_cards","args":{"to":["0x00000002"]}},{"code":"changed_groups","args":{"to":["all"]}}]}}}',NULL);
INSERT INTO journal VALUES(5,1798728979464,1798728979000,1798728979831,'change',NULL,1,'{"time":"2026-12-31T15:56:19+01:00","kind":"change","person":"Ann","person_number":1,"person_id":"1","by":"manager on the command line","detail":"photo set","detail_code":"photo_set"}',NULL);
INSERT INTO journal VALUES(6,1798728979464,1798728979000,1798728979852,'change',NULL,NULL,'{"time":"2026-12-31T15:56:19+01:00","kind":"change","by":"manager on the command line","detail":"badge V1 set: 0x00000009","detail_code":"rule_set","detail_args":{"rule":{"code":"named_badge","args":{"name":"V1"}},"to":{"code":"text","args":{"text":"0x00000009"}}}}',NULL);
INSERT INTO journal VALUES(7,1798728979464,1798728979000,1798728979876,'change',NULL,4,'{"time":"2026-12-31T15:56:19+01:00","kind":"change","person":"Guest","person_number":4,"by":"manager on the command line","detail":"added: visitor with badge V1; cards 0x00000009; groups all; valid from 2026-12-31T15:56; valid until 2026-12-31","detail_code":"person_added_with","detail_args":{"fields":{"clauses":[{"code":"now_signed_in","args":{"badge":"V1"}},{"code":"changed_cards","args":{"to":["0x00000009"]}},{"code":"changed_groups","args":{"to":["all"]}},{"code":"changed_first_day","args":{"to":["2026-12-31T15:56"]}},{"code":"changed_last_day","args":{"to":["2026-12-31"]}}]}}}',NULL);
INSERT INTO journal VALUES(8,1798728979464,1798728991000,1798728991103,'correction',NULL,1,'{"time":"2026-12-31T15:56:31+01:00","kind":"correction","person":"Ann","direction":"in","person_number":1,"person_id":"1","by":"manager on the command line","detail":"entry added at 2026-12-30 08:00: Forgot the card","detail_code":"swipe_added","detail_args":{"date":"2026-12-30 08:00","direction":"in","reason":"Forgot the card"},"corrected_time":"2026-12-30T08:00:00+01:00","note":"Forgot the card"}',NULL);
CREATE TABLE journal_hours (
    hour INTEGER NOT NULL,
    block INTEGER NOT NULL,
    PRIMARY KEY (hour, block)
) STRICT, WITHOUT ROWID;
INSERT INTO journal_hours VALUES(499646,0);
CREATE TABLE tokens (
    name TEXT PRIMARY KEY,
    role TEXT NOT NULL,
    digest TEXT NOT NULL UNIQUE,
    created INTEGER NOT NULL
) STRICT;
CREATE TABLE orders (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    target TEXT NOT NULL,
    author TEXT NOT NULL,
    given INTEGER NOT NULL,
    is_taken INTEGER NOT NULL DEFAULT 0,
    outcome TEXT,
    trouble TEXT
, action TEXT NOT NULL DEFAULT 'unlock') STRICT;
CREATE TABLE accounts (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    role TEXT NOT NULL,
    password TEXT
) STRICT;
CREATE TABLE passes (
    digest TEXT PRIMARY KEY,
    is_link INTEGER NOT NULL,
    account TEXT COLLATE NOCASE,
    until INTEGER NOT NULL
) STRICT;
CREATE TABLE traffic (
    quarter INTEGER PRIMARY KEY,
    granted INTEGER NOT NULL,
    denied INTEGER NOT NULL
) STRICT;
CREATE TABLE photos (number INTEGER PRIMARY KEY, digest TEXT NOT NULL, image BLOB NOT NULL) STRICT;
INSERT INTO photos VALUES(1,'F292F9309B13273D93890944',X'89504e470d0a1a0a0000000d49484452000000100000001008000000003a98a0bd0000001149444154789c636c6040054c0c235a0000999000a02d27ddae0000000049454e44ae426082');
CREATE TABLE requests (
    key BLOB PRIMARY KEY,
    request BLOB NOT NULL,
    time INTEGER NOT NULL,
    status INTEGER, -- null until the request is answered
    person INTEGER, -- set if the response is about only this person
    is_erased INTEGER NOT NULL DEFAULT 0,
    response BLOB
) STRICT;
CREATE TABLE given_cards (
    number INTEGER NOT NULL,
    card INTEGER NOT NULL, -- the low 32 bits
    since INTEGER NOT NULL,
    PRIMARY KEY (number, card, since)
) STRICT, WITHOUT ROWID;
INSERT INTO given_cards VALUES(1,1,1798728979485);
INSERT INTO given_cards VALUES(2,2,1798728979485);
INSERT INTO given_cards VALUES(3,2,1798728979555);
INSERT INTO given_cards VALUES(4,9,1798728979876);
CREATE TABLE ticks (number INTEGER PRIMARY KEY, time INTEGER NOT NULL, author TEXT NOT NULL) STRICT;
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('journal',8);
CREATE INDEX people_by_number ON people (number);
CREATE INDEX departed_by_revision ON departed (revision);
CREATE INDEX past_cards_by_card ON past_cards (card, until);
CREATE INDEX past_cards_by_revision ON past_cards (revision);
CREATE INDEX journal_by_kind ON journal (kind);
CREATE INDEX journal_by_door ON journal (door) WHERE door IS NOT NULL;
CREATE INDEX journal_by_door_and_kind ON journal (door, kind) WHERE door IS NOT NULL;
CREATE INDEX journal_by_person ON journal (person) WHERE person IS NOT NULL;
CREATE TRIGGER count_traffic AFTER INSERT ON journal WHEN new.kind IN ('granted', 'denied') BEGIN
    INSERT INTO traffic VALUES (new.time / 900000, new.kind = 'granted', new.kind = 'denied')
    ON CONFLICT DO UPDATE SET granted = granted + excluded.granted, denied = denied + excluded.denied;
END;
CREATE INDEX journal_by_site ON journal (site) WHERE site IS NOT NULL;
CREATE INDEX journal_by_site_and_kind ON journal (site, kind) WHERE site IS NOT NULL;
CREATE INDEX requests_by_time ON requests (time);
CREATE INDEX journal_by_card ON journal (card_key) WHERE card_key IS NOT NULL;
COMMIT;
