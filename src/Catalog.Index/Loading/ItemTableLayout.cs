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
    private const string HiddenByRecord = "hidden_by_record";

    /// <summary>The columns after the record's id, each with what an item writes in it.</summary>
    private static readonly (Column Column, Func<Item, string?> Cell)[] Columns =
    [
        (new(Barcode, Required: true) { IsKey = true }, item => item.Barcode),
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
        (new(Delete), _ => ""),
        (new(RecordHidden), _ => ""),
        (new("home_library"), item => item.HomeLibrary),
        (new("home_location"), item => item.HomeLocation),
        (new(HiddenByRecord), item => item is { Hidden: true, IsHiddenByTable: false } ? "Y" : ""),
    ];

    public static TableLayout Layout { get; } =
        new("items", [new(Record), .. Columns.Select(column => column.Column)]);

    public static string?[] Row(string recordId, Item item) =>
        [recordId, .. Columns.Select(column => column.Cell(item))];

    public static string?[] DeletedItemRow(string recordId, string barcode) =>
        Flagged(Delete, Row(recordId, new Item { Barcode = barcode }));

    public static string?[] HiddenRecordRow(string recordId) => Flagged(RecordHidden, Row(recordId, new Item()));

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
        IsHiddenByTable = row.Flag("hidden") == true && row.Flag(HiddenByRecord) != true,

        // An empty cell says nothing, so that a table which does not know a copy's home cannot lift its denial.
        HomeLibrary = Homes.Beside(row["library"], row.Filled("home_library")),
        HomeLocation = Homes.Beside(row["location"], row.Filled("home_location")),
    };

    private static string?[] Flagged(string name, string?[] row)
    {
        row[Layout.PlaceOf(name)] = "Y";
        return row;
    }

    /// <summary>Reads a status in any case, spacing and punctuation.</summary>
    private static string? Status(string? cell)
    {
        if (cell is null)
        {
            return null;
        }

        if (!cell.Any(char.IsLetter))
        {
            return "";
        }

        return Availability.StatusOf(cell)
            ?? throw new RowException($"status is \"{cell}\", but must be empty or one of {Availability.StatusList}.");
    }
}
