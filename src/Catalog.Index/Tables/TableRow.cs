using System.Globalization;
using System.Text.RegularExpressions;

namespace Catalog.Index.Tables;

/// <summary>
/// One row. Reading a bad cell, or any cell of a row that could not be split, throws <see cref="RowException"/>.
/// </summary>
public sealed partial class TableRow
{
    private readonly TableLayout layout;
    private readonly RawRow raw;
    private readonly DateSpellings dates;

    /// <param name="raw">With its cells in the layout's order.</param>
    internal TableRow(TableLayout layout, RawRow raw, DateSpellings dates)
    {
        this.layout = layout;
        this.raw = raw;
        this.dates = dates;
    }

    /// <summary>The line of the file on which it starts.</summary>
    public int Line => raw.Line;

    /// <summary>As the file has it, without the line end.</summary>
    public string Text => raw.Text;

    /// <summary>It could be split into cells.</summary>
    public bool IsWhole => raw.Fault is null;

    /// <summary>A row that comes from a form or from JSON, by the names of its columns.</summary>
    /// <exception cref="RowException">A name is no column's.</exception>
    public static TableRow Of(TableLayout layout, IReadOnlyDictionary<string, string> named)
    {
        var cells = new string?[layout.Columns.Count];
        foreach (var (name, text) in named)
        {
            if (layout.Recognise(name) is not { } place)
            {
                var fields = string.Join(", ", layout.Columns.Select(column => column.Name));
                throw new RowException($"{name} is no field of {layout.Subject}. The fields are {fields}.");
            }

            cells[place] = text.Trim();
        }

        return new TableRow(layout, new RawRow(Line: 0, Text: "", cells), new DateSpellings(new TableSettings()));
    }

    /// <summary>The trimmed cell: null when the table has no such column, and "" when the cell is empty.</summary>
    public string? this[string column] =>
        raw.Fault is null ? raw.Cells[layout.PlaceOf(column)] : throw new RowException(raw.Fault);

    /// <summary>Null when the cell is empty or absent.</summary>
    public string? Filled(string column) => this[column] is { Length: > 0 } text ? text : null;

    /// <summary>An id or a barcode: it must be there, and whole.</summary>
    public string Key(string column)
    {
        var text = Filled(column) ?? throw new RowException($"{column} is empty.");
        if (IsRounded(text))
        {
            throw new RowException(
                $"{column} {text} is a number that a spreadsheet has rounded. "
                + "Format the column as text, and enter it again.");
        }

        return text;
    }

    /// <inheritdoc cref="Filled"/>
    public bool? Flag(string column) => Filled(column)?.ToLowerInvariant() switch
    {
        null => null,
        "y" or "yes" or "t" or "true" or "1" or "1.0" => true,
        "n" or "no" or "f" or "false" or "0" or "0.0" => false,
        _ => throw new RowException($"{column} is \"{this[column]}\", but must be Y or N."),
    };

    /// <inheritdoc cref="Filled"/>
    public int? Number(string column, int least = 0, int most = int.MaxValue)
    {
        if (Filled(column) is not { } text)
        {
            return null;
        }

        var digits = string.Concat(WholeNumber().Match(text).Groups["digits"].Captures.Select(group => group.Value));
        var isNumber = int.TryParse(digits, CultureInfo.InvariantCulture, out var number);
        if (!isNumber || number < least || number > most)
        {
            throw new RowException($"{column} is \"{text}\", but must be a whole number from {least} to {most}.");
        }

        return number;
    }

    /// <summary>
    /// Null when the cell is empty or absent, or holds Aleph's 00000000. The column's kind must be Date.
    /// </summary>
    public DateOnly? Date(string column) => Filled(column) is { } text ? dates.Parse(column, text) : null;

    /// <summary>Whether a spreadsheet has taken the text for a number, and kept only its first digits.</summary>
    internal static bool IsRounded(string text) => Rounded().IsMatch(text);

    // "3.9E+13".
    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Rounded();

    // A spreadsheet may group thousands, and add decimals that are all zero.
    [GeneratedRegex(@"^(?:(?<digits>[1-9][0-9]{0,2})(?:[,.'\s](?<digits>[0-9]{3}))+|(?<digits>[0-9]+))(?:[.,]00?)?$")]
    private static partial Regex WholeNumber();
}
