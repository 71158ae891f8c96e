CREATE TABLE patrons (
    id TEXT PRIMARY KEY COLLATE NOCASE,
    name TEXT NOT NULL,
    email TEXT NOT NULL,
    address TEXT NOT NULL,
    profile TEXT NOT NULL,
    password TEXT,                -- a salted hash
    staff INTEGER NOT NULL,
    admin INTEGER NOT NULL,
    library TEXT NOT NULL
) WITHOUT ROWID;
CREATE INDEX patrons_with_password ON patrons (id) WHERE password IS NOT NULL;

-- Aleph's Z61.
CREATE TABLE profiles (
    id TEXT PRIMARY KEY COLLATE NOCASE,
    lines_per_page INTEGER NOT NULL,
    auto_full INTEGER NOT NULL,
    short_format INTEGER NOT NULL,
    short_tags TEXT NOT NULL,
    base TEXT NOT NULL,
    language TEXT NOT NULL,
    user_library TEXT NOT NULL,
    sub_library TEXT NOT NULL,
    permissions INTEGER NOT NULL, -- 1 links, 2 save, 4 course save, 8 SDI, 16 special request, 32 update address
    most_saved INTEGER NOT NULL,
    authority_notes INTEGER NOT NULL
) WITHOUT ROWID;

CREATE TABLE denials (
    profile TEXT NOT NULL COLLATE NOCASE,
    place INTEGER NOT NULL,       -- 1 to 8
    base TEXT NOT NULL,
    command TEXT NOT NULL,
    PRIMARY KEY (profile, place)
) WITHOUT ROWID;

-- What a patron has chosen for display. NULL follows the profile.
CREATE TABLE preferences (
    patron TEXT PRIMARY KEY COLLATE NOCASE,
    lines_per_page INTEGER,
    auto_full INTEGER,
    short_format INTEGER,
    language TEXT,
    sub_library TEXT,
    authority_notes INTEGER
) WITHOUT ROWID;
CREATE TRIGGER preferences_go_with_patron AFTER DELETE ON patrons BEGIN DELETE FROM preferences WHERE patron = old.id; END;
