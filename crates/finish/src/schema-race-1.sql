-- An event is the sum of its changes. Rows are only ever added, so a read stays as it came.
CREATE TABLE changes (
    seq INTEGER PRIMARY KEY,
    time INTEGER NOT NULL,
    body TEXT NOT NULL
) STRICT;
