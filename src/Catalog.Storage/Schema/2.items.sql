-- Where a copy belongs, while it is somewhere else.
ALTER TABLE items ADD COLUMN home_library TEXT;
ALTER TABLE items ADD COLUMN home_location TEXT;

-- Items that a table has hidden. A row outlives its item, which may go with its record and come back.
CREATE TABLE hidden_barcodes (
    database TEXT NOT NULL,
    location TEXT NOT NULL,
    barcode TEXT NOT NULL,
    deleted INTEGER NOT NULL DEFAULT 0,    -- a table has since deleted the item
    PRIMARY KEY (database, location, barcode)
) WITHOUT ROWID;

-- Format 1 did not say who had hidden an item. The next change works that out for these records, from what they list.
CREATE TABLE unsorted_hidden_items (record INTEGER PRIMARY KEY);
INSERT INTO unsorted_hidden_items SELECT DISTINCT record FROM items WHERE hidden AND barcode IS NOT NULL;

-- The presets that have found items in a database, or in a location of a union database.
CREATE TABLE found_presets (
    database TEXT NOT NULL,
    location TEXT NOT NULL,
    preset TEXT NOT NULL,
    applied INTEGER NOT NULL,              -- its tags have been withheld from the records that were there before
    PRIMARY KEY (database, location, preset)
) WITHOUT ROWID;
