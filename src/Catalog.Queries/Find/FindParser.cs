using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;

namespace Catalog.Index.Queries.Find;

/// <summary>Parses Aleph's FIND commands, such as <c>wti=tide? and wyr=1990->1999</c>. docs/find.md describes the language.</summary>
public sealed partial class FindParser
{
    // Aleph stops at 500 bytes. These leave room for a pasted list of numbers, and keep the tree shallow enough to walk.
    private const int LongestCommand = 32_000;
    private const int MostTerms = 1000;
    private const int DeepestBrackets = 100;
    private const int WidestGap = 999;

    private readonly List<FindToken> tokens;
    private readonly AccessPointTable points;
    private readonly bool adjacency;
    private AccessPoint point;
    private bool isHeading;
    private int next;
    private int depth;
    private int terms;

    private FindParser(string command, AccessPointTable points, bool adjacency) =>
        (tokens, this.points, this.adjacency, point) = (FindTokens.Split(command), points, adjacency, points.Any);

    private FindToken Next => tokens[next];

    /// <param name="adjacency">Several words are a phrase even without quotation marks.</param>
    /// <exception cref="QueryException">It names the place and the cause.</exception>
    public static Query Parse(string command, AccessPointTable points, bool adjacency = false) =>
        string.IsNullOrWhiteSpace(command) ? throw new QueryException(QueryFault.Syntax, "The FIND command is empty.")
        : command.Length > LongestCommand
            ? throw new QueryException(QueryFault.Syntax, $"The FIND command is longer than {LongestCommand:N0} characters.")
        : new FindParser(command, points, adjacency).Command();

    private static AccessPoint? TextPointOf(Query operand) => operand switch
    {
        TermQuery { Match: Match.Words or Match.Phrase, Point.Kind: AccessPointKind.Text } term => term.Point,
        ProximityQuery near => TextPointOf(near.Left),
        BooleanQuery { Operator: Operator.Or } either when TextPointOf(either.Left) is { } left && left == TextPointOf(either.Right) =>
            left,
        _ => null,
    };

    [GeneratedRegex("^(?:[0-9]{4}[0-9-]*|[0-9]*[\uFDD0-\uFDD2][0-9\uFDD0-\uFDD2]*)$")]
    private static partial Regex Date();

    private bool Takes(FindSymbol symbol)
    {
        var isNext = Next.Symbol == symbol;
        next += isNext ? 1 : 0;
        return isNext;
    }

    private Query Command()
    {
        // Stored commands omit the word FIND, but people type it.
        next = tokens is [{ Symbol: FindSymbol.Word } first, { Symbol: FindSymbol.Code }, ..]
            && first.Text.Equals("find", StringComparison.OrdinalIgnoreCase) ? 1 : 0;
        var query = Alternatives();
        return Next.Symbol == FindSymbol.End ? query : throw Unexpected();
    }

    private QueryException Unexpected() =>
        Next.Fault(Next.Symbol == FindSymbol.Close ? "this bracket was never opened" : $"{Next.Text} cannot stand here");

    private Query Alternatives()
    {
        var query = Conditions();
        while (Takes(FindSymbol.Or))
        {
            query = new BooleanQuery(Operator.Or, query, Conditions());
        }

        return query;
    }

    private Query Conditions()
    {
        var query = Neighbours();
        while (Next.Symbol is not (FindSymbol.Or or FindSymbol.Close or FindSymbol.Through or FindSymbol.End))
        {
            if (isHeading && Next.Symbol is FindSymbol.Open or FindSymbol.Word or FindSymbol.Quoted)
            {
                throw Next.Fault("put the whole heading in quotation marks, or join two with and, or or not");
            }

            // Terms with nothing between them are ANDed, and "and not" is "not".
            Takes(FindSymbol.And);
            query = new BooleanQuery(Takes(FindSymbol.Not) ? Operator.AndNot : Operator.And, query, Neighbours());
        }

        return query;
    }

    private Query Neighbours()
    {
        var query = Operand();
        for (var near = Next; Takes(FindSymbol.Near); near = Next)
        {
            if (!int.TryParse($"0{near.Text[1..]}", out var between) || between > WidestGap)
            {
                throw near.Fault($"at most {WidestGap} words can lie between two others");
            }

            var right = Operand(afterNear: true);
            query = TextPointOf(query) is { } left && left == TextPointOf(right)
                ? new ProximityQuery(query, right, Comparison.LessOrEqual, between + 1, Ordered: near.Text[0] == '!')
                : throw near.Fault($"{near.Text} needs words of one and the same code on both sides");
        }

        return query;
    }

