-- The files of this folder are named VERSION.feature.sql. A store at format N has had every file up to N applied, in name order.
-- A released file never changes: a later format adds a file with the next number.

CREATE TABLE facts (name TEXT PRIMARY KEY, value) WITHOUT ROWID;
INSERT INTO facts VALUES ('store', lower(hex(randomblob(16)))), ('journal head', 0), ('journal start', 0);

CREATE TABLE remembered_settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE databases (
    name TEXT PRIMARY KEY,
    authority INTEGER NOT NULL,
    records INTEGER NOT NULL DEFAULT 0
) WITHOUT ROWID;
INSERT INTO databases (name, authority) VALUES ('UNICORN', 0), ('AUTHORITY', 1);

-- A deleted record keeps its row, without content, so that row ids are never reused.
CREATE TABLE records (
    id INTEGER PRIMARY KEY,
    database TEXT NOT NULL,
    location TEXT NOT NULL,
    control_number TEXT NOT NULL,
    changed INTEGER NOT NULL,     -- the journal number of the last change to it, its items or its holdings
    withheld INTEGER NOT NULL,    -- 1 deleted, 2 hidden by command, 4 suppressed by the export
    arrived INTEGER NOT NULL,     -- it has been public
    hash INTEGER NOT NULL,
    own_serials BLOB,             -- the 927s composed from its own holdings fields
    holdings BLOB,                -- all its 926s and 927s, rewritten with each change so that delivery reads one row
    marc BLOB
);
CREATE UNIQUE INDEX records_by_key ON records (database, location, control_number);

CREATE TABLE items (
    id INTEGER PRIMARY KEY,
    record INTEGER NOT NULL,
    embedded INTEGER NOT NULL,
    arrived INTEGER NOT NULL,
    hidden INTEGER,
    barcode TEXT, library TEXT, location TEXT, call_number TEXT, type TEXT, copy TEXT, due_date TEXT, status TEXT, process_status TEXT,
    enumeration_a TEXT, enumeration_b TEXT, enumeration_c TEXT, enumeration_d TEXT, note TEXT
);
CREATE INDEX items_by_record ON items (record);
CREATE INDEX items_by_barcode ON items (barcode) WHERE barcode IS NOT NULL;

-- MARC holdings records. Those without a 004 share their title's id, and are numbered from 1 within that group.
CREATE TABLE holdings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    database TEXT NOT NULL,
    location TEXT NOT NULL,
    control_number TEXT NOT NULL,
    member INTEGER NOT NULL,
    title_number TEXT NOT NULL,
    hash INTEGER NOT NULL,
    serials BLOB,
    marc BLOB NOT NULL
);
CREATE UNIQUE INDEX holdings_by_key ON holdings (database, location, control_number, member);
CREATE INDEX holdings_by_title ON holdings (database, location, title_number);

-- Aleph's Z07 and Z07P in one: a numbered, timestamped trigger for each change. Followers keep their cursors.
CREATE TABLE journal (change INTEGER PRIMARY KEY, record INTEGER NOT NULL, at INTEGER NOT NULL);
CREATE TABLE cursors (follower TEXT PRIMARY KEY, change INTEGER NOT NULL) WITHOUT ROWID;

-- Aleph's Z324. Old stock has 0 for at and change, and is stored only once it can no longer be derived from the items.
CREATE TABLE ready (
    record INTEGER NOT NULL,
    location TEXT NOT NULL,
    enumeration TEXT NOT NULL,    -- four levels, apart by tabs
    at INTEGER NOT NULL,          -- Unix seconds
    change INTEGER NOT NULL,
    run INTEGER NOT NULL,         -- the run that wrote it, and what to go back to if that turns out to be old stock
    earlier_at INTEGER NOT NULL,
    earlier_change INTEGER NOT NULL,
    PRIMARY KEY (record, location)
) WITHOUT ROWID;
CREATE INDEX ready_by_change ON ready (change) WHERE change > 0;

-- Runs whose arrivals may yet turn out to be old stock, each named by its first journal number that made a ready row.
CREATE TABLE open_runs (run INTEGER PRIMARY KEY);
