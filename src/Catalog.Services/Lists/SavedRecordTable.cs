using Catalog.Index.Storage;

namespace Catalog.Services.Lists;

/// <summary>The records on patrons' lists. A list exists as long as it has one.</summary>
internal static class SavedRecordTable
{
    /// <param name="patronId">Null for everybody's.</param>
    public static List<SavedList> Lists(Connection connection, string? patronId) => connection.All(
        "SELECT DISTINCT patron, list FROM saved_records WHERE ?1 IS NULL OR patron = ?1 ORDER BY list, patron",
        row => new SavedList(row.Text(0), row.Text(1)),
        patronId);

    public static List<int> RowIds(Connection connection, SavedList list) => connection.All(
        "SELECT record FROM saved_records WHERE patron = ? AND list = ? ORDER BY id",
        row => (int)row.Number(0),
        list.PatronId, list.Name);

    public static long Count(Connection connection, string patronId) =>
        connection.Number("SELECT count(*) FROM saved_records WHERE patron = ?", patronId);

    public static void Add(Connection connection, SavedList list, int rowId) => connection.Execute(
        "INSERT INTO saved_records (patron, list, record) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
        list.PatronId, list.Name, rowId);

    public static void Delete(Connection connection, SavedList list, int rowId) => connection.Execute(
        "DELETE FROM saved_records WHERE patron = ? AND list = ? AND record = ?", list.PatronId, list.Name, rowId);
}
