using System.Text;
using Catalog.Index.AccessPoints;
using Catalog.Index.Indexing;
using Catalog.Index.Queries;

namespace Catalog.Index.Searching.Matching;

/// <summary>The one translator from the query model to the index.</summary>
/// <param name="links">Links may be searched.</param>
internal sealed class Translator(Search search, AccessPointTable points, string[] databases, bool links)
{
    // Under Any, "1984" with truncation is a year or a title, and not the start of thousands of numbers.
    private const int ShortestNumberInAny = 5;

    private readonly Expander expander = new(search);
    private Dictionary<ResultSet, Selection>? sets;

    public TruncationCut? Cut => expander.Cut;

    public Selection Translate(Query query) => query switch
    {
        TermQuery term => Term(term),

        // Clients that join the typed words with AND send the ampersand of "war & peace" too.
        BooleanQuery { Operator: Operator.And } both when IsPunctuation(both.Left) || IsPunctuation(both.Right) =>
            Translate(IsPunctuation(both.Right) ? both.Left : both.Right),
        BooleanQuery boolean => Selection.Combine(
            boolean.Operator, Translate(boolean.Left), Translate(boolean.Right, negate: boolean.Operator == Operator.AndNot)),
        RangeQuery range => Range(range),
        ProximityQuery proximity => Proximity(proximity),
        SetQuery earlier => Members(earlier.Set),
        _ => new TermSelection([FieldNames.Database], Array.ConvertAll(databases, Encoding.UTF8.GetBytes)),
    };

    /// <summary>The Lucene fields of those term lists, in each database searched.</summary>
    public string[] Fields(ReadOnlySpan<Zone> zones, params ReadOnlySpan<TermList> lists)
    {
        List<string> fields = [];
        foreach (var database in databases)
        {
            foreach (var zone in zones)
            {
                foreach (var list in links || !zone.IsLink ? lists : [])
                {
                    fields.Add(FieldNames.Of(database)[zone, list]);
                }
            }
        }

        return [.. fields];
    }

    /// <summary>Any covers the standard numbers, but a term without a digit is not tried as one.</summary>
    public bool MayBeKey(AccessPoint point, string text) =>
        point.KeyZones.Length > 0 && (!ReferenceEquals(point, points.Any) || text.AsSpan().ContainsAnyInRange('0', '9'));

    private static Selection Or(Selection left, Selection right) => Selection.Combine(Operator.Or, left, right);

    private static Pattern[] Words(string text, Truncation truncation)
    {
        (text, truncation) = Pattern.Split(text, truncation);
        var words = Folding.Fold(text).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return [.. words.Select((word, at) =>
            new Pattern(word, truncation & ((at == 0 ? Truncation.Left : 0) | (at == words.Length - 1 ? Truncation.Right : 0))))];
    }

    private static bool IsPunctuation(Query query) => query is TermQuery { Point.Kind: AccessPointKind.Text, Text: var text }
        && !string.IsNullOrWhiteSpace(text) && !text.Any(letter => char.IsLetterOrDigit(letter) || letter == Mask.AnyRun)
        && Words(text, Truncation.None) is [];

    // A set is listed once, however often a query names it.
    private Selection Members(ResultSet set)
    {
        search.CheckTime();
        return (sets ??= []).TryGetValue(set, out var known)
            ? known
            : sets[set] = new SetSelection(set.DocsIn(search.Snapshot), search.Snapshot);
    }

    private Selection Translate(Query query, bool negate)
    {
        expander.Negated ^= negate;
        var selection = Translate(query);
        expander.Negated ^= negate;
        return selection;
    }

