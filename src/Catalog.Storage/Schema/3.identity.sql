-- The number by which its library system knows a title, such as Koha's 999 $c. A row outlives its title's deletion.
CREATE TABLE system_numbers (
    record INTEGER PRIMARY KEY,
    source TEXT NOT NULL,         -- where the record has it, such as 999c
    number TEXT NOT NULL
);
CREATE INDEX system_numbers_by_number ON system_numbers (number);

-- Records whose 926s and 927s were composed by the rules of an earlier format. The next change composes them anew.
CREATE TABLE outdated_holdings (record INTEGER PRIMARY KEY);

-- A copy in process showed its shelf.
INSERT INTO outdated_holdings SELECT DISTINCT record FROM items WHERE process_status <> '';

-- A holdings record whose 004 names no title was served with none.
INSERT INTO outdated_holdings
SELECT DISTINCT records.id FROM holdings JOIN records
    ON records.database = holdings.database AND records.location = holdings.location
    AND records.control_number = holdings.control_number
WHERE holdings.title_number <> holdings.control_number
    AND records.id NOT IN (SELECT record FROM outdated_holdings)
    AND NOT EXISTS (SELECT 1 FROM records AS named WHERE named.database = holdings.database
        AND named.location = holdings.location AND named.control_number = holdings.title_number);
