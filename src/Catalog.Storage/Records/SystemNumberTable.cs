using Catalog.Marc.Holdings;

namespace Catalog.Index.Storage;

/// <summary>The numbers by which library systems know the titles that they have exported.</summary>
internal static class SystemNumberTable
{
    /// <summary>The row ids of the titles with that number, deleted ones too, within a database and location.</summary>
    public static List<int> Titles(Connection connection, RecordKey within, SystemNumber number) => connection.All(
        """
        SELECT record FROM system_numbers CROSS JOIN records ON records.id = record
        WHERE number = ? AND source = ? AND database = ? AND location = ?
        """,
        row => (int)row.Number(0), number.Value, number.Source, within.Database, within.Location);

    /// <summary>Null for a title that has none, or that has not been loaded since format 3.</summary>
    public static SystemNumber? Of(Connection connection, int record) => connection.First(
        "SELECT source, number FROM system_numbers WHERE record = ?",
        row => new SystemNumber(Source: row.Text(0), Value: row.Text(1)), record);

    public static void Save(Connection connection, int record, SystemNumber number) => connection.Execute(
        """
        INSERT INTO system_numbers (record, source, number) VALUES (?, ?, ?)
        ON CONFLICT (record) DO UPDATE SET source = ?2, number = ?3
        WHERE system_numbers.source <> ?2 OR system_numbers.number <> ?3
        """,
        record, number.Source, number.Value);

    public static void Delete(Connection connection, int record) =>
        connection.Execute("DELETE FROM system_numbers WHERE record = ?", record);
}
