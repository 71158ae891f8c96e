-- The order of a patron's result lists, by its name on the search page. NULL is the usual order.
ALTER TABLE preferences ADD COLUMN sort_order TEXT;

-- Who is signed in to the pages. A cookie counts only while its row is here, so emptying the table signs everybody out.
CREATE TABLE sessions (
    id TEXT PRIMARY KEY,
    patron TEXT NOT NULL COLLATE NOCASE,
    started INTEGER NOT NULL      -- Unix seconds
) WITHOUT ROWID;
CREATE INDEX sessions_by_patron ON sessions (patron, started);

CREATE TRIGGER sessions_go_with_patron AFTER DELETE ON patrons BEGIN
    DELETE FROM sessions WHERE patron = old.id;
END;

CREATE TRIGGER sessions_go_with_password AFTER UPDATE OF password ON patrons WHEN old.password IS NOT new.password BEGIN
    DELETE FROM sessions WHERE patron = old.id;
END;

-- What staff did or were refused, on the pages and on the command line.
CREATE TABLE staff_log (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    at INTEGER NOT NULL,          -- Unix seconds
    who TEXT NOT NULL,
    library TEXT NOT NULL,        -- where they worked at the time
    action TEXT NOT NULL,
    subject TEXT NOT NULL,
    refused INTEGER NOT NULL,
    details TEXT NOT NULL
);
CREATE INDEX staff_log_by_outcome ON staff_log (refused, id);
