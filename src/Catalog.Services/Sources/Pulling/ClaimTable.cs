using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Services.Sources.Pulling;

/// <summary>That an OAI identifier of a source stands for a record of the catalogue.</summary>
/// <param name="Pass">The source's <see cref="SourcePlace.Pass"/> when it last gave the record.</param>
internal sealed record Claim(string Source, string Identifier, RecordKind Kind, RecordKey Key, long Pass);

/// <summary>What one pass has seen of one kind of record.</summary>
/// <param name="Place">The database and location, as a key without an id.</param>
/// <param name="Known">How many of the records were in the catalogue before the pass.</param>
internal sealed record PassTally(RecordKind Kind, RecordKey Place, long Known);

/// <summary>The claims of all sources. Several may be on one record, and one identifier may have several.</summary>
internal static class ClaimTable
{
    private const string Select =
        "SELECT source, identifier, kind, database, location, control_number, pass FROM source_records";

    private const string IsUnclaimed = """
        database = ?1 AND location = ?2 AND NOT EXISTS (
            SELECT 1 FROM source_records AS claim
            WHERE claim.control_number = stored.control_number
                AND claim.database = ?1 AND claim.location = ?2 AND claim.kind = ?3)
        """;

    public static List<Claim> OfIdentifier(Connection connection, string source, string identifier) =>
        connection.All($"{Select} WHERE source = ? AND identifier = ?", Read, source, identifier);

    public static List<Claim> OnRecord(Connection connection, RecordKind kind, RecordKey key) => connection.All(
        $"{Select} WHERE control_number = ? AND database = ? AND location = ? AND kind = ?",
        Read, key.Id, key.Database, key.Location, (long)kind);

    /// <summary>The claims that the source has not renewed in that pass.</summary>
    public static List<Claim> Before(Connection connection, string source, long pass) =>
        connection.All($"{Select} WHERE source = ? AND pass < ?", Read, source, pass);

    public static List<PassTally> Tally(Connection connection, string source, long pass) => connection.All(
        """
        SELECT kind, database, location, sum(CASE WHEN added_in = pass THEN 0 ELSE 1 END)
        FROM source_records WHERE source = ? AND pass = ? GROUP BY kind, database, location
        """,
        row => new PassTally((RecordKind)row.Number(0), new RecordKey(row.Text(1), row.Text(2), ""), row.Number(3)),
        source, pass);

    /// <summary>The ids of the records in that database and location that no source has given.</summary>
    public static List<string> Unclaimed(Connection connection, RecordKind kind, RecordKey place) => connection.All(
        kind == RecordKind.Holdings
            ? $"SELECT DISTINCT control_number FROM holdings AS stored WHERE {IsUnclaimed}"
            : $"SELECT control_number FROM records AS stored WHERE {RecordTable.NotDeleted} AND {IsUnclaimed}",
        row => row.Text(0), place.Database, place.Location, (long)kind);

    /// <summary>Whether any record that the source has given is still there.</summary>
    public static bool HasAnyRecord(Connection connection, string source) => connection.First(
        $"""
        SELECT 1 FROM source_records AS claim
        WHERE source = ? AND (kind = ? OR EXISTS (
            SELECT 1 FROM records
            WHERE database = claim.database AND location = claim.location
                AND control_number = claim.control_number AND {RecordTable.NotDeleted}))
        LIMIT 1
        """,
        row => row.Flag(0), source, (long)RecordKind.Holdings);

    /// <param name="isAdded">The record is new to the catalogue.</param>
    public static void Save(Connection connection, Claim claim, bool isAdded) => connection.Execute(
        """
        INSERT INTO source_records (source, identifier, kind, control_number, database, location, pass, added_in)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?)
        ON CONFLICT (source, identifier, kind, control_number)
        DO UPDATE SET pass = ?7, added_in = coalesce(?8, source_records.added_in)
        """,
        claim.Source, claim.Identifier, (long)claim.Kind, claim.Key.Id, claim.Key.Database, claim.Key.Location,
        claim.Pass, isAdded ? claim.Pass : (long?)null);

    public static void Delete(Connection connection, Claim claim) => connection.Execute(
        "DELETE FROM source_records WHERE source = ? AND identifier = ? AND kind = ? AND control_number = ?",
        claim.Source, claim.Identifier, (long)claim.Kind, claim.Key.Id);

    /// <summary>Gives up the claims that are not in that database and location, for one kind of record.</summary>
    /// <returns>How many there were.</returns>
    public static int DeleteElsewhere(Connection connection, string source, RecordKind kind, RecordKey place) =>
        connection.Execute(
            "DELETE FROM source_records WHERE source = ? AND kind = ? AND (database <> ? OR location <> ?)",
            source, (long)kind, place.Database, place.Location);

    private static Claim Read(Row row)
    {
        var key = new RecordKey(row.Text(Column.Database), row.Text(Column.Location), row.Text(Column.ControlNumber));
        var kind = (RecordKind)row.Number(Column.Kind);
        return new Claim(row.Text(Column.Source), row.Text(Column.Identifier), kind, key, row.Number(Column.Pass));
    }

    /// <summary>The places of the columns in <see cref="Select"/>.</summary>
    private static class Column
    {
        public const int Source = 0;
        public const int Identifier = 1;
        public const int Kind = 2;
        public const int Database = 3;
        public const int Location = 4;
        public const int ControlNumber = 5;
        public const int Pass = 6;
    }
}
