using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace Catalog.Index.Tables;

/// <summary>
/// Splits CSV. It finds each row's end before CsvHelper sees the row, so that a stray quotation mark cannot swallow the rows after it.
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

    private enum Quoting
    {
        None,
        Open,
        Closed,
        Broken,
    }

    /// <summary>A spreadsheet would run such a cell as a formula, but for an apostrophe before it.</summary>
    [GeneratedRegex(@"^'*[=+\-@\t\r]")]
    public static partial Regex Formula();

    /// <summary>The row that starts so many lines ahead, and the number of lines that it takes.</summary>
    public (RawRow Row, int Lines) Peek(TableLines lines, int distance = 0)
    {
        var (number, first) = (lines.Number + distance, lines[distance]!);
        var (state, count, length) = (Follow(first, Quoting.None), 1, first.Length);
        for (; state == Quoting.Open && count < MostLinesInRow && length <= TableLines.LongestRow
            && lines[distance + count] is { } more; count++)
        {
            (state, length) = (Follow(more, state), length + more.Length);
        }

        if (state is Quoting.Open or Quoting.Broken || length > TableLines.LongestRow)
        {
            return (new RawRow(number, first, [], first.Length > TableLines.LongestRow
                ? $"The row is longer than {TableLines.LongestRow:N0} characters."
                : "A cell opens with a quotation mark but does not end with one. Within such a cell, write a quotation mark twice."), 1);
        }

        var text = count == 1 ? first : string.Join('\n', Enumerable.Range(distance, count).Select(line => lines[line]));
        return (new RawRow(number, text, Array.ConvertAll(Split(text), Plain)), count);
    }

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

    // A quotation mark counts only at the start of a cell, as in a spreadsheet.
    private Quoting Follow(string line, Quoting state)
    {
        var atStart = true;
        for (var i = 0; i < line.Length && state != Quoting.Broken; i++)
        {
            var character = line[i];
            state = state switch
            {
                Quoting.Open => character == '"' ? Quoting.Closed : state,
                _ when character == separator => Quoting.None,
                Quoting.Closed => character == '"' && line[i - 1] == '"' ? Quoting.Open : character == ' ' ? state : Quoting.Broken,
                _ => character == '"' && atStart ? Quoting.Open : state,
            };
            atStart = character == separator || (atStart && character == ' ');
        }

        return state;
    }
}
