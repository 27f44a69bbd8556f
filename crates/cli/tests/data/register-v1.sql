PRAGMA application_id = 1113876291;
PRAGMA user_version = 1;
CREATE TABLE changes (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    subject TEXT NOT NULL UNIQUE,
    body TEXT NOT NULL
) STRICT;
INSERT INTO changes VALUES(1,'member 1798736400000000','{"member":[1798736400000000,{"name":"Åse Berg","family":"Berg","id":"17","club":"Lakeside","class":"D21","cards":[204622,197815],"is_provisional":false}]}');
INSERT INTO changes VALUES(3,'member 1798736400000001','{"member":[1798736400000001,null]}');
INSERT INTO changes VALUES(4,'card 501200','{"lent":[501200,null]}');
INSERT INTO changes VALUES(6,'card 501201','{"lent":[501201,{"name":"Ben Heath","club":"","event":"Club evening","date":"2026-12-31"}]}');
INSERT INTO changes VALUES(8,'card 501202','{"not_lent":501202}');
