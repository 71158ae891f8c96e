-- The day on which the patron last made or changed the alert on the web. Its letters of that day count towards their limit.
ALTER TABLE alerts ADD COLUMN edited TEXT;

-- What a table last called the alert and asked for, by which that table's row is known after the patron has changed both.
ALTER TABLE alerts ADD COLUMN imported_name TEXT NOT NULL DEFAULT '';
ALTER TABLE alerts ADD COLUMN imported_request TEXT NOT NULL DEFAULT '';
UPDATE alerts SET imported_name = name, imported_request = request;

CREATE INDEX alerts_by_name ON alerts (patron, name COLLATE NOCASE, sequence);
CREATE INDEX alerts_by_request ON alerts (patron, request, location, sequence);

-- Alerts that their patrons have deleted or unsubscribed from, which an import must not bring back.
-- One that was changed since its import has two rows: as it was imported, and as it was in the end.
CREATE TABLE ended_alerts (
    patron TEXT NOT NULL COLLATE NOCASE,
    sequence INTEGER NOT NULL,
    name TEXT NOT NULL COLLATE NOCASE,
    request TEXT NOT NULL,
    location TEXT NOT NULL,
    at INTEGER NOT NULL,          -- Unix seconds
    PRIMARY KEY (patron, sequence, name, request)
);
CREATE INDEX ended_alerts_by_name ON ended_alerts (patron, name);
CREATE INDEX ended_alerts_by_request ON ended_alerts (patron, request);

-- Email addresses that were given on the web. One moves to its patron or alert when the link in its letter is used.
CREATE TABLE unconfirmed_addresses (
    patron TEXT NOT NULL COLLATE NOCASE,
    sequence INTEGER NOT NULL,    -- the alert whose second address it is to be; 0 for the patron's own
    address TEXT NOT NULL,
    token TEXT NOT NULL UNIQUE,
    asked INTEGER NOT NULL,       -- Unix seconds
    PRIMARY KEY (patron, sequence)
);

-- A row for each letter that a patron has caused within the last hour.
CREATE TABLE caused_letters (patron TEXT NOT NULL COLLATE NOCASE, at INTEGER NOT NULL);
CREATE INDEX caused_letters_by_patron ON caused_letters (patron);

CREATE TRIGGER mail_history_goes_with_patron AFTER DELETE ON patrons BEGIN
    DELETE FROM ended_alerts WHERE patron = old.id;
    DELETE FROM unconfirmed_addresses WHERE patron = old.id;
    DELETE FROM caused_letters WHERE patron = old.id;
END;

CREATE TRIGGER unconfirmed_address_goes_with_alert AFTER DELETE ON alerts BEGIN
    DELETE FROM unconfirmed_addresses WHERE patron = old.patron AND sequence = old.sequence;
END;