    private Query Operand(bool afterNear = false)
    {
        var code = Next;
        var hasCode = Takes(FindSymbol.Code);
        if (hasCode)
        {
            (point, isHeading) = points.ByFindCode(code.Text)
                ?? throw code.Fault(
                    $"{code.Text} is no code. The codes are {string.Join(", ", points.FindCodes.Order(StringComparer.OrdinalIgnoreCase))}");
        }

        var first = Next;
        if (Takes(FindSymbol.Open))
        {
            var inner = ++depth <= DeepestBrackets
                ? Alternatives()
                : throw first.Fault($"brackets may be nested only {DeepestBrackets} deep");
            depth--;
            return Takes(FindSymbol.Close)
                ? inner
                : throw (Next.Symbol == FindSymbol.End ? first.Fault("this bracket is never closed") : Unexpected());
        }

        if (++terms > MostTerms)
        {
            throw first.Fault($"a command may have only {MostTerms:N0} terms");
        }

        if (!hasCode && first.Text.Equals("alldocuments", StringComparison.OrdinalIgnoreCase) && Takes(FindSymbol.Word))
        {
            return new AllRecords();
        }

        var text = Text(oneWord: afterNear && !adjacency);
        return Next.Symbol == FindSymbol.Through ? Range(first, text)
            : text is not null ? Term(first, text)
            : throw first.Fault(first.Symbol switch
            {
                FindSymbol.Not when next == 0 => "not needs something before it, as in: alldocuments not wln=eng",
                FindSymbol.And or FindSymbol.Or or FindSymbol.Not =>
                    $"a term must come before {first.Text}. To search for that word, put it in quotation marks",
                _ => next == 0
                    ? $"a term must come before {first.Text}"
                    : $"a term must follow {tokens[next - 1].Text}{(hasCode ? "=" : "")}",
            });
    }

    /// <summary>What is in quotation marks, or the words up to the next operator; null if there is neither.</summary>
    private string? Text(bool oneWord)
    {
        var first = Next;
        if (Takes(FindSymbol.Quoted))
        {
            return first.Term() is { Length: > 0 } quoted ? quoted : throw first.Fault("there is nothing between the quotation marks");
        }

        // Proximity binds the two words beside it.
        List<string> words = [];
        while (Next.Symbol == FindSymbol.Word
            && (words.Count == 0 || !(oneWord || (!adjacency && tokens[next + 1].Symbol == FindSymbol.Near))))
        {
            words.Add(tokens[next++].Term());
        }

        return words.Count > 0 ? string.Join(' ', words) : null;
    }

    private Query Term(FindToken first, string text)
    {
        CheckDate(first, text);
        var term = new TermQuery(
            point, isHeading ? Match.Exact : adjacency || first.Symbol == FindSymbol.Quoted ? Match.Phrase : Match.Words, text);

        // Aleph's W codes hold words where we keep whole codes, so wln=eng fre is both languages, and wsl=law library still one name.
        return term is { Match: Match.Words, Point: { Kind: AccessPointKind.Identifier, FindCode: ['W', ..] } }
            && text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 and <= 10 } words
            ? new BooleanQuery(Operator.Or, term,
                words.Select(Query (word) => term with { Text = word }).Aggregate((all, word) => new BooleanQuery(Operator.And, all, word)))
            : term;
    }

    private RangeQuery Range(FindToken first, string? from)
    {
        var arrow = tokens[next++];
        var last = Next;
        var to = Text(oneWord: false);
        CheckDate(first, from);
        CheckDate(last, to);
        return from is null && to is null ? throw arrow.Fault("a range needs an end, as in 1990->1999")
            : isHeading ? throw arrow.Fault("a range is of words, years or numbers, not of headings")
            : $"{from}{to}".AsSpan().ContainsAnyInRange(Mask.AnyRun, Mask.OneOrNone)
                ? throw arrow.Fault("the ends of a range cannot have wildcards")
            : from is not null && to is not null && string.CompareOrdinal(point.KeyOf(from), point.KeyOf(to)) > 0
                ? throw arrow.Fault($"{from} sorts after {to}")
            : new RangeQuery(point, from, to);
    }

    private void CheckDate(FindToken token, string? text)
    {
        if (text is not null && point.Kind == AccessPointKind.Date
            && (!Date().IsMatch(text) || text.Count(char.IsAsciiDigit) > point.Zones[0].DateDigits))
        {
            throw token.Fault($"{token.Text} is no year. Write 1990, 199? or 1990->1999; a word after a year needs a code of its own");
        }
    }
}
