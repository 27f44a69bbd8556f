PRAGMA application_id = 1113876311;
PRAGMA user_version = 6;
PRAGMA journal_mode = WAL;
BEGIN TRANSACTION;
CREATE TABLE accounts (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    role TEXT NOT NULL,
    password TEXT
) STRICT;
CREATE TABLE alarms (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    place TEXT NOT NULL,
    first INTEGER NOT NULL,
    last INTEGER NOT NULL,
    count INTEGER NOT NULL,
    seq INTEGER NOT NULL,
    UNIQUE (kind, place)
) STRICT;
INSERT INTO "alarms" VALUES(2,'forced','lift',1798742265000,1798742265000,1,12);
CREATE TABLE departed (
    number INTEGER PRIMARY KEY,
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    id TEXT,
    name TEXT NOT NULL,
    ticket TEXT
) STRICT;
CREATE TABLE given_cards (
    number INTEGER NOT NULL,
    card INTEGER NOT NULL, -- the low 32 bits
    since INTEGER NOT NULL,
    PRIMARY KEY (number, card, since)
) STRICT, WITHOUT ROWID;
INSERT INTO "given_cards" VALUES(1,7,1798742226784);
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
INSERT INTO "journal" VALUES(1,1798742224611,1798742225000,1798742225132,'change',NULL,NULL,'{"time":"2026-12-31T19:37:05+01:00","kind":"change","by":"manager on the command line","detail":"door lift set: takes either, a lift with floors 0=Garage, 1=Lobby, 2=Roof","detail_code":"rule_set","detail_args":{"rule":{"code":"named_door","args":{"name":"lift"}},"to":{"code":"door_is_lift_with_names","args":{"names":"0=Garage, 1=Lobby, 2=Roof","rule":{"code":"door_takes","args":{"takes":"either"}}}}}}',NULL);
INSERT INTO "journal" VALUES(2,1798742224611,1798742225000,1798742225790,'change',NULL,NULL,'{"time":"2026-12-31T19:37:05+01:00","kind":"change","by":"manager on the command line","detail":"group residents set: lift=always, floors 1 at lift","detail_code":"rule_set","detail_args":{"rule":{"code":"named_group","args":{"name":"residents"}},"to":{"code":"group_with_floors","args":{"door":"lift","doors":{"code":"group_doors","args":{"doors":["lift=always"]}},"floors":"1"}}}}',NULL);
INSERT INTO "journal" VALUES(3,1798742224611,1798742226000,1798742226784,'change',NULL,1,'{"time":"2026-12-31T19:37:06+01:00","kind":"change","person":"Ann","person_number":1,"by":"manager on the command line","detail":"added: cards 0x00000007; groups residents; floors lift=2","detail_code":"person_added_with","detail_args":{"fields":{"clauses":[{"code":"changed_cards","args":{"to":["0x00000007"]}},{"code":"changed_groups","args":{"to":["residents"]}},{"code":"changed_floors","args":{"to":["lift=2"]}}]}}}',NULL);
INSERT INTO "journal" VALUES(4,1798742224611,1798742228000,1798742228035,'change',NULL,NULL,'{"time":"2026-12-31T19:37:08+01:00","kind":"change","by":"manager on the command line","detail":"tariff hourly set: 2.50 for each 1 h; 15 min to leave","detail_code":"rule_set","detail_args":{"rule":{"code":"named_tariff","args":{"name":"hourly"}},"to":{"code":"text","args":{"text":{"clauses":[{"code":"tariff_price_per","args":{"price":"2.50","time":{"code":"length_in_hours","args":{"hours":1}}}},{"code":"tariff_time_to_leave","args":{"time":{"code":"length_in_minutes","args":{"minutes":15}}}}]}}}}}',NULL);
INSERT INTO "journal" VALUES(5,1798742224611,1798742229000,1798742229070,'change',NULL,NULL,'{"time":"2026-12-31T19:37:09+01:00","kind":"change","by":"manager on the command line","detail":"area park set: at entry; capacity 20; tariff hourly","detail_code":"rule_set","detail_args":{"rule":{"code":"named_area","args":{"name":"park"}},"to":{"code":"text","args":{"text":{"clauses":[{"code":"at_doors","args":{"doors":["entry"]}},{"code":"area_has_capacity","args":{"count":20}},{"code":"named_tariff","args":{"name":"hourly"}}]}}}}}',NULL);
INSERT INTO "journal" VALUES(6,1798742224611,1798742230000,1798742231006,'started',NULL,NULL,'{"time":"2026-12-31T19:37:10+01:00","kind":"started"}',NULL);
INSERT INTO "journal" VALUES(7,1798742224611,1798742231000,1798742231206,'online','lift',NULL,'{"time":"2026-12-31T19:37:11+01:00","kind":"online","door":"lift"}',NULL);
INSERT INTO "journal" VALUES(8,1798742224611,1798742231000,1798742231389,'online','entry',NULL,'{"time":"2026-12-31T19:37:11+01:00","kind":"online","door":"entry"}',NULL);
INSERT INTO "journal" VALUES(9,1798742224611,1798742231000,1798742231871,'controller','lift',NULL,'{"time":"2026-12-31T19:37:11+01:00","kind":"controller","door":"lift","detail":"its clock showed 2026-12-31T18:37:11, and was set","detail_code":"controller_clock_set","detail_args":{"shown":"2026-12-31T18:37:11"},"controller":"hall/1"}',NULL);
INSERT INTO "journal" VALUES(10,1798742224611,1798742262000,1798742262403,'controller','lift',NULL,'{"time":"2026-12-31T19:37:42+01:00","kind":"controller","door":"lift","detail":"its 0 users were saved in badgewire.db.backups/hall-1.first.json","detail_code":"controller_backed_up","detail_args":{"count":0,"path":"badgewire.db.backups/hall-1.first.json"},"controller":"hall/1"}',NULL);
INSERT INTO "journal" VALUES(11,1798742224611,1798742265000,1798742265220,'tamper','lift',NULL,'{"time":"2026-12-31T19:37:45+01:00","kind":"tamper","door":"lift"}',NULL);
INSERT INTO "journal" VALUES(12,1798742224611,1798742265000,1798742265285,'forced','lift',NULL,'{"time":"2026-12-31T19:37:45+01:00","kind":"forced","door":"lift"}',NULL);
INSERT INTO "journal" VALUES(13,1798742224611,1798742268000,1798742268587,'acknowledged','lift',NULL,'{"time":"2026-12-31T19:37:48+01:00","kind":"acknowledged","door":"lift","by":"manager on the command line","detail":"Tampered: lift. Note: Service","detail_code":"alarm_with_note","detail_args":{"note":"Service","title":{"code":"alarm_title","args":{"kind":{"code":"event_tamper"},"name":"lift"}}},"alarm":"tamper","note":"Service"}',NULL);
INSERT INTO "journal" VALUES(14,1798742224611,1798742273000,1798742273595,'granted','entry',NULL,'{"time":"2026-12-31T19:37:53+01:00","kind":"granted","door":"entry","ticket":"1001","direction":"in"}',NULL);
INSERT INTO "journal" VALUES(15,1798742224611,1798742274000,1798742274000,'change',NULL,NULL,'{"time":"2026-12-31T19:37:54+01:00","kind":"change","by":"manager on the command line","detail":"payment 1: 2.50 for a stay in area park","detail_code":"payment_recorded","detail_args":{"amount":"2.50","area":"park","number":"1"}}',NULL);
INSERT INTO "journal" VALUES(16,1798742224611,1798742275000,1798742275000,'change',NULL,NULL,'{"time":"2026-12-31T19:37:55+01:00","kind":"change","by":"manager on the command line","detail":"Refund 2: -0.50 for a stay in area park","detail_code":"takings_recorded","detail_args":{"amount":"-0.50","area":"park","number":"2","what":{"code":"record_refund"}}}',NULL);
INSERT INTO "journal" VALUES(17,1798742224611,1798742276000,1798742276000,'change',NULL,NULL,'{"time":"2026-12-31T19:37:56+01:00","kind":"change","by":"manager on the command line","detail":"shift 1 was closed","detail_code":"shift_was_closed","detail_args":{"number":"1"}}',NULL);
INSERT INTO "journal" VALUES(18,1798742224611,1798742277000,1798742277116,'stopped',NULL,NULL,'{"time":"2026-12-31T19:37:57+01:00","kind":"stopped"}',NULL);
CREATE TABLE journal_hours (
    hour INTEGER NOT NULL,
    block INTEGER NOT NULL,
    PRIMARY KEY (hour, block)
) STRICT, WITHOUT ROWID;
INSERT INTO "journal_hours" VALUES(499650,0);
CREATE TABLE orders (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    target TEXT NOT NULL,
    author TEXT NOT NULL,
    given INTEGER NOT NULL,
    is_taken INTEGER NOT NULL DEFAULT 0,
    outcome TEXT,
    trouble TEXT
, action TEXT NOT NULL DEFAULT 'unlock') STRICT;
CREATE TABLE passes (
    digest TEXT PRIMARY KEY,
    is_link INTEGER NOT NULL,
    account TEXT COLLATE NOCASE,
    until INTEGER NOT NULL
) STRICT;
INSERT INTO "passes" VALUES('2C4079D84608331697C1B92FF6A4A9FD3E88D36E8B7CF7E4622DBD1BBDE82833',1,NULL,1799001430959);
CREATE TABLE past_cards (
    card INTEGER NOT NULL, -- the low 32 bits
    revision INTEGER NOT NULL,
    until INTEGER NOT NULL,
    number INTEGER,
    id TEXT,
    name TEXT
, valid_from TEXT, valid_until TEXT) STRICT;
CREATE TABLE payments (
    number INTEGER PRIMARY KEY,
    time INTEGER NOT NULL,
    stay INTEGER NOT NULL,
    area TEXT NOT NULL,
    kind TEXT NOT NULL,
    amount INTEGER NOT NULL,
    currency TEXT NOT NULL,
    means TEXT NOT NULL,
    cashier TEXT NOT NULL,
    waived INTEGER NOT NULL,
    corrected_by TEXT,
    corrects INTEGER,
    shop TEXT,
    reason TEXT -- is removed by retention and erasing
) STRICT;
INSERT INTO "payments" VALUES(1,1798742274000,1798742270601078,'park','payment',250,'EUR','card','manager on the command line',0,NULL,NULL,NULL,NULL);
INSERT INTO "payments" VALUES(2,1798742275000,1798742270601078,'park','refund',-50,'EUR','card','manager on the command line',0,NULL,1,NULL,'Goodwill');
CREATE TABLE people (
    number INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    body TEXT,
    pin INTEGER,
    PRIMARY KEY (revision, number)
) STRICT, WITHOUT ROWID;
INSERT INTO "people" VALUES(1,3,'{"number":1,"name":"Ann","cards":["0x00000007"],"has_pin":false,"groups":["residents"],"floors":{"lift":[2]},"blocked":false}',NULL);
CREATE TABLE photos (number INTEGER PRIMARY KEY, digest TEXT NOT NULL, image BLOB NOT NULL) STRICT;
CREATE TABLE requests (
    key BLOB PRIMARY KEY,
    request BLOB NOT NULL,
    time INTEGER NOT NULL,
    status INTEGER, -- null until the request is answered
    person INTEGER, -- set if the response is about only this person
    is_erased INTEGER NOT NULL DEFAULT 0,
    response BLOB
) STRICT;
CREATE TABLE rules (revision INTEGER NOT NULL, body TEXT NOT NULL) STRICT;
INSERT INTO "rules" VALUES(5,'{"groups":{"residents":{"name":"residents","doors":[{"door":"lift","schedule":"always","floors":[1]}],"during_lockdown":false}},"schedules":{},"holidays":[],"doors":{"lift":{"takes":"either","anti_passback":false,"lift":true,"floor_names":{"0":"Garage","1":"Lobby","2":"Roof"}}},"blocks":[],"areas":{"park":{"name":"park","doors":["entry"],"capacity":20,"tariff":"hourly","free_for":[]}},"tariffs":{"hourly":{"name":"hourly","price":"2.50","per_seconds":3600,"free_seconds":0,"deduct_free":false,"day_cap":null,"calendar_days":false,"rates":[],"lost_fee":null,"discounts":[],"leave_seconds":900}},"imported":[],"handed_back":false}');
CREATE TABLE shifts (
    number INTEGER PRIMARY KEY,
    cashier TEXT NOT NULL,
    first INTEGER NOT NULL,
    last INTEGER NOT NULL,
    closed INTEGER NOT NULL,
    counted INTEGER
) STRICT;
INSERT INTO "shifts" VALUES(1,'manager on the command line',1,2,1798742276000,0);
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
INSERT INTO "site" VALUES(1798742224611,0,0,0,5,5,1798742276989,0,0);
CREATE TABLE standings (number INTEGER PRIMARY KEY, body TEXT NOT NULL) STRICT;
CREATE TABLE states (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (kind, name)
) STRICT;
INSERT INTO "states" VALUES('wiring','','{"doors":[{"name":"lift","line":"hall","port":"tcp://127.0.0.1:41293","protocol":"soyal","address":1,"channel":0,"controller":"hall/1"},{"name":"entry","line":"yard","port":"tcp://127.0.0.1:39443","protocol":"adel","address":null,"channel":0,"controller":null}],"keys":{"entry":1798742230745453,"lift":1798742230745452}}');
INSERT INTO "states" VALUES('address','','{"port":43549}');
INSERT INTO "states" VALUES('mirror','hall/1','{"table":{"dialect":"721e","capacity":3072,"has_dates":true,"seats":{"1":["000000070000010101",{}]},"zones":{"0":"400000010001000100010001000100010001000100010001000100010001","1":"C0000000059F0000059F0000059F0000059F0000059F0000059F0000059F","2":"400000000000000000000000000000000000000000000000000000000000","3":"400000000000000000000000000000000000000000000000000000000000","4":"400000000000000000000000000000000000000000000000000000000000","5":"400000000000000000000000000000000000000000000000000000000000","6":"400000000000000000000000000000000000000000000000000000000000","7":"400000000000000000000000000000000000000000000000000000000000","8":"400000000000000000000000000000000000000000000000000000000000","9":"400000000000000000000000000000000000000000000000000000000000","10":"400000000000000000000000000000000000000000000000000000000000","11":"400000000000000000000000000000000000000000000000000000000000","12":"400000000000000000000000000000000000000000000000000000000000","13":"400000000000000000000000000000000000000000000000000000000000","14":"400000000000000000000000000000000000000000000000000000000000","15":"400000000000000000000000000000000000000000000000000000000000","16":"400000000000000000000000000000000000000000000000000000000000","17":"400000000000000000000000000000000000000000000000000000000000","18":"400000000000000000000000000000000000000000000000000000000000","19":"400000000000000000000000000000000000000000000000000000000000","20":"400000000000000000000000000000000000000000000000000000000000","21":"400000000000000000000000000000000000000000000000000000000000","22":"400000000000000000000000000000000000000000000000000000000000","23":"400000000000000000000000000000000000000000000000000000000000","24":"400000000000000000000000000000000000000000000000000000000000","25":"400000000000000000000000000000000000000000000000000000000000","26":"400000000000000000000000000000000000000000000000000000000000","27":"400000000000000000000000000000000000000000000000000000000000","28":"400000000000000000000000000000000000000000000000000000000000","29":"400000000000000000000000000000000000000000000000000000000000","30":"400000000000000000000000000000000000000000000000000000000000","31":"400000000000000000000000000000000000000000000000000000000000","32":"400000000000000000000000000000000000000000000000000000000000","33":"400000000000000000000000000000000000000000000000000000000000","34":"400000000000000000000000000000000000000000000000000000000000","35":"400000000000000000000000000000000000000000000000000000000000","36":"400000000000000000000000000000000000000000000000000000000000","37":"400000000000000000000000000000000000000000000000000000000000","38":"400000000000000000000000000000000000000000000000000000000000","39":"400000000000000000000000000000000000000000000000000000000000","40":"400000000000000000000000000000000000000000000000000000000000","41":"400000000000000000000000000000000000000000000000000000000000","42":"400000000000000000000000000000000000000000000000000000000000","43":"400000000000000000000000000000000000000000000000000000000000","44":"400000000000000000000000000000000000000000000000000000000000","45":"400000000000000000000000000000000000000000000000000000000000","46":"400000000000000000000000000000000000000000000000000000000000","47":"400000000000000000000000000000000000000000000000000000000000","48":"400000000000000000000000000000000000000000000000000000000000","49":"400000000000000000000000000000000000000000000000000000000000","50":"400000000000000000000000000000000000000000000000000000000000","51":"400000000000000000000000000000000000000000000000000000000000","52":"400000000000000000000000000000000000000000000000000000000000","53":"400000000000000000000000000000000000000000000000000000000000","54":"400000000000000000000000000000000000000000000000000000000000","55":"400000000000000000000000000000000000000000000000000000000000","56":"400000000000000000000000000000000000000000000000000000000000","57":"400000000000000000000000000000000000000000000000000000000000","58":"400000000000000000000000000000000000000000000000000000000000","59":"400000000000000000000000000000000000000000000000000000000000","60":"400000000000000000000000000000000000000000000000000000000000","61":"400000000000000000000000000000000000000000000000000000000000","62":"400000000000000000000000000000000000000000000000000000000000","63":"400000000000000000000000000000000000000000000000000000000000"},"holidays":[],"settings":"00000000000050000126000800000001E24005DC05DC000005DC000005DC00000000000000000000000000000000000000000000000002100000000002BC0000","missing":[],"fixed_dates":{},"stand_ins":[],"doubtful_dates":[],"prepared":[],"floors":[[1,1,6]],"unadopted":{},"passback_exempt":[]},"ours":[{"card":7}],"unconfirmed":[],"unconfirmed_zones":[],"unfinished":{},"has_floor_rules":true,"needs_full_read":false,"remembered":{"image":[0,0,0,0,0,0,80,0,1,38,0,8,0,0,0,1,226,64,5,220,5,220,0,0,5,220,0,0,5,220,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,2,16,0,0,0,0,2,188,0,0],"must_restore":false},"is_handed_back":false,"stand_in_base":3832479593,"is_large":false,"shows_other_memory":false,"had_other_database":false}');
INSERT INTO "states" VALUES('passage','entry','null');
INSERT INTO "states" VALUES('log','hall/1','{"undeleted":null,"time":null,"run":0}');
INSERT INTO "states" VALUES('line','hall','{"port":"tcp://127.0.0.1:41293","status":"unknown","faults":[],"hours":[{"hour":499650,"seconds":[45,0,0],"exchanges":597,"errors":0}]}');
INSERT INTO "states" VALUES('door','lift','{"online":null,"trouble":null,"fault":null,"open":null,"forced":false,"left_open":false,"tamper":false,"jammed":false,"armed":null,"was_armed":false,"alarm_output":null,"display_works":null,"dispenser_empty":false,"fire":false,"held":null,"latched":false,"locked_out_until":null,"keypad_locked":false,"relay_latches":false,"found_unlocked":false,"gateway_decides":false,"lockdown_in_tables":"none","waits_for_gateway":false}');
INSERT INTO "states" VALUES('progress','hall/1','{"phase":"waiting","version":0,"percent":0,"seconds_left":null,"revocations":0,"trouble":null,"firmware":null,"missing":[],"overriding_settings":0,"database_looks_new":false}');
INSERT INTO "states" VALUES('line','yard','{"port":"tcp://127.0.0.1:39443","status":"unknown","faults":[],"hours":[{"hour":499650,"seconds":[45,0,0],"exchanges":277,"errors":0}]}');
INSERT INTO "states" VALUES('door','entry','{"online":null,"trouble":null,"fault":null,"open":null,"forced":false,"left_open":false,"tamper":false,"jammed":false,"armed":null,"was_armed":false,"alarm_output":null,"display_works":null,"dispenser_empty":false,"fire":false,"held":null,"latched":false,"locked_out_until":null,"keypad_locked":false,"relay_latches":false,"found_unlocked":false,"gateway_decides":false,"lockdown_in_tables":"none","waits_for_gateway":false}');
CREATE TABLE stays (
    id INTEGER PRIMARY KEY,
    area TEXT NOT NULL,
    ticket TEXT,
    person INTEGER,
    places INTEGER NOT NULL,
    entered INTEGER NOT NULL,
    ended INTEGER,
    outcome TEXT,
    paid INTEGER NOT NULL DEFAULT 0,
    paid_until INTEGER,
    leave_by INTEGER,
    credit INTEGER NOT NULL DEFAULT 0,
    revision INTEGER -- rises with each change that a running gateway has not made itself, and has to load
) STRICT;
INSERT INTO "stays" VALUES(1798742270601078,'park','1001',NULL,1,1798742270601,NULL,NULL,200,1798745870601,1798743174852,0,2);
CREATE TABLE ticks (number INTEGER PRIMARY KEY, time INTEGER NOT NULL, author TEXT NOT NULL) STRICT;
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
INSERT INTO "traffic" VALUES(1998602,1,0);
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
CREATE INDEX open_stays ON stays (area, id, places) WHERE ended IS NULL;
CREATE INDEX ended_stays ON stays (area, ended) WHERE ended IS NOT NULL;
CREATE INDEX stays_by_ticket ON stays (ticket) WHERE ticket IS NOT NULL;
CREATE INDEX stays_by_person ON stays (person) WHERE person IS NOT NULL;
CREATE INDEX named_stays_by_end ON stays (ended) WHERE coalesce(ticket, person) IS NOT NULL;
CREATE INDEX stays_by_revision ON stays (revision) WHERE revision IS NOT NULL;
CREATE INDEX payments_by_cashier ON payments (cashier);
CREATE INDEX payments_with_reason ON payments (time) WHERE reason IS NOT NULL;
CREATE INDEX payments_by_stay ON payments (stay);
CREATE INDEX payments_by_time ON payments (time);
CREATE TRIGGER payments_are_not_edited
    BEFORE UPDATE OF number, time, stay, area, kind, amount, currency, means, cashier, waived, corrected_by, corrects, shop
    ON payments
    BEGIN SELECT RAISE(ABORT, 'a payment cannot be edited'); END;
CREATE TRIGGER payments_are_not_deleted BEFORE DELETE ON payments
    BEGIN SELECT RAISE(ABORT, 'a payment cannot be deleted'); END;
CREATE INDEX shifts_by_cashier ON shifts (cashier, last);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('journal',18);
INSERT INTO "sqlite_sequence" VALUES('alarms',2);
COMMIT;
