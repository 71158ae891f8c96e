using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;

namespace Catalog.Index.Queries.Find;

/// <summary>A code such as <c>wti=</c>, and what the terms after it mean.</summary>
/// <param name="IsHeading">It searches whole headings.</param>
/// <param name="IsForgiving">It was written with ~=.</param>
internal sealed partial record FindCode(AccessPoint Point, bool IsHeading, bool IsForgiving)
{
    private const int MostCodesInTerm = 10;

    public static FindCode Of(FindToken code, AccessPointTable points)
    {
        if (points.ByFindCode(code.Text) is not { } found)
        {
            var codes = string.Join(", ", points.FindCodes.Order(StringComparer.OrdinalIgnoreCase));
            throw code.Fault($"{code.Text} is no code. The codes are {codes}");
        }

        if (code.IsForgiving && (found.IsHeading || found.Point.Kind != AccessPointKind.Text))
        {
            throw code.Fault($"~= is for codes of words, such as wti, and {code.Text} is none");
        }

        return new FindCode(found.Point, found.IsHeading, code.IsForgiving);
    }

    public Query ToTerm(FindToken first, string text, bool adjacency)
    {
        CheckDate(first, text);
        if (IsHeading)
        {
            return new TermQuery(Point, Match.Exact, text);
        }

        if (adjacency || first.Symbol == FindSymbol.Quoted)
        {
            return new TermQuery(Point, Match.Phrase, text) { Ranks = IsForgiving };
        }

        if (IsForgiving)
        {
            return new FreeTextQuery(Point, text, NeedsAllWords: true);
        }

        var term = new TermQuery(Point, Match.Words, text);
        var holdsWordsInAleph = Point is { Kind: AccessPointKind.Identifier, FindCode: ['W', ..] };
        return holdsWordsInAleph ? WholeOrEachCode(term) : term;
    }

    public RangeQuery ToRange(FindToken arrow, string? from, string? to)
    {
        if (from is null && to is null)
        {
            throw arrow.Fault("a range needs an end, as in 1990->1999");
        }

        if (IsHeading)
        {
            throw arrow.Fault("a range is of words, years or numbers, not of headings");
        }

        if ($"{from}{to}".Any(Mask.Is))
        {
            throw arrow.Fault("the ends of a range cannot have wildcards");
        }

        if (from is not null && to is not null && string.CompareOrdinal(Point.KeyOf(from), Point.KeyOf(to)) > 0)
        {
            throw arrow.Fault($"{from} sorts after {to}");
        }

        return new RangeQuery(Point, from, to);
    }

    public void CheckDate(FindToken token, string? text)
    {
        if (text is null || Point.Kind != AccessPointKind.Date)
        {
            return;
        }

        if (!Date().IsMatch(text) || text.Count(char.IsAsciiDigit) > Point.Zones[0].DateDigits)
        {
            throw token.Fault(
                $"{token.Text} is no year. Write 1990, 199? or 1990->1999; "
                + "a word after a year needs a code of its own");
        }
    }

    /// <summary>
    /// Aleph's W codes hold words where we keep whole codes. So wln=eng fre is both languages, and wsl=law library is
    /// still one name.
    /// </summary>
    private static Query WholeOrEachCode(TermQuery term)
    {
        var words = term.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (words.Length is <= 1 or > MostCodesInTerm)
        {
            return term;
        }

        var eachCode = words
            .Select(Query (word) => term with { Text = word })
            .Aggregate((left, right) => new BooleanQuery(Operator.And, left, right));
        return new BooleanQuery(Operator.Or, term, eachCode);
    }

    // A year and perhaps more of a date, or digits with a mask.
    [GeneratedRegex("^(?:[0-9]{4}[0-9-]*|[0-9]*[\uFDD0-\uFDD2][0-9\uFDD0-\uFDD2]*)$")]
    private static partial Regex Date();
}
