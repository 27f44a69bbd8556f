PRAGMA application_id = 1113876311;
PRAGMA user_version = 2;
PRAGMA journal_mode = WAL;
BEGIN TRANSACTION;
CREATE TABLE accounts (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    role TEXT NOT NULL,
    password TEXT
) STRICT;
INSERT INTO "accounts" VALUES('Kim','operator','$argon2id$v=19$m=19456,t=2,p=1$JxNa0rbUoKh/2QP4e1BTsA$vuU88sV68cmLHRo9iQ6ViVhjsFBdemvxYdTaoH7F0cU');
INSERT INTO "accounts" VALUES('Lee','viewer',NULL);
CREATE TABLE departed (
    number INTEGER PRIMARY KEY,
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    id TEXT,
    name TEXT NOT NULL,
    ticket TEXT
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
) STRICT;
INSERT INTO "journal" VALUES(1,1798174582317,1798174582000,1798174582326,'started',NULL,NULL,'{"time":"2026-12-25T04:56:22+00:00","kind":"started"}');
INSERT INTO "journal" VALUES(2,1798174582317,1798174583000,1798174583000,'change',NULL,NULL,'{"time":"2026-12-25T04:56:23+00:00","kind":"change","by":"installer on the command line","detail":"account Kim created, with role operator"}');
INSERT INTO "journal" VALUES(3,1798174582317,1798174583000,1798174583000,'change',NULL,NULL,'{"time":"2026-12-25T04:56:23+00:00","kind":"change","by":"installer on the command line","detail":"account Lee created, with role viewer"}');
INSERT INTO "journal" VALUES(4,1798174582317,1798174583000,1798174583000,'change',NULL,NULL,'{"time":"2026-12-25T04:56:23+00:00","kind":"change","by":"a one-time link","detail":"account Kim has a new password"}');
INSERT INTO "journal" VALUES(5,1798174582317,1798174583000,1798174583426,'stopped',NULL,NULL,'{"time":"2026-12-25T04:56:23+00:00","kind":"stopped"}');
CREATE TABLE journal_hours (
    hour INTEGER NOT NULL,
    block INTEGER NOT NULL,
    PRIMARY KEY (hour, block)
) STRICT, WITHOUT ROWID;
INSERT INTO "journal_hours" VALUES(499492,0);
CREATE TABLE orders (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    door TEXT NOT NULL,
    author TEXT NOT NULL,
    given INTEGER NOT NULL,
    is_taken INTEGER NOT NULL DEFAULT 0,
    outcome TEXT,
    trouble TEXT
) STRICT;
CREATE TABLE passes (
    digest TEXT PRIMARY KEY,
    is_link INTEGER NOT NULL,
    account TEXT COLLATE NOCASE,
    until INTEGER NOT NULL
) STRICT;
INSERT INTO "passes" VALUES('BA3F7B467D691FA6AFF9266E6A1EB5A806BF9D070BAA2E029C73A7DEA1DB024C',1,NULL,1798433782325);
INSERT INTO "passes" VALUES('CECC178363F8D214731C4B49050F60E4B8291E73AC9527011D3F0CF0008BB90E',1,'Lee',1798433783327);
INSERT INTO "passes" VALUES('31F2FF6A489305AA184795B19470CE38CE7C0A9FC02E9E461014262776415EC6',0,'Kim',1799384183418);
CREATE TABLE past_cards (
    card INTEGER NOT NULL, -- the low 32 bits
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    number INTEGER,
    id TEXT,
    name TEXT
) STRICT;
CREATE TABLE people (
    number INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    body TEXT,
    pin INTEGER,
    PRIMARY KEY (revision, number)
) STRICT, WITHOUT ROWID;
CREATE TABLE rules (revision INTEGER NOT NULL, body TEXT NOT NULL) STRICT;
INSERT INTO "rules" VALUES(0,'{}');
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
INSERT INTO "site" VALUES(1798174582317,0,0,0,0,0,1798174582326,0,0);
CREATE TABLE standings (number INTEGER PRIMARY KEY, body TEXT NOT NULL) STRICT;
CREATE TABLE states (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (kind, name)
) STRICT;
CREATE TABLE tokens (
    name TEXT PRIMARY KEY,
    role TEXT NOT NULL,
    digest TEXT NOT NULL UNIQUE,
    created INTEGER NOT NULL
) STRICT;
CREATE TABLE traffic (
    quarter INTEGER PRIMARY KEY,
    granted INTEGER NOT NULL,
    denied INTEGER NOT NULL
) STRICT;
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
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('journal',5);
COMMIT;
