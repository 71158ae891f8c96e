using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Services.Publishing;

namespace Catalog.Services.Restoring;

/// <summary>
/// A restore takes the catalogue back, but not the world. This copies what the world has been told since the backup
/// from the store that is being replaced, which the SQL calls "replaced", into the backup's copy, which it calls "main".
/// </summary>
/// <param name="earliestStamp">No harvester has been given a later date.</param>
internal sealed class CarryOver(Connection restored, Stamp earliestStamp, DateTimeOffset now)
{
    /// <summary>Added to the stamp of a row that needs a new one. No true stamp is so large.</summary>
    private const long NeedsStamp = 1L << 61;

    /// <summary>A record that was added since gets a row as a deleted one, for its tombstone and its arrival to refer to.</summary>
    private const string Records = """
        INSERT OR IGNORE INTO main.databases (name, authority) SELECT name, authority FROM replaced.databases;

        INSERT INTO main.records (database, location, control_number, changed, withheld, arrived, hash)
        SELECT database, location, control_number, 0, 1, arrived, 0 FROM replaced.records AS later
        WHERE NOT EXISTS (
            SELECT 1 FROM main.records
            WHERE database = later.database AND location = later.location AND control_number = later.control_number)
        ORDER BY id;

        CREATE TEMP TABLE row_ids (replaced_id INTEGER PRIMARY KEY, restored_id INTEGER NOT NULL);
        INSERT INTO row_ids
        SELECT later.id, kept.id FROM replaced.records AS later JOIN main.records AS kept USING (database, location, control_number);
        """;

    /// <summary>What harvesters hold. The publisher then compares every record with that, and publishes the differences.</summary>
    private const string Publications = """
        INSERT OR IGNORE INTO main.published_sets (name) SELECT name FROM replaced.published_sets;
        CREATE TEMP TABLE set_ids AS
        SELECT later.id AS replaced_set, kept.id AS restored_set
        FROM replaced.published_sets AS later JOIN main.published_sets AS kept USING (name);

        INSERT OR REPLACE INTO main.published
        SELECT restored_set, restored_id, hash, stamp
        FROM replaced.published JOIN set_ids ON replaced_set = set_id JOIN row_ids ON replaced_id = record;

        INSERT OR REPLACE INTO main.recipients
        SELECT name, restored_set, stamp FROM replaced.recipients JOIN set_ids ON replaced_set = set_id;

        UPDATE main.publishing SET definition = '', last_stamp = max(last_stamp, (SELECT last_stamp FROM replaced.publishing));
        """;

    /// <summary>With the later ready rows, a title that is loaded again is no new arrival.</summary>
    private const string Alerts = """
        INSERT OR REPLACE INTO main.ready
        SELECT restored_id, location, enumeration, at, change, run, earlier_at, earlier_change
        FROM replaced.ready JOIN row_ids ON replaced_id = record;

        UPDATE main.alerts
        SET position = later.position, last_action = later.last_action
        FROM replaced.alerts AS later WHERE later.letter_token = alerts.letter_token AND later.position IS NOT NULL;

        UPDATE main.alerts SET warned = 1
        FROM replaced.alerts AS later WHERE later.letter_token = alerts.letter_token AND later.warned;

        -- Whoever has unsubscribed since stays so.
        INSERT OR REPLACE INTO main.ended_alerts SELECT * FROM replaced.ended_alerts;
        DELETE FROM main.alerts
        WHERE letter_token NOT IN (SELECT letter_token FROM replaced.alerts)
            AND (patron, sequence) IN (SELECT patron, sequence FROM replaced.ended_alerts);

        -- Nothing tells how far any other alert had come when it was deleted, so it goes on from now.
        -- One that an earlier restore dropped has not run since, and keeps its place.
        UPDATE main.alerts SET position = (SELECT value FROM main.facts WHERE name = 'journal head')
        WHERE letter_token NOT IN (SELECT letter_token FROM replaced.alerts)
            AND 'alert dropped ' || letter_token NOT IN (SELECT name FROM replaced.facts);

        INSERT OR REPLACE INTO main.facts
        SELECT 'alert dropped ' || letter_token, 1 FROM replaced.alerts
        WHERE letter_token NOT IN (SELECT letter_token FROM main.alerts);
        """;

    /// <summary>These hold lists of row ids, so they can be copied only if both stores number the records alike.</summary>
    private const string ListsOfRecords = """
        UPDATE main.alerts SET waiting = later.waiting
        FROM replaced.alerts AS later WHERE later.letter_token = alerts.letter_token;

        INSERT OR REPLACE INTO main.announcements
        SELECT found.* FROM replaced.announcements AS found
        JOIN replaced.alerts AS later USING (patron, sequence)
        JOIN main.alerts AS kept USING (patron, sequence, letter_token);
        """;

    /// <summary>They tell of what has happened, and not of the catalogue.</summary>
    private static readonly string[] TablesThatStay = ["letters", "caused_letters", "staff_log", "loads", "remembered_settings"];

