-- The last mishap of each condition (store, index, clock) that the program has recovered from, for the operator to hear of.
CREATE TABLE mishaps (
    condition TEXT PRIMARY KEY,
    at INTEGER NOT NULL,          -- Unix seconds
    message TEXT NOT NULL
) WITHOUT ROWID;
