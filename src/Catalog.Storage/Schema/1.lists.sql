-- What patrons save from the web catalogue. The list without a name is the basket; the others are course reading lists.
CREATE TABLE saved_records (
    id INTEGER PRIMARY KEY,
    patron TEXT NOT NULL COLLATE NOCASE,
    list TEXT NOT NULL COLLATE NOCASE,
    record INTEGER NOT NULL,
    UNIQUE (patron, list, record)
);

CREATE TABLE special_requests (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    patron TEXT NOT NULL COLLATE NOCASE,
    at INTEGER NOT NULL,          -- Unix seconds
    title TEXT NOT NULL,
    author TEXT NOT NULL,
    details TEXT NOT NULL
);

CREATE TRIGGER lists_go_with_patron AFTER DELETE ON patrons BEGIN
    DELETE FROM saved_records WHERE patron = old.id;
    DELETE FROM special_requests WHERE patron = old.id;
END;
