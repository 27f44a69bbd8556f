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

-- The time of one car or person in an area. An open row without a holder corrects the area's count.
-- Retention and erasing remove only the holder, so the rows still tell how full an area was. Money is in hundredths.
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
CREATE INDEX open_stays ON stays (area, id, places) WHERE ended IS NULL;
CREATE INDEX ended_stays ON stays (area, ended) WHERE ended IS NOT NULL;
CREATE INDEX stays_by_ticket ON stays (ticket) WHERE ticket IS NOT NULL;
CREATE INDEX stays_by_person ON stays (person) WHERE person IS NOT NULL;
CREATE INDEX named_stays_by_end ON stays (ended) WHERE coalesce(ticket, person) IS NOT NULL;
CREATE INDEX stays_by_revision ON stays (revision) WHERE revision IS NOT NULL;

-- Money that was taken for a stay. A row names no driver, and is kept for ever.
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

-- The closed shifts. Each has the payments of its cashier that have numbers from `first` to `last`.
CREATE TABLE shifts (
    number INTEGER PRIMARY KEY,
    cashier TEXT NOT NULL,
    first INTEGER NOT NULL,
    last INTEGER NOT NULL,
    closed INTEGER NOT NULL,
    counted INTEGER
) STRICT;
CREATE INDEX shifts_by_cashier ON shifts (cashier, last);
