PRAGMA application_id = 1113876311;
PRAGMA user_version = 1;
PRAGMA journal_mode = WAL;
BEGIN TRANSACTION;
CREATE TABLE departed (
    number INTEGER PRIMARY KEY,
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    id TEXT,
    name TEXT NOT NULL,
    ticket TEXT
) STRICT;
INSERT INTO "departed" VALUES(4,12,1798160633183,NULL,'Sample Leaver',NULL);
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
INSERT INTO "journal" VALUES(1,1798160632723,1798160632000,1798160632935,'change',NULL,NULL,'{"time":"2026-12-25T02:03:52+01:00","kind":"change","by":"installer on the command line","detail":"group front always set: front=always (card)"}');
INSERT INTO "journal" VALUES(2,1798160632723,1798160632000,1798160632935,'change',NULL,1,'{"time":"2026-12-25T02:03:52+01:00","kind":"change","person_number":1,"by":"installer on the command line","detail":"added: cards 0x00000009; groups front always; slots"}');
INSERT INTO "journal" VALUES(3,1798160632723,1798160632000,1798160632958,'change',NULL,NULL,'{"time":"2026-12-25T02:03:52+01:00","kind":"change","by":"installer on the command line","detail":"schedule night set: mon-fri 22:00-06:00, holidays 10:00-14:00"}');
INSERT INTO "journal" VALUES(4,1798160632723,1798160632000,1798160632979,'change',NULL,NULL,'{"time":"2026-12-25T02:03:52+01:00","kind":"change","by":"installer on the command line","detail":"holiday 12-25 set: at all doors"}');
INSERT INTO "journal" VALUES(5,1798160632723,1798160633000,1798160633001,'change',NULL,NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","by":"installer on the command line","detail":"holiday 2099-04-13 set: at gate"}');
INSERT INTO "journal" VALUES(6,1798160632723,1798160633000,1798160633024,'change',NULL,NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","by":"installer on the command line","detail":"group guards set: front=night (both), gate=always (both); also in a lockdown"}');
INSERT INTO "journal" VALUES(7,1798160632723,1798160633000,1798160633046,'change',NULL,NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","by":"installer on the command line","detail":"door gate set: takes either, anti-passback"}');
INSERT INTO "journal" VALUES(8,1798160632723,1798160633000,1798160633070,'change',NULL,2,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","person":"Sample Person","person_number":2,"person_id":"E1","by":"installer on the command line","detail":"added: id E1; cards 0x4B00423C15, 0x00000007; PIN set; groups all; valid from 2020-01-01; valid until 2098-12-31"}');
INSERT INTO "journal" VALUES(9,1798160632723,1798160633000,1798160633094,'change',NULL,3,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","person":"Sample Guard","person_number":3,"by":"installer on the command line","detail":"added: cards 0x00000002; PIN set; groups guards"}');
INSERT INTO "journal" VALUES(10,1798160632723,1798160633000,1798160633117,'change',NULL,4,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","person":"Sample Leaver","person_number":4,"by":"installer on the command line","detail":"added: cards 0x00000003"}');
INSERT INTO "journal" VALUES(11,1798160632723,1798160633000,1798160633139,'change',NULL,5,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","person_number":5,"by":"installer on the command line","detail":"added: ticket 007; groups all; uses 3; hours 100000"}');
INSERT INTO "journal" VALUES(12,1798160632723,1798160633000,1798160633161,'change',NULL,2,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","card":"0x00000007","person":"Sample Person","person_number":2,"person_id":"E1","by":"installer on the command line","detail":"card blocked as replaced"}');
INSERT INTO "journal" VALUES(13,1798160632723,1798160633000,1798160633183,'change',NULL,4,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","person":"Sample Leaver","person_number":4,"by":"installer on the command line","detail":"removed"}');
INSERT INTO "journal" VALUES(14,1798160632723,1798160633000,1798160633000,'change',NULL,NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"change","by":"installer on the command line","detail":"token payroll created, with role viewer"}');
INSERT INTO "journal" VALUES(15,1798160632723,1798160633000,1798160633229,'started',NULL,NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"started"}');
INSERT INTO "journal" VALUES(17,1798160632723,1798160633000,1798160633234,'online','gate',NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"online","door":"gate"}');
INSERT INTO "journal" VALUES(18,1798160632723,1798160633000,1798160633235,'tamper','gate',NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"tamper","door":"gate"}');
INSERT INTO "journal" VALUES(19,1798160632723,1798160633000,1798160633241,'online','lane',NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"online","door":"lane"}');
INSERT INTO "journal" VALUES(20,1798160632723,1798160633000,1798160633242,'online','front',NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"online","door":"front"}');
INSERT INTO "journal" VALUES(21,1798160632723,1798160633000,1798160633252,'controller','front',NULL,'{"time":"2026-12-25T02:03:53+01:00","kind":"controller","door":"front","detail":"its clock showed 2026-12-25T01:03:52, and was set","controller":"ground/1"}');
INSERT INTO "journal" VALUES(23,1798160632723,1798160634000,1798160635268,'granted','front',2,'{"time":"2026-12-25T02:03:54+01:00","kind":"granted","door":"front","card":"0x00423C15","person":"Sample Person","direction":"in","person_number":2,"person_id":"E1","controller":"ground/1","received":"2026-12-25T02:03:55+01:00","code":11,"user":1,"bytes":"0B0136030206190C1A01000100000000004201003C1500000000"}');
INSERT INTO "journal" VALUES(24,1798160632723,1798160636000,1798160636228,'denied','gate',2,'{"time":"2026-12-25T02:03:56+01:00","kind":"denied","door":"gate","card":"0x4B00423C15","person":"Sample Person","reason":"anti_passback","direction":"in","person_number":2,"person_id":"E1","detail":"the door has anti-passback, and no exit was read since the last entry"}');
INSERT INTO "journal" VALUES(25,1798160632723,1798160636000,1798160636468,'granted','lane',5,'{"time":"2026-12-25T02:03:56+01:00","kind":"granted","door":"lane","ticket":"007","direction":"in","person_number":5,"count":2}');
INSERT INTO "journal" VALUES(26,1798160632723,1798160639000,1798160639236,'change',NULL,2,'{"time":"2026-12-25T02:03:59+01:00","kind":"change","person":"Sample Person","person_number":2,"person_id":"E1","by":"installer on the command line","detail":"changed: anti-passback reset"}');
INSERT INTO "journal" VALUES(27,1798160632723,1798160639000,1798160639249,'stopped',NULL,NULL,'{"time":"2026-12-25T02:03:59+01:00","kind":"stopped"}');
CREATE TABLE journal_hours (
    hour INTEGER NOT NULL,
    block INTEGER NOT NULL,
    PRIMARY KEY (hour, block)
) STRICT, WITHOUT ROWID;
INSERT INTO "journal_hours" VALUES(499489,0);
CREATE TABLE orders (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    door TEXT NOT NULL,
    author TEXT NOT NULL,
    given INTEGER NOT NULL,
    is_taken INTEGER NOT NULL DEFAULT 0,
    outcome TEXT,
    trouble TEXT
) STRICT;
CREATE TABLE past_cards (
    card INTEGER NOT NULL, -- the low 32 bits
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    number INTEGER,
    id TEXT,
    name TEXT
) STRICT;
INSERT INTO "past_cards" VALUES(3,12,1798160633183,4,NULL,'Sample Leaver');
CREATE TABLE people (
    number INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    body TEXT,
    pin INTEGER,
    PRIMARY KEY (revision, number)
) STRICT, WITHOUT ROWID;
INSERT INTO "people" VALUES(1,1,'{"number":1,"name":"","cards":["0x00000009"],"has_pin":false,"groups":["front always"],"blocked":false,"slots":{"ground/1":9}}',NULL);
INSERT INTO "people" VALUES(3,8,'{"number":3,"name":"Sample Guard","cards":["0x00000002"],"has_pin":true,"groups":["guards"],"blocked":false}',1111);
INSERT INTO "people" VALUES(5,10,'{"number":5,"name":"","cards":[],"ticket":"007","has_pin":false,"groups":["all"],"uses":3,"hours":100000,"blocked":false}',NULL);
INSERT INTO "people" VALUES(4,12,NULL,NULL);
INSERT INTO "people" VALUES(2,13,'{"number":2,"id":"E1","name":"Sample Person","cards":["0x4B00423C15","0x00000007"],"has_pin":true,"groups":["all"],"valid_from":"2020-01-01","valid_until":"2098-12-31","blocked":false,"forgiven":"2026-12-25T01:03:59.236213048Z"}',4321);
CREATE TABLE rules (revision INTEGER NOT NULL, body TEXT NOT NULL) STRICT;
INSERT INTO "rules" VALUES(11,'{"groups":{"front always":{"name":"front always","doors":[{"door":"front","schedule":"always","takes":"card"}],"during_lockdown":false},"guards":{"name":"guards","doors":[{"door":"front","schedule":"night","takes":"both"},{"door":"gate","schedule":"always","takes":"both"}],"during_lockdown":true}},"schedules":{"night":{"name":"night","windows":["mon-fri 22:00-06:00","holidays 10:00-14:00"]}},"holidays":[{"date":"12-25","name":"Christmas"},{"date":"2099-04-13","doors":["gate"]}],"doors":{"gate":{"takes":"either","anti_passback":true}},"blocks":[{"card":"0x00000007","reason":"replaced"}],"imported":["ground/1"],"handed_back":false}');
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
INSERT INTO "site" VALUES(1798160632723,0,0,0,13,13,1798160639236,0,0);
CREATE TABLE standings (number INTEGER PRIMARY KEY, body TEXT NOT NULL) STRICT;
INSERT INTO "standings" VALUES(2,'{"spent":0,"inside":1,"has_left":false,"crossed":"2026-12-25T01:03:54Z","seen":"2026-12-25T01:03:54Z","door":"front"}');
INSERT INTO "standings" VALUES(5,'{"ticket":"007","spent":1,"first_used":"2026-12-25T01:03:56.468809731Z","inside":1,"has_left":false,"crossed":"2026-12-25T01:03:56.468809731Z","seen":"2026-12-25T01:03:56.468809731Z","door":"lane"}');
CREATE TABLE states (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (kind, name)
) STRICT;
INSERT INTO "states" VALUES('mirror','ground/1','{"table":{"dialect":"721e","capacity":3072,"has_dates":true,"seats":{"1":["00423C1510E1020001",{"until":"2098-12-31"}],"2":["000000020457030101",{}],"9":["000000090000010003",{}]},"zones":{"0":"400000010001000100010001000100010001000100010001000100010001","1":"820000000000000000000000016700000167000001670000016700000000","2":"4000000000000528059F0528059F0528059F0528059F0528059F00000000","3":"400000000000000000000000000000000000000000000000000000000000","4":"400000000000000000000000000000000000000000000000000000000000","5":"400000000000000000000000000000000000000000000000000000000000","6":"400000000000000000000000000000000000000000000000000000000000","7":"400000000000000000000000000000000000000000000000000000000000","8":"400000000000000000000000000000000000000000000000000000000000","9":"400000000000000000000000000000000000000000000000000000000000","10":"400000000000000000000000000000000000000000000000000000000000","11":"400000000000000000000000000000000000000000000000000000000000","12":"400000000000000000000000000000000000000000000000000000000000","13":"400000000000000000000000000000000000000000000000000000000000","14":"400000000000000000000000000000000000000000000000000000000000","15":"400000000000000000000000000000000000000000000000000000000000","16":"400000000000000000000000000000000000000000000000000000000000","17":"400000000000000000000000000000000000000000000000000000000000","18":"400000000000000000000000000000000000000000000000000000000000","19":"400000000000000000000000000000000000000000000000000000000000","20":"400000000000000000000000000000000000000000000000000000000000","21":"400000000000000000000000000000000000000000000000000000000000","22":"400000000000000000000000000000000000000000000000000000000000","23":"400000000000000000000000000000000000000000000000000000000000","24":"400000000000000000000000000000000000000000000000000000000000","25":"400000000000000000000000000000000000000000000000000000000000","26":"400000000000000000000000000000000000000000000000000000000000","27":"400000000000000000000000000000000000000000000000000000000000","28":"400000000000000000000000000000000000000000000000000000000000","29":"400000000000000000000000000000000000000000000000000000000000","30":"400000000000000000000000000000000000000000000000000000000000","31":"400000000000000000000000000000000000000000000000000000000000","32":"400000000000000000000000000000000000000000000000000000000000","33":"400000000000000000000000000000000000000000000000000000000000","34":"400000000000000000000000000000000000000000000000000000000000","35":"400000000000000000000000000000000000000000000000000000000000","36":"400000000000000000000000000000000000000000000000000000000000","37":"400000000000000000000000000000000000000000000000000000000000","38":"400000000000000000000000000000000000000000000000000000000000","39":"400000000000000000000000000000000000000000000000000000000000","40":"400000000000000000000000000000000000000000000000000000000000","41":"400000000000000000000000000000000000000000000000000000000000","42":"400000000000000000000000000000000000000000000000000000000000","43":"400000000000000000000000000000000000000000000000000000000000","44":"400000000000000000000000000000000000000000000000000000000000","45":"400000000000000000000000000000000000000000000000000000000000","46":"400000000000000000000000000000000000000000000000000000000000","47":"400000000000000000000000000000000000000000000000000000000000","48":"400000000000000000000000000000000000000000000000000000000000","49":"400000000000000000000000000000000000000000000000000000000000","50":"400000000000000000000000000000000000000000000000000000000000","51":"400000000000000000000000000000000000000000000000000000000000","52":"400000000000000000000000000000000000000000000000000000000000","53":"400000000000000000000000000000000000000000000000000000000000","54":"400000000000000000000000000000000000000000000000000000000000","55":"400000000000000000000000000000000000000000000000000000000000","56":"400000000000000000000000000000000000000000000000000000000000","57":"400000000000000000000000000000000000000000000000000000000000","58":"400000000000000000000000000000000000000000000000000000000000","59":"400000000000000000000000000000000000000000000000000000000000","60":"400000000000000000000000000000000000000000000000000000000000","61":"400000000000000000000000000000000000000000000000000000000000","62":"400000000000000000000000000000000000000000000000000000000000","63":"400000000000000000000000000000000000000000000000000000000000"},"holidays":["12-25"],"settings":"00000000000050000126000800000001E24002BC05DC000005DC000005DC00000000000000000000000000000000000000000000000002100000000002BC0000"},"ours":[{"card":2},{"card":9},{"card":4340757}],"is_handed_back":false}');
INSERT INTO "states" VALUES('passage','lane','null');
INSERT INTO "states" VALUES('log','ground/1','{"undeleted":null,"time":"2026-12-25T01:03:54Z","run":0}');
INSERT INTO "states" VALUES('door','front','{"online":null,"trouble":null,"open":null,"forced":false,"left_open":false,"tamper":false,"jammed":false,"fire":false,"held":null,"latched":false,"locked_out_until":null,"keypad_locked":false}');
INSERT INTO "states" VALUES('door','gate','{"online":null,"trouble":null,"open":null,"forced":false,"left_open":false,"tamper":false,"jammed":false,"fire":false,"held":null,"latched":false,"locked_out_until":null,"keypad_locked":false}');
INSERT INTO "states" VALUES('door','lane','{"online":null,"trouble":null,"open":null,"forced":false,"left_open":false,"tamper":false,"jammed":false,"fire":false,"held":null,"latched":false,"locked_out_until":null,"keypad_locked":false}');
INSERT INTO "states" VALUES('progress','ground/1','{"phase":"waiting","version":0,"percent":0,"revocations":0,"trouble":null,"firmware":null}');
CREATE TABLE tokens (
    name TEXT PRIMARY KEY,
    role TEXT NOT NULL,
    digest TEXT NOT NULL UNIQUE,
    created INTEGER NOT NULL
) STRICT;
INSERT INTO "tokens" VALUES('payroll','viewer','34220F529C306062E5FB1873FC9552E1EF0076BDEFDFB2461ED7A0EE9082E3B1',1798160633000);
CREATE INDEX people_by_number ON people (number);
CREATE INDEX departed_by_revision ON departed (revision);
CREATE INDEX past_cards_by_card ON past_cards (card, until);
CREATE INDEX past_cards_by_revision ON past_cards (revision);
CREATE INDEX journal_by_kind ON journal (kind);
CREATE INDEX journal_by_door ON journal (door) WHERE door IS NOT NULL;
CREATE INDEX journal_by_door_and_kind ON journal (door, kind) WHERE door IS NOT NULL;
CREATE INDEX journal_by_person ON journal (person) WHERE person IS NOT NULL;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('journal',27);
COMMIT;
