using System.Text.RegularExpressions;
using Catalog.Index.Loading;

namespace Catalog.Index.Tables;

/// <summary>
/// Undoes what spreadsheets and report writers do to a table's rows, and keeps count for the warnings.
/// </summary>
internal sealed partial class RowRepairs(TableLayout layout)
{
    private const int MostListed = 5;
    private const int LongestExcerpt = 40;

    private readonly int[] keyColumns =
        [.. layout.Columns.Where(column => column.IsKey).Select(column => layout.PlaceOf(column.Name))];

    private readonly List<string> strayExamples = [];
    private int strayLines;
    private int decimalKeys;
    private string? decimalExample;

    public IEnumerable<string> Warnings
    {
        get
        {
            if (strayLines > 0)
            {
                yield return $"passed over as a total, a footer or a remark: {LoadReport.Counted(strayLines, "line")}. "
                    + $"{string.Join("; ", strayExamples)}.";
            }

            if (decimalKeys > 0)
            {
                yield return "the .0 or the commas that a spreadsheet adds to numbers were taken off "
                    + $"{LoadReport.Counted(decimalKeys, "cell")} with ids or barcodes. Example: {decimalExample}";
            }
        }
    }

    /// <returns>Null for a line that is no row of the table.</returns>
    public RawRow? Apply(RawRow row)
    {
        if (row.IsStray)
        {
            strayLines++;
            if (strayLines <= MostListed)
            {
                var text = row.Text.ReplaceLineEndings(" ").Trim(' ', ',', ';', '\t');
                strayExamples.Add($"Line {row.Line}: \"{text[..Math.Min(text.Length, LongestExcerpt)]}\"");
            }

            return null;
        }

        foreach (var column in row.Fault is null ? keyColumns : [])
        {
            if (row.Cells[column] is { } key && WholeDecimal().Match(key) is { Success: true } number)
            {
                decimalKeys++;
                decimalExample ??= $"line {row.Line}, {key}";
                row.Cells[column] = number.Groups["digits"].Value.Replace(",", "");
            }
        }

        return row;
    }

    // "1001.0" and "1,001". Points between thousands stay, since national ids are written so.
    [GeneratedRegex(@"^((?<digits>[0-9]+)[.,]00?|(?<digits>[1-9][0-9]{0,2}(,[0-9]{3})+)(\.00?)?)$")]
    private static partial Regex WholeDecimal();
}
