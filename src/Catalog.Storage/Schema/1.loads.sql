-- The reports of the latest loads. Summary and problems are lines of text.
CREATE TABLE loads (
    id INTEGER PRIMARY KEY,
    time INTEGER NOT NULL,
    files TEXT NOT NULL,
    clean INTEGER NOT NULL,
    summary TEXT NOT NULL,
    problems TEXT NOT NULL
) STRICT;
