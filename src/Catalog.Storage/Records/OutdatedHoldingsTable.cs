namespace Catalog.Index.Storage;

/// <summary>The records whose served holdings a migration has marked to be composed anew.</summary>
internal static class OutdatedHoldingsTable
{
    public static List<int> All(Connection connection) =>
        connection.All("SELECT record FROM outdated_holdings ORDER BY record", row => (int)row.Number(0));

    public static void Remove(Connection connection, int record) =>
        connection.Execute("DELETE FROM outdated_holdings WHERE record = ?", record);
}
