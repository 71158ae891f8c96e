-- A dropped database keeps its row, as a deleted record does, since its tombstones are still harvested.
ALTER TABLE databases ADD COLUMN dropped INTEGER NOT NULL DEFAULT 0;
