-- One row. `revision` counts edits of people and rules, and `version` every change that a decision
-- depends on. `latest` is the latest time that the gateway's clock has shown the journal. A backup
-- has `is_copy` set, and gets a new epoch when it is next opened. Times are Unix milliseconds.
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
INSERT INTO site (epoch) VALUES (CAST(unixepoch('subsec') * 1000 AS INTEGER));

CREATE TABLE rules (revision INTEGER NOT NULL, body TEXT NOT NULL) STRICT;
INSERT INTO rules VALUES (0, '{}');

-- A person is the row with the highest revision up to the site's. Rows beyond that are staged, and
-- one without a body stands for somebody who was removed.
CREATE TABLE people (
    number INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    body TEXT,
    pin INTEGER,
    PRIMARY KEY (revision, number)
) STRICT, WITHOUT ROWID;
CREATE INDEX people_by_number ON people (number);

-- Who was removed, and who gave up which card when. They are staged like people.
CREATE TABLE departed (
    number INTEGER PRIMARY KEY,
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    id TEXT,
    name TEXT NOT NULL,
    ticket TEXT
) STRICT;
CREATE INDEX departed_by_revision ON departed (revision);
CREATE TABLE past_cards (
    card INTEGER NOT NULL, -- the low 32 bits
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    number INTEGER,
    id TEXT,
    name TEXT
) STRICT;
CREATE INDEX past_cards_by_card ON past_cards (card, until);
CREATE INDEX past_cards_by_revision ON past_cards (revision);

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
) STRICT;
CREATE INDEX journal_by_kind ON journal (kind);
CREATE INDEX journal_by_door ON journal (door) WHERE door IS NOT NULL;
CREATE INDEX journal_by_door_and_kind ON journal (door, kind) WHERE door IS NOT NULL;
CREATE INDEX journal_by_person ON journal (person) WHERE person IS NOT NULL;

-- Controllers' records come late, so time does not rise with seq. This tells which blocks of 256
-- entries have any in each hour.
CREATE TABLE journal_hours (
    hour INTEGER NOT NULL,
    block INTEGER NOT NULL,
    PRIMARY KEY (hour, block)
) STRICT, WITHOUT ROWID;

CREATE TABLE tokens (
    name TEXT PRIMARY KEY,
    role TEXT NOT NULL,
    digest TEXT NOT NULL UNIQUE,
    created INTEGER NOT NULL
) STRICT;

-- Unlocks that the command line asks a running gateway for.
CREATE TABLE orders (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    door TEXT NOT NULL,
    author TEXT NOT NULL,
    given INTEGER NOT NULL,
    is_taken INTEGER NOT NULL DEFAULT 0,
    outcome TEXT,
    trouble TEXT
) STRICT;
