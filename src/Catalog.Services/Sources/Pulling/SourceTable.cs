using Catalog.Index.Storage;

namespace Catalog.Services.Sources.Pulling;

/// <summary>The place and the last outcome of each source, by its name in lower case.</summary>
internal static class SourceTable
{
    private const string PlaceColumns =
        "stock, request, prefix, since, has_stock, last_full, pass, held_back, unfinished, token, began, highest";

    private const string OutcomeColumns = "source, tried, summary, succeeded, not_before, failure, rejected";

    public static SourcePlace? Place(Connection connection, string source) =>
        connection.First($"SELECT {PlaceColumns} FROM source_places WHERE source = ?", ReadPlace, source);

    public static void Save(Connection connection, string source, SourcePlace place)
    {
        var list = place.List;
        connection.Execute("DELETE FROM source_places WHERE source = ?", source);
        connection.Execute(
            $"INSERT INTO source_places (source, {PlaceColumns}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            source, place.Stock, place.Request, place.Prefix, Seconds(place.Since), place.HasStock,
            Seconds(place.LastFull), place.Pass, place.HeldBack,
            list?.Kind.ToString(), list?.Token, Seconds(list?.Began), Seconds(list?.Highest));
    }

    public static PullOutcome? Outcome(Connection connection, string source) =>
        connection.First($"SELECT {OutcomeColumns} FROM source_outcomes WHERE source = ?", ReadOutcome, source);

    public static List<PullOutcome> Outcomes(Connection connection) =>
        connection.All($"SELECT {OutcomeColumns} FROM source_outcomes ORDER BY source", ReadOutcome);

    public static void Save(Connection connection, PullOutcome outcome)
    {
        DeleteOutcome(connection, outcome.Source);
        connection.Execute(
            $"INSERT INTO source_outcomes ({OutcomeColumns}) VALUES (?, ?, ?, ?, ?, ?, ?)",
            outcome.Source, Seconds(outcome.Tried), outcome.Summary, Seconds(outcome.Succeeded),
            Seconds(outcome.NotBefore), outcome.Failure, outcome.Rejected);
    }

    public static void DeleteOutcome(Connection connection, string source) =>
        connection.Execute("DELETE FROM source_outcomes WHERE source = ?", source);

    private static long? Seconds(DateTimeOffset? time) => time?.ToUnixTimeSeconds();

    private static DateTimeOffset? Time(Row row, int column) =>
        row.IsNull(column) ? null : DateTimeOffset.FromUnixTimeSeconds(row.Number(column));

    private static SourcePlace ReadPlace(Row row) => new(row.Text(InPlace.Stock), row.Text(InPlace.Request))
    {
        Prefix = row.TextOrNull(InPlace.Prefix),
        Since = Time(row, InPlace.Since),
        HasStock = row.Flag(InPlace.HasStock),
        LastFull = Time(row, InPlace.LastFull),
        Pass = row.Number(InPlace.Pass),
        HeldBack = row.TextOrNull(InPlace.HeldBack),
        List = row.IsNull(InPlace.Unfinished) ? null : ReadList(row),
    };

    private static OpenList ReadList(Row row) => new(Enum.Parse<PullKind>(row.Text(InPlace.Unfinished)))
    {
        Token = row.TextOrNull(InPlace.Token),
        Began = Time(row, InPlace.Began),
        Highest = Time(row, InPlace.Highest),
    };

    private static PullOutcome ReadOutcome(Row row) =>
        new(row.Text(InOutcome.Source), Time(row, InOutcome.Tried)!.Value, row.Text(InOutcome.Summary))
        {
            Succeeded = Time(row, InOutcome.Succeeded),
            NotBefore = Time(row, InOutcome.NotBefore),
            Failure = row.TextOrNull(InOutcome.Failure),
            Rejected = row.Number(InOutcome.Rejected),
        };

    /// <summary>The places of the columns in <see cref="PlaceColumns"/>.</summary>
    private static class InPlace
    {
        public const int Stock = 0;
        public const int Request = 1;
        public const int Prefix = 2;
        public const int Since = 3;
        public const int HasStock = 4;
        public const int LastFull = 5;
        public const int Pass = 6;
        public const int HeldBack = 7;
        public const int Unfinished = 8;
        public const int Token = 9;
        public const int Began = 10;
        public const int Highest = 11;
    }

    /// <summary>The places of the columns in <see cref="OutcomeColumns"/>.</summary>
    private static class InOutcome
    {
        public const int Source = 0;
        public const int Tried = 1;
        public const int Summary = 2;
        public const int Succeeded = 3;
        public const int NotBefore = 4;
        public const int Failure = 5;
        public const int Rejected = 6;
    }
}
