-- How far each source has been pulled. A restore takes this back with the records, so that the next pull brings again
-- what the backup lacks. Times are Unix seconds.
CREATE TABLE source_places (
    source TEXT PRIMARY KEY,
    stock TEXT NOT NULL,          -- a hash of the settings that say which records are meant, and where they go
    request TEXT NOT NULL,        -- a hash of the settings that say how they are asked for and read
    prefix TEXT,
    since BIGINT,                 -- every change before this time of the provider's has been pulled
    has_stock INTEGER NOT NULL,   -- a full pull has ended, so what comes now is news
    last_full BIGINT,
    pass BIGINT NOT NULL,         -- counts the full lists that have been begun
    held_back TEXT,               -- why the last full pull deleted nothing

    -- The list that is under way
    unfinished TEXT,
    token TEXT,
    began BIGINT,
    highest BIGINT
);

-- How the last pull of each source went.
CREATE TABLE source_outcomes (
    source TEXT PRIMARY KEY,
    tried BIGINT NOT NULL,
    succeeded BIGINT,
    not_before BIGINT,            -- the provider has asked to be left alone until then
    summary TEXT NOT NULL,
    failure TEXT,
    rejected BIGINT NOT NULL
);

-- The records that each OAI identifier has brought. A deleted header has nothing but the identifier.
CREATE TABLE source_records (
    source TEXT NOT NULL,
    identifier TEXT NOT NULL,
    kind INTEGER NOT NULL,
    control_number TEXT NOT NULL,
    database TEXT NOT NULL,
    location TEXT NOT NULL,
    pass BIGINT NOT NULL,         -- the pass in which it was last seen
    added_in BIGINT,              -- the pass in which it was new to the catalogue
    PRIMARY KEY (source, identifier, kind, control_number)
) WITHOUT ROWID;
CREATE INDEX source_records_by_record ON source_records (control_number, database, location);
