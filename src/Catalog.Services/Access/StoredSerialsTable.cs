using Catalog.Index.Storage;

namespace Catalog.Services.Access;

/// <summary>Reads the packed serial holdings of stored holdings records. A suppressed record's are empty.</summary>
internal static class StoredSerialsTable
{
    public static List<byte[]> OfHoldingsRecord(Connection connection, RecordKey key) => connection.All(
        "SELECT serials FROM holdings WHERE database = ? AND location = ? AND control_number = ?",
        Read, key.Database, key.Location, key.Id);

    private static byte[] Read(Row row) => row.Bytes(0).ToArray();
}
