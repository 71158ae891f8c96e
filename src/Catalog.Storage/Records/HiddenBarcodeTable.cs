namespace Catalog.Index.Storage;

/// <summary>The barcodes that item tables have hidden, within the database and location of a record's key.</summary>
internal static class HiddenBarcodeTable
{
    private const string Key = "database = ? AND location = ? AND barcode = ?";

    public static bool IsEmpty(Connection connection) =>
        connection.Number("SELECT 1 FROM hidden_barcodes LIMIT 1") == 0;

    public static bool Contains(Connection connection, RecordKey within, string barcode) => connection.First(
        $"SELECT 1 FROM hidden_barcodes WHERE {Key}", row => row.Flag(0), within.Database, within.Location, barcode);

    /// <summary>Adds the barcode, or takes back <see cref="NoteDeleted"/> if it is there.</summary>
    public static void Add(Connection connection, RecordKey within, string barcode) => connection.Execute(
        """
        INSERT INTO hidden_barcodes (database, location, barcode, deleted) VALUES (?, ?, ?, 0)
        ON CONFLICT (database, location, barcode) DO UPDATE SET deleted = 0
        """,
        within.Database, within.Location, barcode);

    public static void Remove(Connection connection, RecordKey within, string barcode) =>
        connection.Execute($"DELETE FROM hidden_barcodes WHERE {Key}", within.Database, within.Location, barcode);

    /// <summary>Notes that the item has been deleted. The barcode stays in the table.</summary>
    public static void NoteDeleted(Connection connection, RecordKey within, string barcode) => connection.Execute(
        $"UPDATE hidden_barcodes SET deleted = 1 WHERE {Key}", within.Database, within.Location, barcode);

    public static void RemoveIfDeleted(Connection connection, RecordKey within, string barcode) => connection.Execute(
        $"DELETE FROM hidden_barcodes WHERE {Key} AND deleted", within.Database, within.Location, barcode);

    /// <summary>
    /// Returns, only once, the row ids of the records that had hidden items when the store was migrated from format 1.
    /// That format did not note which items a table had hidden.
    /// </summary>
    public static List<int> TakeUnsortedRecords(Connection connection)
    {
        var records = connection.All("SELECT record FROM unsorted_hidden_items", row => (int)row.Number(0));
        if (records.Count > 0)
        {
            connection.Execute("DELETE FROM unsorted_hidden_items");
        }

        return records;
    }
}
