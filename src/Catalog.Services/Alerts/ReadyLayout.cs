using Catalog.Index;
using Catalog.Index.Readiness;
using Catalog.Index.Tables;

namespace Catalog.Services.Alerts;

/// <summary>The columns of Z324, in the order and widths of Aleph's layout.</summary>
internal static class ReadyLayout
{
    /// <summary>The date of whatever is never announced.</summary>
    public const string OldStock = "19000101";

    public static TableLayout Layout { get; } = new(
        "ready rows",
        [
            new("doc_number", 9, ColumnKind.Number), new("sequence", 9, ColumnKind.Number),
            new("enumeration_a", 20), new("enumeration_b", 20), new("enumeration_c", 20), new("enumeration_d", 20),
            new("location", 20), new("date", 8, ColumnKind.Number), new("hour", 4, ColumnKind.Number),
        ],
        "Z324");

    /// <summary>The same, followed by what names the record in every other command.</summary>
    public static TableLayout WithIds { get; } =
        new(Layout.Subject, [.. Layout.Columns, new("database"), new("contributor"), new("id")], "Z324");

    public static object?[] Cells(ReadyEntry entry, Catalogue catalogue) =>
    [
        $"{entry.DocumentNumber:000000000}", entry.Sequence,
        .. Enumerable.Range(0, Enumeration.MostLevels).Select(entry.Enumeration.Level),
        entry.Location, Date(entry.At, catalogue), Hour(entry.At, catalogue),
    ];

    public static object?[] CellsWithIds(ReadyEntry entry, Catalogue catalogue) =>
        [.. Cells(entry, catalogue), entry.Record.Database, entry.Record.Location, entry.Record.Id];

    public static string Date(DateTimeOffset? at, Catalogue catalogue) => at is { } time ? $"{catalogue.Local(time):yyyyMMdd}" : OldStock;

    public static string Hour(DateTimeOffset? at, Catalogue catalogue) => at is { } time ? $"{catalogue.Local(time):HHmm}" : "0000";
}
