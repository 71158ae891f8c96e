-- The keys under which an authority record has given see-references to published titles. When the record changes or
-- goes, they find the titles that used it before.
CREATE TABLE published_links (
    authority INTEGER NOT NULL,
    heading_key TEXT NOT NULL,
    PRIMARY KEY (authority, heading_key)
);

-- Z07P rows that the journal does not have: titles to be published again because an authority record has changed.
CREATE TABLE authority_triggers (
    record INTEGER NOT NULL PRIMARY KEY,
    at BIGINT NOT NULL            -- Unix milliseconds
);
