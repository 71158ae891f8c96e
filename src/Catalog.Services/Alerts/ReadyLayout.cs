using System.Text.Unicode;
using Catalog.Index.Readiness;
using Catalog.Index.Tables;

namespace Catalog.Services.Alerts;

/// <summary>The columns of Z324, in the order and widths of Aleph's layout.</summary>
internal static class ReadyLayout
{
    /// <summary>The date of whatever is never announced.</summary>
    public const string OldStock = "19000101";

    public const int LevelWidth = 20;

    public static TableLayout Layout { get; } = new(
        "ready rows",
        [
            new("doc_number", 9, ColumnKind.Number), new("sequence", 9, ColumnKind.Number),
            new("enumeration_a", LevelWidth), new("enumeration_b", LevelWidth),
            new("enumeration_c", LevelWidth), new("enumeration_d", LevelWidth),
            new("location", 20), new("date", 8, ColumnKind.Number), new("hour", 4, ColumnKind.Number),
        ],
        "Z324");

    /// <summary>The same, followed by what names the record in every other command.</summary>
    public static TableLayout WithIds { get; } =
        new(Layout.Subject, [.. Layout.Columns, new("database"), new("contributor"), new("id")], "Z324");

    public static object?[] Cells(ReadyEntry entry, SiteCalendar calendar) =>
    [
        $"{entry.DocumentNumber:000000000}", entry.Sequence,
        .. Enumerable.Range(0, Enumeration.MostLevels).Select(entry.Enumeration.Level),
        entry.Location, Date(entry.At, calendar), Hour(entry.At, calendar),
    ];

    public static object?[] CellsWithIds(ReadyEntry entry, SiteCalendar calendar) =>
        [.. Cells(entry, calendar), entry.Record.Database, entry.Record.Location, entry.Record.Id];

    /// <summary>The row with each level of its enumeration cut to the width of its column.</summary>
    public static ReadyEntry Fitted(ReadyEntry entry)
    {
        var levels = entry.Enumeration.Levels.Split('\t').Select(Fitted);
        return entry with { Enumeration = new Enumeration(string.Join('\t', levels)) };
    }

    public static string Date(DateTimeOffset? at, SiteCalendar calendar) =>
        at is { } time ? $"{calendar.Local(time):yyyyMMdd}" : OldStock;

    public static string Hour(DateTimeOffset? at, SiteCalendar calendar) =>
        at is { } time ? $"{calendar.Local(time):HHmm}" : "0000";

    private static string Fitted(string level)
    {
        Utf8.FromUtf16(level, stackalloc byte[LevelWidth], out var fitting, out _);
        return level[..fitting];
    }
}
