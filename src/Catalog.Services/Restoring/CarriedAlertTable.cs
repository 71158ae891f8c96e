using Catalog.Index.Storage;

namespace Catalog.Services.Restoring;

/// <summary>
/// The part of a <see cref="CarryOver"/> that copies how far the alerts have come. An alert is the same in both stores
/// if it has the same letter token.
/// </summary>
internal static class CarriedAlertTable
{
    /// <summary>Followed by its letter token, the name of the fact that a restore has dropped an alert.</summary>
    private const string Dropped = "alert dropped ";

    /// <summary>With the later ready rows, a title that is loaded again is no new arrival.</summary>
    public static void CopyReadyRows(Connection connection) => connection.Execute(
        """
        INSERT OR REPLACE INTO main.ready
        SELECT row_ids.restored_id, location, enumeration, at, change, run, earlier_at, earlier_change
        FROM replaced.ready AS later
        JOIN row_ids ON row_ids.replaced_id = later.record
        """);

    /// <summary>Copies each alert's position, and that its patron has been warned of its expiry.</summary>
    public static void CopyProgress(Connection connection)
    {
        connection.Execute(
            """
            UPDATE main.alerts SET position = later.position, last_action = later.last_action
            FROM replaced.alerts AS later
            WHERE later.letter_token = alerts.letter_token AND later.position IS NOT NULL
            """);
        connection.Execute(
            """
            UPDATE main.alerts SET warned = 1
            FROM replaced.alerts AS later
            WHERE later.letter_token = alerts.letter_token AND later.warned
            """);
    }

    /// <summary>Whoever has unsubscribed since the backup stays so.</summary>
    public static void EndUnsubscribed(Connection connection)
    {
        connection.Execute("INSERT OR REPLACE INTO main.ended_alerts SELECT * FROM replaced.ended_alerts");
        connection.Execute(
            """
            DELETE FROM main.alerts
            WHERE letter_token NOT IN (SELECT letter_token FROM replaced.alerts)
                AND (patron, sequence) IN (SELECT patron, sequence FROM replaced.ended_alerts)
            """);
    }

    /// <summary>
    /// Has the alerts that were deleted since the backup go on from that position, since nothing tells how far they had
    /// come. One that an earlier restore dropped has not run since, and keeps its place.
    /// </summary>
    public static void ResumeDeleted(Connection connection, long position) => connection.Execute(
        """
        UPDATE main.alerts SET position = ?1
        WHERE letter_token NOT IN (SELECT letter_token FROM replaced.alerts)
            AND ?2 || letter_token NOT IN (SELECT name FROM replaced.facts)
        """,
        position, Dropped);

    /// <summary>Notes the alerts that this restore drops, in case a later one brings them back.</summary>
    public static void NoteDropped(Connection connection) => connection.Execute(
        """
        INSERT OR REPLACE INTO main.facts
        SELECT ? || letter_token, 1 FROM replaced.alerts
        WHERE letter_token NOT IN (SELECT letter_token FROM main.alerts)
        """,
        Dropped);

    /// <summary>
    /// Copies the titles that wait to be announced, and those that have been. They are lists of row ids, so both stores
    /// must number the records alike.
    /// </summary>
    public static void CopyListsOfRecords(Connection connection)
    {
        connection.Execute(
            """
            UPDATE main.alerts SET waiting = later.waiting
            FROM replaced.alerts AS later
            WHERE later.letter_token = alerts.letter_token
            """);
        connection.Execute(
            """
            INSERT OR REPLACE INTO main.announcements
            SELECT found.*
            FROM replaced.announcements AS found
            JOIN replaced.alerts AS later USING (patron, sequence)
            JOIN main.alerts AS kept USING (patron, sequence, letter_token)
            """);
    }
}
