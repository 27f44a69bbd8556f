-- People and groups can have lift floors. An earlier release would drop them, so it must refuse this database.

-- The alarms that nobody has acknowledged. An alarm that happens again is counted in the same row. `seq` is that of its
-- latest entry, and is 0 if a restore has taken the entry away.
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
