-- Aleph's Z325. Days are yyyy-MM-dd in the site's time zone, and times are Unix seconds.
CREATE TABLE alerts (
    patron TEXT NOT NULL COLLATE NOCASE,
    sequence INTEGER NOT NULL,
    opened TEXT,
    expires TEXT,
    last_action INTEGER NOT NULL,
    name TEXT NOT NULL,
    print_format TEXT NOT NULL,
    interval_count INTEGER NOT NULL,
    interval_type TEXT NOT NULL,
    note TEXT NOT NULL,
    request TEXT NOT NULL,
    adjacency INTEGER NOT NULL,
    bases TEXT NOT NULL,
    address TEXT NOT NULL,
    subject TEXT NOT NULL,
    zero_results INTEGER NOT NULL,
    suspended_from TEXT,
    suspended_until TEXT,
    encoding TEXT NOT NULL,
    location TEXT NOT NULL,
    warned INTEGER NOT NULL,
    delivery TEXT NOT NULL,
    feed_token TEXT NOT NULL UNIQUE,
    letter_token TEXT NOT NULL UNIQUE,
    position INTEGER,             -- the journal number up to which news has been sent; NULL before the first run
    waiting TEXT NOT NULL,        -- row ids, apart by spaces, of news that was hidden or deleted when its turn came
    PRIMARY KEY (patron, sequence)
);

-- What a run found, for the feed and for the rest of a letter that was cut. Records are row ids of four bytes each.
CREATE TABLE announcements (
    patron TEXT NOT NULL COLLATE NOCASE,
    sequence INTEGER NOT NULL,
    position INTEGER NOT NULL,
    at INTEGER NOT NULL,
    records BLOB NOT NULL,
    PRIMARY KEY (patron, sequence, position)
);

CREATE TRIGGER alerts_go_with_patron AFTER DELETE ON patrons BEGIN DELETE FROM alerts WHERE patron = old.id; END;
CREATE TRIGGER announcements_go_with_alert AFTER DELETE ON alerts BEGIN DELETE FROM announcements WHERE patron = old.patron AND sequence = old.sequence; END;

-- Mail that has not been handed over yet, as the bytes to be sent.
CREATE TABLE letters (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    recipient TEXT NOT NULL,
    queued INTEGER NOT NULL,
    attempts INTEGER NOT NULL,
    next_attempt INTEGER NOT NULL,
    fault TEXT NOT NULL,
    message BLOB NOT NULL
);
CREATE INDEX letters_by_next_attempt ON letters (next_attempt);
