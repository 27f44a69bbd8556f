PRAGMA application_id = 1113876311;
PRAGMA user_version = 3;
PRAGMA journal_mode = WAL;
BEGIN TRANSACTION;
CREATE TABLE accounts (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    role TEXT NOT NULL,
    password TEXT
) STRICT;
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
, site TEXT) STRICT;
INSERT INTO "journal" VALUES(1,1798187173345,1798187173000,1798187173401,'started',NULL,NULL,'{"time":"2026-12-25T08:26:13+00:00","kind":"started"}',NULL);
INSERT INTO "journal" VALUES(2,1798187173345,1798187173000,1798187173946,'started',NULL,NULL,'{"time":"2026-12-25T08:26:13+00:00","kind":"started","site":"north","site_seq":1,"site_epoch":1798187173345}','north');
INSERT INTO "journal" VALUES(3,1798187173345,1798187173000,1798187173946,'online','gate',NULL,'{"time":"2026-12-25T08:26:13+00:00","kind":"online","door":"gate","site":"north","site_seq":2,"site_epoch":1798187173345}','north');
INSERT INTO "journal" VALUES(4,1798187173345,1798187173000,1798187173989,'started',NULL,NULL,'{"time":"2026-12-25T08:26:13+00:00","kind":"started","site":"south","site_seq":1,"site_epoch":1798187173347}','south');
INSERT INTO "journal" VALUES(5,1798187173345,1798187173000,1798187173989,'offline','yard',NULL,'{"time":"2026-12-25T08:26:13+00:00","kind":"offline","door":"yard","detail":"cannot connect to tcp://127.0.0.1:21885: Connection refused (os error 111); check the address and the port number, and that the device or serial server is on","site":"south","site_seq":2,"site_epoch":1798187173347}','south');
INSERT INTO "journal" VALUES(6,1798187173345,1798187176000,1798187176351,'change',NULL,1,'{"time":"2026-12-25T08:26:16+00:00","kind":"change","person":"Ada","person_number":1,"by":"uid 0 on the command line","detail":"added: cards 0x00001234; groups all"}',NULL);
INSERT INTO "journal" VALUES(7,1798187173345,1798187176000,1798187176434,'change',NULL,NULL,'{"time":"2026-12-25T08:26:16+00:00","kind":"change","by":"head office hq","detail":"group hq: all set: yard=always","site":"south","site_seq":3,"site_epoch":1798187173347}','south');
INSERT INTO "journal" VALUES(8,1798187173345,1798187176000,1798187176434,'change',NULL,NULL,'{"time":"2026-12-25T08:26:16+00:00","kind":"change","person":"Ada","by":"head office hq","detail":"added: cards 0x00001234; groups hq: all; kept by head office","site":"south","site_seq":4,"site_epoch":1798187173347}','south');
INSERT INTO "journal" VALUES(9,1798187173345,1798187176000,1798187176482,'change',NULL,NULL,'{"time":"2026-12-25T08:26:16+00:00","kind":"change","by":"head office hq","detail":"group hq: all set: gate=always","site":"north","site_seq":3,"site_epoch":1798187173345}','north');
INSERT INTO "journal" VALUES(10,1798187173345,1798187176000,1798187176482,'change',NULL,NULL,'{"time":"2026-12-25T08:26:16+00:00","kind":"change","person":"Ada","by":"head office hq","detail":"added: cards 0x00001234; groups hq: all; kept by head office","site":"north","site_seq":4,"site_epoch":1798187173345}','north');
INSERT INTO "journal" VALUES(11,1798187173345,1798187179000,1798187179395,'granted','gate',1,'{"time":"2026-12-25T08:26:19+00:00","kind":"granted","door":"gate","card":"0x00001234","person":"Ada","person_number":1,"site":"north","site_seq":5,"site_epoch":1798187173345}','north');
CREATE TABLE journal_hours (
    hour INTEGER NOT NULL,
    block INTEGER NOT NULL,
    PRIMARY KEY (hour, block)
) STRICT, WITHOUT ROWID;
INSERT INTO "journal_hours" VALUES(499496,0);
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
INSERT INTO "passes" VALUES('50BCA380A7D7A72A89FEB1F60CC8DAC8F96BE5553F72972AC51EA36A9B3460FF',1,NULL,1798446373391);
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
INSERT INTO "people" VALUES(1,1,'{"number":1,"name":"Ada","cards":["0x00001234"],"has_pin":false,"groups":["all"],"blocked":false}',NULL);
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
INSERT INTO "site" VALUES(1798187173345,0,0,0,1,3,1798187179395,0,0);
CREATE TABLE standings (number INTEGER PRIMARY KEY, body TEXT NOT NULL) STRICT;
INSERT INTO "standings" VALUES(1,'{"spent":0,"inside":0,"has_left":false,"seen":"2026-12-25T08:26:19Z","door":"north/gate"}');
CREATE TABLE states (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (kind, name)
) STRICT;
INSERT INTO "states" VALUES('origin','','{"own":3889064588,"replaces":[]}');
INSERT INTO "states" VALUES('member','north','{"about":{"version":"0.1.0","doors":[{"name":"gate","id":"l-1","protocol":"epso","online":true,"alarm":false}],"follows":"hq","applied":{"origin":3889064588,"epoch":1798187173345,"revision":1},"pending":[],"warning":null},"is_online":true,"since":"2026-12-25T08:26:13.447334976Z"}');
INSERT INTO "states" VALUES('gathered','south','{"have":{"1798187173347":[[1,5]]},"published":{"seq":4,"epochs":[{"epoch":1798187173347,"first":1,"last":4}]}}');
INSERT INTO "states" VALUES('gathered','north','{"have":{"1798187173345":[[1,6]]},"published":{"seq":5,"epochs":[{"epoch":1798187173345,"first":1,"last":5}]}}');
INSERT INTO "states" VALUES('delivery','the broker','{"seq":11,"trouble":null,"warning":null}');
INSERT INTO "states" VALUES('member','south','{"about":{"version":"0.1.0","doors":[{"name":"yard","id":"l-1","protocol":"epso","online":false,"alarm":false}],"follows":"hq","applied":{"origin":3889064588,"epoch":1798187173345,"revision":1},"pending":[],"warning":null},"is_online":false,"since":"2026-12-25T08:26:21.365225335Z"}');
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
INSERT INTO "traffic" VALUES(1997985,1,0);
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
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('journal',11);
COMMIT;