    private Selection Term(TermQuery term)
    {
        var (point, text) = (term.Point, term.Text.Trim());
        return text switch
        {
            "" => throw new QueryException(QueryFault.EmptyTerm, "The search term is empty."),
            _ when !text.AsSpan().ContainsAnyExcept(Mask.AnyRun) => new RangeSelection(Listed(point), [], [RangeSelection.Past]),
            _ when point.Kind == AccessPointKind.Date => Date(point, text, term.Truncation),

            // Symphony's search by catalogue key, which ReShare sends.
            ['^', 'C' or 'c', _, ..] when ReferenceEquals(point, points.Any) && text[2..].All(char.IsAsciiDigit) =>
                Key(points.Zone(Zones.IdDigits), text[2..], Match.Exact, Truncation.None),
            _ when term.Match == Match.Words && point.Kind == AccessPointKind.Text
                && text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] list =>
                Or(WordList(term, list), Keys(term, text)),
            _ => Or(Text(point, text, term.Match, term.Truncation), Keys(term, text)),
        };
    }

    // What is typed without a space, as "x-ray" or a run of Chinese is, counts as one word: a phrase of its parts.
    private Selection WordList(TermQuery term, string[] list) => list
        .Where(word => Words(word, term.Truncation).Length > 0)
        .Select(word => Term(term with { Text = word }))
        .DefaultIfEmpty(Selection.Nothing)
        .Aggregate((all, word) => Selection.Combine(Operator.And, all, word));

    private Selection Text(AccessPoint point, string text, Match match, Truncation truncation) =>
        (point.TextZones.Length == 0 ? [] : Words(text, truncation)) switch
        {
            [] => Selection.Nothing,
            _ when match is Match.FirstWords or Match.Exact => Heading(point, text, match, truncation),
            [var word] => expander.Select(Fields(point.WordZones, TermList.Words), word, moreWords: word.IsPrefix),
            var words => new SpansSelection(Fields(point.TextZones, TermList.Words), Phrase(point.TextZones, words)),
        };

    private Selection Heading(AccessPoint point, string text, Match match, Truncation truncation)
    {
        var fields = Fields(point.TextZones, TermList.Headings, TermList.OtherForms);
        var moreWords = match == Match.FirstWords || text.EndsWith(Mask.AnyRun);
        var pattern = new Pattern(
            Folding.Fold(text.TrimEnd(Mask.AnyRun)), truncation | (text.EndsWith(Mask.AnyRun) ? Truncation.Right : 0));
        if ((pattern.IsPlain && !moreWords) || pattern.Bytes.Length <= IndexKey.KeptLength)
        {
            return expander.Select(fields, pattern, moreWords);
        }

        // The index keeps only the start of so long a heading; the rest is checked as a phrase.
        var opening = new RangeSelection(fields, pattern.Start, [.. pattern.Start, RangeSelection.Past]);
        return Selection.Combine(Operator.And, opening, Text(point, text, Match.Phrase, truncation));
    }

    private Selection Keys(TermQuery term, string text)
    {
        var (selection, isAny) = (Selection.Nothing, ReferenceEquals(term.Point, points.Any));
        var (stem, truncation) = Pattern.Split(text, term.Truncation);
        foreach (var zone in MayBeKey(term.Point, text) ? term.Point.KeyZones : [])
        {
            if (!isAny || zone.Scheme!.TakesAllOf(stem))
            {
                var isShort = isAny && zone.Scheme!.AsWritten(stem).Length < ShortestNumberInAny;
                selection = Or(selection, Key(zone, stem, term.Match, isShort ? Truncation.None : truncation));
            }
        }

        return selection;
    }

    private Selection Key(Zone zone, string text, Match match, Truncation truncation)
    {
        var (standard, asWritten) = zone.Scheme!.Keys(text);
        var (whole, part) = (new Pattern(standard, Truncation.None), new Pattern(asWritten, truncation));
        var moreParts = zone.Scheme.HasParts && match != Match.Exact;
        if (standard.Length == 0 || part.IsPlain)
        {
            return standard.Length == 0 ? Selection.Nothing : expander.Select(Fields([zone], TermList.Headings), whole, moreParts);
        }

        // Part of a number cannot be converted, so it is compared with the forms as written too.
        var parts = expander.Select(Fields([zone], TermList.Headings, TermList.OtherForms), part, moreParts || part.IsPrefix);
        return standard == asWritten || part.HasMasks ? parts : Or(parts, expander.Select(Fields([zone], TermList.Headings), whole));
    }

    private Selection Date(AccessPoint point, string text, Truncation truncation)
    {
        var (digits, cut) = Pattern.Split(text, truncation);
        var pattern = new Pattern(Folding.Fold(digits), cut);
        if (pattern.HasMasks || cut.HasFlag(Truncation.Left))
        {
            return expander.Select(Listed(point), pattern);
        }

        var key = DateKey(point, digits, mayBeShort: cut == Truncation.Right);
        return new RangeSelection(Listed(point), key, [.. key, RangeSelection.Past]);
    }

    private static byte[] DateKey(AccessPoint point, string text, bool mayBeShort = false)
    {
        var (digits, longest) = (KeyScheme.Date.AsWritten(KeyScheme.PaddedDate(text)), point.Zones[0].DateDigits);
        return digits.Length >= (mayBeShort ? 1 : 4) && digits.Length <= longest
            ? Encoding.ASCII.GetBytes(digits)
            : throw new QueryException(
                QueryFault.IllegalTerm, $"\"{text}\" is not a {(longest == 4 ? "year of four digits" : "date such as 20270317")}.", text);
    }

    // A date stands for all that start with it, so that "up to 2020" takes in the last day of that year.
    private RangeSelection Range(RangeQuery range)
    {
        var point = range.Point;
        var after = point.Kind == AccessPointKind.Date ? RangeSelection.Past : RangeSelection.JustAfter;
        return new RangeSelection(
            Listed(point),
            range.From is null ? [] : range.IncludesFrom ? End(range.From) : [.. End(range.From), after],
            range.To is null ? [RangeSelection.Past] : range.IncludesTo ? [.. End(range.To), after] : End(range.To));

        byte[] End(string text) => point.Kind == AccessPointKind.Date ? DateKey(point, text) : Encoding.UTF8.GetBytes(point.KeyOf(text));
    }

    /// <summary>The list of an access point's words, or of its keys.</summary>
    private string[] Listed(AccessPoint point) =>
        point.Kind == AccessPointKind.Text ? Fields(point.WordZones, TermList.Words) : Fields(point.KeyZones, TermList.Headings);

    private SpansSelection Proximity(ProximityQuery proximity)
    {
        var zones = ZonesOf(proximity);
        return zones.Length > 0
            ? new SpansSelection(Fields(zones, TermList.Words), Spans(proximity, zones))
            : throw new QueryException(QueryFault.UnsupportedProximity, "Proximity needs words or phrases of one and the same text index.");
    }

    private static Zone[] ZonesOf(Query operand) => operand switch
    {
        TermQuery { Match: Match.Words or Match.Phrase, Point.Kind: AccessPointKind.Text } term => term.Point.TextZones,
        ProximityQuery near => [.. ZonesOf(near.Left).Intersect(ZonesOf(near.Right))],
        BooleanQuery { Operator: Operator.Or } either => [.. ZonesOf(either.Left).Intersect(ZonesOf(either.Right))],
        _ => [],
    };

    private SpansSource Spans(Query operand, Zone[] zones)
    {
        if (operand is TermQuery term)
        {
            return Phrase(zones, Words(term.Text, term.Truncation));
        }

        if (operand is ProximityQuery near)
        {
            return Phrases.All(
                [Spans(near.Left, zones), Spans(near.Right, zones)], both => new NearSpans(both[0], both[1], near, search));
        }

        var (left, right) = (Spans(((BooleanQuery)operand).Left, zones), Spans(((BooleanQuery)operand).Right, zones));
        return (segment, field) => EitherSpans.Of([left(segment, field), right(segment, field)]);
    }

    private SpansSource Phrase(Zone[] zones, Pattern[] words) => new Phrases(search, expander).Of(Fields(zones, TermList.Words), words);
}
