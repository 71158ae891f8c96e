-- Aleph's Z00P, without the copy of the record. The whole catalogue is set 0.
CREATE TABLE published (
    set_id INTEGER NOT NULL,
    record INTEGER NOT NULL,
    hash INTEGER,                 -- of the record as delivered; NULL for a tombstone
    stamp INTEGER NOT NULL,       -- Unix microseconds; no two rows have the same, and a later row has a higher one
    PRIMARY KEY (set_id, record)
) WITHOUT ROWID;
CREATE INDEX published_in_order ON published (set_id, stamp);

-- A set that the settings no longer name keeps its rows, so that its harvesters get their tombstones if it returns.
CREATE TABLE published_sets (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE COLLATE NOCASE);
INSERT INTO published_sets VALUES (0, '');

-- One row. When the definition changes, an extract goes through the records up to the one that was then the last.
CREATE TABLE publishing (definition TEXT NOT NULL, extracted INTEGER NOT NULL, extract_end INTEGER NOT NULL, last_stamp INTEGER NOT NULL);
INSERT INTO publishing VALUES ('', 0, 0, 0);

CREATE TABLE recipients (name TEXT NOT NULL COLLATE NOCASE, set_id INTEGER NOT NULL, stamp INTEGER NOT NULL, PRIMARY KEY (name, set_id)) WITHOUT ROWID;
