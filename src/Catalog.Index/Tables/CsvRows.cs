using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Catalog.Index.Tables;

/// <summary>
/// Splits CSV. It finds each row's end before CsvHelper sees the row, so that a stray quotation mark cannot swallow
/// the rows after it.
/// </summary>
internal sealed partial class CsvRows(char separator)
{
    private const int MostLinesInRow = 200;

    private readonly CsvConfiguration style = new(CultureInfo.InvariantCulture)
    {
        Delimiter = $"{separator}",
        TrimOptions = TrimOptions.Trim,
        BadDataFound = null,
        BufferSize = 512,
        ProcessFieldBufferSize = 128,
    };

    /// <summary>Where the text stands with regard to a quoted cell.</summary>
    private enum Quoting
    {
        Outside,
        Inside,

        /// <summary>After a quotation mark that ends the cell, unless another follows at once.</summary>
        Closed,

        /// <summary>More text came after the closing quotation mark.</summary>
        Broken,
    }

    /// <summary>A spreadsheet would run such a cell as a formula, but for an apostrophe before it.</summary>
    [GeneratedRegex(@"^'*[=+\-@\t\r]")]
    public static partial Regex Formula();

    /// <summary>The row that starts so many lines ahead, and the number of lines that it takes.</summary>
    public (RawRow Row, int Lines) Peek(TableLines lines, int distance = 0)
    {
        var number = lines.Number + distance;
        var first = lines[distance]!;
        if (CountLines(lines, distance) is not { } count)
        {
            return (new RawRow(number, first, Cells: [], FaultOf(first)), Lines: 1);
        }

        var text = count == 1 ? first : string.Join('\n', Enumerable.Range(distance, count).Select(at => lines[at]));
        return (new RawRow(number, text, Array.ConvertAll(Split(text), Plain)), count);
    }

    private static string FaultOf(string firstLine) => firstLine.Length > TableLines.LongestRow
        ? $"The row is longer than {TableLines.LongestRow:N0} characters."
        : "A cell opens with a quotation mark but does not end with one. "
            + "Within such a cell, write a quotation mark twice.";

    /// <summary>A cell without its blanks, and without what was added to it for a spreadsheet's sake.</summary>
    private static string Plain(string cell) => cell.Trim() switch
    {
        ['\'', .. var guarded] when Formula().IsMatch(guarded) => guarded,

        // The formula by which exports keep leading zeroes.
        ['=', '"', .. var quoted, '"'] when quoted.All(char.IsAsciiDigit) => quoted,
        var text => text,
    };

    private string[] Split(string text)
    {
        if (!text.Contains('"'))
        {
            return text.Split(separator);
        }

        using var parser = new CsvParser(new StringReader(text), style);
        return parser.Read() ? parser.Record! : [];
    }

    /// <summary>
    /// How many lines a row takes. Null if it is too long, or a quoted cell does not end as it should.
    /// </summary>
    private int? CountLines(TableLines lines, int distance)
    {
        var state = Quoting.Outside;
        var length = 0;
        for (var count = 1; count <= MostLinesInRow; count++)
        {
            if (lines[distance + count - 1] is not { } line)
            {
                return null;
            }

            state = StateAfter(line, state);
            length += line.Length;
            if (state == Quoting.Broken || length > TableLines.LongestRow)
            {
                return null;
            }

            if (state != Quoting.Inside)
            {
                return count;
            }
        }

        return null;
    }

    /// <summary>Follows a line. A quotation mark opens a cell only at its start, as in a spreadsheet.</summary>
    private Quoting StateAfter(string line, Quoting state)
    {
        if (!line.Contains('"'))
        {
            return state;
        }

        var isAtCellStart = true;
        var previous = separator;
        foreach (var character in line)
        {
            state = (state, character) switch
            {
                (Quoting.Broken, _) => Quoting.Broken,
                (Quoting.Inside, '"') => Quoting.Closed,
                (Quoting.Inside, _) => Quoting.Inside,
                _ when character == separator => Quoting.Outside,
                (Quoting.Closed, '"') when previous == '"' => Quoting.Inside,
                (Quoting.Closed, ' ') => Quoting.Closed,
                (Quoting.Closed, _) => Quoting.Broken,
                (Quoting.Outside, '"') when isAtCellStart => Quoting.Inside,
                _ => Quoting.Outside,
            };
            isAtCellStart = character == separator || (isAtCellStart && character == ' ');
            previous = character;
        }

        return state;
    }
}
