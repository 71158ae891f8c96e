using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>The stored <see cref="Sessions"/>. Their starts are in seconds since 1970.</summary>
internal static class SessionTable
{
    public static bool Contains(Connection connection, string id, string patronId, long earliestStart) =>
        connection.Number(
            "SELECT 1 FROM sessions WHERE id = ? AND patron = ? AND started >= ?", id, patronId, earliestStart) == 1;

    /// <summary>Adds nothing if the patron has gone, or their password has changed since it was checked.</summary>
    public static void Add(Connection connection, string id, Patron patron, long started) => connection.Execute(
        "INSERT INTO sessions SELECT ?, id, ? FROM patrons WHERE id = ? AND password = ?",
        id, started, patron.Id, patron.PasswordHash);

    public static void Delete(Connection connection, string id) =>
        connection.Execute("DELETE FROM sessions WHERE id = ?", id);

    public static void DeleteBefore(Connection connection, long earliestStart) =>
        connection.Execute("DELETE FROM sessions WHERE started < ?", earliestStart);

    public static void DeleteAll(Connection connection) => connection.Execute("DELETE FROM sessions");

    /// <summary>Of the patron's sessions besides that one, deletes all but so many of the latest.</summary>
    public static void KeepLatestOthers(Connection connection, string patronId, string besides, int count) =>
        connection.Execute(
            """
            DELETE FROM sessions WHERE patron = ?1 AND id <> ?2 AND id NOT IN (
                SELECT id FROM sessions WHERE patron = ?1 AND id <> ?2 ORDER BY started DESC LIMIT ?3)
            """,
            patronId, besides, count);
}
