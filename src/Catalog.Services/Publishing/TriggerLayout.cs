using Catalog.Index.Storage;
using Catalog.Index.Tables;

namespace Catalog.Services.Publishing;

/// <summary>A change to a record that waits to be published.</summary>
internal sealed record Trigger(int DocumentNumber, RecordKey Record, DateTimeOffset At);

/// <summary>The columns of Z07P, in the order and widths of Aleph's layout.</summary>
internal static class TriggerLayout
{
    public static TableLayout Layout { get; } =
        new("triggers", [new("doc_number", 9, ColumnKind.Number), new("timestamp", 15, ColumnKind.Number)], "Z07P");

    /// <summary>The same, followed by what names the record in every other command.</summary>
    public static TableLayout WithIds { get; } =
        new(Layout.Subject, [.. Layout.Columns, new("database"), new("contributor"), new("id")], "Z07P");

    // The document's YYYYMMDDHHMMSSS has one digit more than a time in seconds, which we take for the tenths.
    public static object?[] Cells(Trigger trigger) =>
        [$"{trigger.DocumentNumber:000000000}", $"{trigger.At.UtcDateTime:yyyyMMddHHmmssf}"];

    public static object?[] CellsWithIds(Trigger trigger) =>
        [.. Cells(trigger), trigger.Record.Database, trigger.Record.Location, trigger.Record.Id];
}
