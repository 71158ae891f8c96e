using Catalog.Index.Storage;
using Catalog.Services.Publishing;

namespace Catalog.Services.Restoring;

/// <summary>The part of a <see cref="CarryOver"/> that copies what harvesters and recipients have been given.</summary>
internal static class CarriedPublicationTable
{
    /// <summary>No true stamp is so large.</summary>
    private const long AboveTrueStamps = 1L << 61;

    /// <summary>
    /// Moves the backup's stamps above all true ones, in their order. Whatever is still there after <see cref="Copy"/>
    /// is a row that only the backup has.
    /// </summary>
    /// <returns>The stamp after which they now lie.</returns>
    public static Stamp SetStampsAside(Connection connection)
    {
        connection.Execute("UPDATE main.published SET stamp = stamp + ?", AboveTrueStamps);
        return new Stamp(AboveTrueStamps);
    }

    public static void Copy(Connection connection)
    {
        MatchSets(connection);
        connection.Execute(
            """
            INSERT OR REPLACE INTO main.published
            SELECT set_ids.restored_id, row_ids.restored_id, later.hash, later.stamp
            FROM replaced.published AS later
            JOIN set_ids ON set_ids.replaced_id = later.set_id
            JOIN row_ids ON row_ids.replaced_id = later.record
            """);
        connection.Execute(
            """
            INSERT OR REPLACE INTO main.recipients
            SELECT later.name, set_ids.restored_id, later.stamp
            FROM replaced.recipients AS later
            JOIN set_ids ON set_ids.replaced_id = later.set_id
            """);

        // An empty definition makes the publisher go through all records again.
        connection.Execute(
            """
            UPDATE main.publishing
            SET definition = '', last_stamp = max(last_stamp, (SELECT last_stamp FROM replaced.publishing))
            """);
    }

    /// <summary>Makes the temporary table set_ids, which gives the restored id for each replaced set.</summary>
    private static void MatchSets(Connection connection)
    {
        connection.Execute("INSERT OR IGNORE INTO main.published_sets (name) SELECT name FROM replaced.published_sets");
        connection.Execute(
            """
            CREATE TEMP TABLE set_ids AS
            SELECT later.id AS replaced_id, kept.id AS restored_id
            FROM replaced.published_sets AS later
            JOIN main.published_sets AS kept USING (name)
            """);
    }
}