    public List<string> Warnings { get; } = [];

    /// <returns>Why that store cannot tell all that has gone out since the backup; null if it has.</returns>
    public string? From(string replacedPath)
    {
        var doubt = DoubtAbout(replacedPath);
        StoreFile.Attach(restored, replacedPath, alias: "replaced");
        try
        {
            restored.Execute("BEGIN");
            restored.Execute("UPDATE main.published SET stamp = stamp + ?", NeedsStamp);
            restored.RunScript(Records);
            restored.RunScript(Publications);
            Restamp(after: new Stamp(NeedsStamp));
            if (doubt is null)
            {
                CarryAlerts();
            }

            restored.Execute("COMMIT");
            return doubt;
        }
        finally
        {
            restored.RollBack();
            StoreFile.Detach(restored, alias: "replaced");
        }
    }

    public void RepublishEverything() => Restamp(after: default);

    private string? DoubtAbout(string replacedPath)
    {
        using var replaced = StoreFile.Open(replacedPath);
        if (Facts.Read(replaced, "store") != Facts.Read(restored, "store"))
        {
            return "The store that was replaced is not the one that the backup was made from.";
        }

        return StoreOrigin.IsCopy(replaced, replacedPath) ? "The store that was replaced was itself a copy." : null;
    }

    private void Restamp(Stamp after)
    {
        var next = Math.Max(earliestStamp.Microseconds, PublishedTable.LastStamp(restored).Microseconds + 1);
        PublishedTable.Restamp(restored, after, new Stamp(next));
    }

    private void CarryAlerts()
    {
        ContinueJournalNumbers();
        restored.RunScript(Alerts);

        // A letter's number is part of its file's name in the outbox.
        StoreFile.ContinueRowIds(restored, table: "letters", alias: "replaced");
        if (restored.Number("SELECT count(*) FROM row_ids WHERE replaced_id != restored_id") == 0)
        {
            restored.RunScript(ListsOfRecords);
        }

        foreach (var table in TablesThatStay)
        {
            restored.RunScript($"DELETE FROM main.{table}; INSERT INTO main.{table} SELECT * FROM replaced.{table}");
        }

        // The dates that a wrong clock gave to harvesters are still out there.
        restored.Execute("INSERT OR REPLACE INTO main.facts SELECT * FROM replaced.facts WHERE name LIKE 'clock %'");
        WarnOfLosses();
    }

    // Alerts go by journal numbers, so none may be used twice. A change to the last record takes the followers over the gap.
    private void ContinueJournalNumbers()
    {
        var head = restored.Number("SELECT value FROM replaced.facts WHERE name = 'journal head'");
        if (head > Journal.Head(restored))
        {
            var rowId = RecordTable.LastRowId(restored);
            restored.Execute("UPDATE main.records SET changed = ? WHERE id = ?", head, rowId);
            Journal.Append(restored, head, rowId, now);
            Journal.SaveHead(restored, head);
        }
    }

    private void WarnOfLosses()
    {
        (string Noun, string Fate, string Rows)[] differences =
        [
            ("alert", "made since the backup: lost", "letter_token FROM replaced.alerts EXCEPT SELECT letter_token FROM main.alerts"),
            ("patron", "added since the backup: lost", "id FROM replaced.patrons EXCEPT SELECT id FROM main.patrons"),
            ("patron", "deleted since the backup: back again", "id FROM main.patrons EXCEPT SELECT id FROM replaced.patrons"),
            ("password", "changed since the backup: the old one works again",
                "id FROM main.patrons AS kept JOIN replaced.patrons AS later USING (id) WHERE kept.password IS NOT later.password"),
            ("patron", "given other rights since the backup: the old ones hold again",
                """
                id FROM main.patrons AS kept JOIN replaced.patrons AS later USING (id)
                WHERE (kept.staff, kept.admin, kept.library, kept.profile) != (later.staff, later.admin, later.library, later.profile)
                """),
            ("profile", "made or given other permissions since the backup: as before again",
                "id, permissions, user_library FROM replaced.profiles EXCEPT SELECT id, permissions, user_library FROM main.profiles"),
            ("item", "hidden since the backup: shown again",
                "barcode FROM replaced.items WHERE hidden "
                + "INTERSECT SELECT barcode FROM main.items WHERE barcode NOT NULL AND hidden IS NOT 1"),
            ("denial", "made since the backup: lifted", "* FROM replaced.denials EXCEPT SELECT * FROM main.denials"),
            ("record", "hidden since the backup: shown again",
                """
                1 FROM replaced.records AS later JOIN row_ids ON replaced_id = later.id
                JOIN main.records AS kept ON kept.id = restored_id WHERE later.withheld & 6 != 0 AND kept.withheld = 0
                """),
        ];
        foreach (var (noun, fate, rows) in differences)
        {
            var count = restored.Number($"SELECT count(*) FROM (SELECT {rows})");
            if (count > 0)
            {
                Warnings.Add($"{LoadReport.Counted(count, noun)} {fate}.");
            }
        }
    }
}
