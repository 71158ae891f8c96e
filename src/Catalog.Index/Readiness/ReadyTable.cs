using Catalog.Index.Storage;

namespace Catalog.Index.Readiness;

/// <summary>
/// The stored rows of the SDI-ready index, and the runs whose news is not final yet. A row of old stock has 0 for its
/// time and its change.
/// </summary>
internal static class ReadyTable
{
    private const string Columns = "location, enumeration, at, change, run, earlier_at, earlier_change";

    public static List<ReadyRow> Of(Connection connection, int record) =>
        connection.All($"SELECT {Columns} FROM ready WHERE record = ?", ReadRow, record);

    public static void Save(Connection connection, int record, ReadyRow row) => connection.Execute(
        $"""
        INSERT INTO ready (record, {Columns}) VALUES (?, ?, ?, ?, ?, ?, ?, ?)
        ON CONFLICT (record, location) DO UPDATE SET
            enumeration = ?3, at = ?4, change = ?5, run = ?6, earlier_at = ?7, earlier_change = ?8
        """,
        record, row.Location, row.Enumeration.Levels, row.Since.UnixSeconds, row.Since.Change,
        row.Run, row.SinceBeforeRun.UnixSeconds, row.SinceBeforeRun.Change);

    /// <summary>
    /// The news between two journal numbers. A row that has been replaced since <paramref name="upTo"/> counts as it
    /// was, since its replacement may yet be taken back.
    /// </summary>
    public static List<Arrival> Between(Connection connection, long after, long upTo) => connection.All(
        """
        SELECT record, location, since, news
        FROM (
            SELECT record, location,
                CASE WHEN change <= ?2 THEN at ELSE earlier_at END AS since,
                CASE WHEN change <= ?2 THEN change ELSE earlier_change END AS news
            FROM ready WHERE change > 0 AND change > ?1
        ) AS arrivals
        WHERE news > ?1 AND news <= ?2 ORDER BY news
        """,
        ReadArrival,
        after, upTo);

    /// <summary>Takes back the news that a run has made so far.</summary>
    public static void MakeOldStock(Connection connection, long run) => connection.Execute(
        "UPDATE ready SET at = earlier_at, change = earlier_change WHERE change > 0 AND change >= ?1 AND run = ?1",
        run);

    public static void OpenRun(Connection connection, long run) =>
        connection.Execute("INSERT INTO open_runs VALUES (?)", run);

    public static void CloseRun(Connection connection, long run) =>
        connection.Execute("DELETE FROM open_runs WHERE run = ?", run);

    public static List<long> OpenRuns(Connection connection) =>
        connection.All("SELECT run FROM open_runs ORDER BY run", row => row.Number(0));

    /// <summary>
    /// The first news after the last that is older than that time. Looking for the first that is newer would find
    /// whatever was stamped while the clock was ahead, and make all since then news again.
    /// </summary>
    public static long? FirstChangeSince(Connection connection, DateTimeOffset time)
    {
        var lastOlder = connection.Number(
            "SELECT change FROM ready WHERE change > 0 AND at < ? ORDER BY change DESC LIMIT 1",
            time.ToUnixTimeSeconds());
        return connection.First(
            "SELECT change FROM ready WHERE change > 0 AND change > ? ORDER BY change LIMIT 1",
            row => (long?)row.Number(0), lastOlder);
    }

    /// <summary>By leader/07. A stored record begins with its leader.</summary>
    public static bool IsSerial(Connection connection, int record) =>
        connection.Number("SELECT substr(marc, 8, 1) = CAST('s' AS BLOB) FROM records WHERE id = ?", record) == 1;

    public static bool HasItems(Connection connection, string database) => 1 == connection.Number(
        "SELECT 1 FROM records CROSS JOIN items ON items.record = records.id WHERE database = ? LIMIT 1", database);

    public static bool HasContributor(Connection connection, string database, string location) =>
        1 == connection.Number("SELECT 1 FROM records WHERE database = ? AND location = ? LIMIT 1", database, location);

    /// <summary>One for each item.</summary>
    public static IEnumerable<string> ItemLibraries(Connection connection) =>
        connection.Each("SELECT library FROM items", row => row.Text(0));

    /// <summary>The bibliographic records that are not deleted, in row order.</summary>
    public static IEnumerable<int> Titles(Connection connection) => connection.Each(
        """
        SELECT id FROM records
        WHERE withheld & 1 = 0 AND +database IN (SELECT name FROM databases WHERE NOT authority) ORDER BY id
        """,
        row => (int)row.Number(0));

    private static ReadyRow ReadRow(Row row) => new(
        Location: row.Text(Column.Location),
        new Enumeration(row.Text(Column.Enumeration)))
    {
        Since = new ReadyMoment(row.Number(Column.At), row.Number(Column.Change)),
        Run = row.Number(Column.Run),
        SinceBeforeRun = new ReadyMoment(row.Number(Column.EarlierAt), row.Number(Column.EarlierChange)),
    };

    private static Arrival ReadArrival(Row row) => new(
        RowId: (int)row.Number(0),
        Location: row.Text(1),
        At: DateTimeOffset.FromUnixTimeSeconds(row.Number(2)),
        Change: row.Number(3));

    /// <summary>The places of the columns in <see cref="Columns"/>.</summary>
    private static class Column
    {
        public const int Location = 0;
        public const int Enumeration = 1;
        public const int At = 2;
        public const int Change = 3;
        public const int Run = 4;
        public const int EarlierAt = 5;
        public const int EarlierChange = 6;
    }
}
