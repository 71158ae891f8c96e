using System.Text.RegularExpressions;

namespace Catalog.Index.Tables;

/// <summary>
/// Tells the lines that people and report writers put among a table's rows: totals, footers and remarks.
/// </summary>
internal static partial class StrayLines
{
    private const int WordsOfRemark = 3;

    /// <summary>Whether the row only sums up, rules off or dates the table.</summary>
    public static bool IsTotalOrFooter(IEnumerable<string?> cells)
    {
        var filled = cells.OfType<string>().Where(cell => cell != "" && !Rule().IsMatch(cell));
        if (filled.FirstOrDefault() is not { } label)
        {
            return true;
        }

        return (Total().IsMatch(label) || Footer().IsMatch(label))
            && filled.Skip(1).All(cell => Figure().IsMatch(cell) || Footer().IsMatch(cell));
    }

    /// <summary>Whether the row has nothing but a sentence, where an id would be one word.</summary>
    /// <param name="cells">As the line was split, in a table that has several columns.</param>
    public static bool IsRemark(string?[] cells)
    {
        if (cells.Count(cell => cell != "") != 1)
        {
            return false;
        }

        var text = Array.Find(cells, cell => cell != "")!;
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        var lacksSeparators = cells.Length == 1;
        return text[0] is '#' or '*'
            || words >= WordsOfRemark
            || (words > 1 && (lacksSeparators || text.Contains(':')));
    }

    // "Total", "Grand total: 12" and "Total books", but not "Total Recall".
    [GeneratedRegex(
        @"^\W*((grand|sub)[ -]?)?(totals?|totale|totaal|totaux|sum|summe|gesamt|gesamtergebnis|count|итого|всего)"
        + @"( (g[ée]n[ée]ral|number|count|of|rows|records|books|titles|items|copies|patrons|profiles|users|alerts))*"
        + @"\W*([0-9][0-9,. ]*\w*\W*)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(
        @"^\W*((report )?(printed|generated|exported)( on| by| at| from|:| [0-9])|page [0-9]+\b"
        + @"|end of (report|file|list|data)\W*$|[0-9][0-9,.]* (rows?|records?)\b)",
        RegexOptions.IgnoreCase)]
    private static partial Regex Footer();

    // A number or a date, perhaps with its unit, or the formula that gives it.
    [GeneratedRegex(@"^(\p{Sc}? ?-?[0-9][0-9,.:/ -]*\p{Sc}?( \p{L}+)?|=.*)$")]
    private static partial Regex Figure();

    [GeneratedRegex("^[-=_*+~` ]{3,}|^```$")]
    private static partial Regex Rule();
}
