-- Each member and each lent card has one row, which a change replaces. The new row has a higher `seq`, so another
-- program can find what has changed.
CREATE TABLE changes (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    subject TEXT NOT NULL UNIQUE,
    body TEXT NOT NULL
) STRICT;
