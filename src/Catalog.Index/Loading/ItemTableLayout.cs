using Catalog.Index.Tables;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Loading;

/// <summary>The columns of a table of items, which <c>items</c> reads and <c>export</c> writes.</summary>
internal static class ItemTableLayout
{
    public const string Record = "record";
    public const string Barcode = "barcode";
    public const string Delete = "delete";
    public const string RecordHidden = "record_hidden";

    private static readonly (Column Column, Func<Item, string?> Cell)[] ItemColumns =
    [
        (new(Barcode, Required: true), item => item.Barcode),
        (new("library"), item => item.Library),
        (new("location"), item => item.Location),
        (new("call_number"), item => item.CallNumber),
        (new("type"), item => item.Type),
        (new("copy"), item => item.Copy),
        (new("due_date", Kind: ColumnKind.Date), item => item.DueDate),
        (new("status"), item => item.Status),
        (new("process_status"), item => item.ProcessStatus),
        (new("enumeration_a"), item => item.EnumerationA),
        (new("enumeration_b"), item => item.EnumerationB),
        (new("enumeration_c"), item => item.EnumerationC),
        (new("enumeration_d"), item => item.EnumerationD),
        (new("note"), item => item.Note),
        (new("hidden"), item => item.Hidden == true ? "Y" : ""),
    ];

    public static TableLayout Layout { get; } =
        new("items", [new(Record), .. ItemColumns.Select(column => column.Column), new(Delete), new(RecordHidden)]);

    public static string?[] Row(string recordId, Item item) => [recordId, .. ItemColumns.Select(column => column.Cell(item)), "", ""];

    public static string?[] DeletedItemRow(string recordId, string barcode) =>
        [.. Row(recordId, new Item { Barcode = barcode })[..^2], "Y", ""];

    public static string?[] HiddenRecordRow(string recordId) => [.. Row(recordId, new Item())[..^1], "Y"];

    /// <summary>The item with null for each column that the table lacks.</summary>
    public static Item Read(TableRow row) => new()
    {
        Barcode = row.Key(Barcode),
        Library = row["library"],
        Location = row["location"],
        CallNumber = row["call_number"],
        Type = row["type"],
        Copy = row["copy"],
        DueDate = row["due_date"] is null ? null : $"{row.Date("due_date"):yyyy-MM-dd}",
        Status = Status(row["status"]),
        ProcessStatus = row["process_status"],
        EnumerationA = row["enumeration_a"],
        EnumerationB = row["enumeration_b"],
        EnumerationC = row["enumeration_c"],
        EnumerationD = row["enumeration_d"],
        Note = row["note"],
        Hidden = row["hidden"] is null ? null : row.Flag("hidden") == true,
    };

    private static string? Status(string? cell) => cell is null ? null : string.Concat(cell.Where(char.IsLetter)).ToUpperInvariant() switch
    {
        "" or "AVAILABLE" or "ONSHELF" => "",
        Item.CheckedOut or "ONLOAN" => Item.CheckedOut,
        Item.Missing or "LOST" => Item.Missing,
        _ => throw new RowException($"status is \"{cell}\", but must be {Item.CheckedOut}, {Item.Missing}, AVAILABLE or empty."),
    };
}
