using Catalog.Index.Storage;

namespace Catalog.Services.Restoring;

/// <summary>The part of a <see cref="CarryOver"/> that copies what tells of events, and not of the catalogue.</summary>
internal static class CarriedHistoryTable
{
    private static readonly string[] TablesThatStay =
        ["letters", "caused_letters", "staff_log", "loads", "remembered_settings"];

    public static void Copy(Connection connection)
    {
        // A letter's number is part of its file's name in the outbox.
        StoreFile.ContinueRowIds(connection, table: "letters", CarryOver.Replaced);
        foreach (var table in TablesThatStay)
        {
            connection.Execute($"DELETE FROM main.{table}");
            connection.Execute($"INSERT INTO main.{table} SELECT * FROM replaced.{table}");
        }

        // The dates that a wrong clock gave to harvesters are still out there.
        connection.Execute("INSERT OR REPLACE INTO main.facts SELECT * FROM replaced.facts WHERE name LIKE 'clock %'");
    }
}
