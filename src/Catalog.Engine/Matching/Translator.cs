using System.Text;
using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Searching;

namespace Catalog.Engine.Matching;

/// <summary>The one translator from the query model to the index.</summary>
/// <param name="links">Links may be searched.</param>
internal sealed class Translator(Search search, AccessPointTable points, string[] databases, bool links)
{
    // Under Any, "1984" with truncation is a year or a title, and not the start of thousands of numbers.
    private const int ShortestNumberInAny = 5;

    private readonly Expander expander = new(search);
    private Dictionary<ResultSet, Selection>? sets;

    public TruncationCut? Cut => expander.Cut;

    /// <summary>A title whose copies are all hidden is found by their libraries and shelves. Only for denials.</summary>
    public bool ReadsHiddenCopies { get; init; }

    public Selection Translate(Query query) => query switch
    {
        TermQuery term => Term(term),
        BooleanQuery { Operator: Operator.And } both => All(Conjuncts(both)),
        BooleanQuery { Operator: Operator.AndNot } but => Except(Translate(but.Left), but),
        BooleanQuery either => Or(Translate(either.Left), Translate(either.Right)),
        RangeQuery range => Range(range),
        ProximityQuery proximity => Proximity(proximity),
        SetQuery earlier => Members(earlier.Set),
        _ => new TermSelection([FieldNames.Database], Array.ConvertAll(databases, Encoding.UTF8.GetBytes)),
    };

    /// <summary>The Lucene fields of those term lists, in each database searched.</summary>
    public string[] Fields(ReadOnlySpan<Zone> zones, params ReadOnlySpan<TermList> lists)
    {
        if (ReadsHiddenCopies)
        {
            var names = Array.ConvertAll(zones.ToArray(), zone => zone.Name);
            zones = (Zone[])[.. zones, .. points.Zones.Where(zone => names.Contains(zone.HiddenOf))];
        }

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

    private static Selection And(Selection left, Selection right) => Selection.Combine(Operator.And, left, right);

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

    /// <summary>The operands of a tree of ANDs, from left to right.</summary>
    private static List<Query> Conjuncts(BooleanQuery tree)
    {
        List<Query> operands = [];
        Stack<Query> pending = new([tree]);
        while (pending.TryPop(out var query))
        {
            if (query is BooleanQuery { Operator: Operator.And } both)
            {
                pending.Push(both.Right);
                pending.Push(both.Left);
            }
            else
            {
                operands.Add(query);
            }
        }

        // Clients that join the typed words with AND send the ampersand of "war & peace" too.
        var words = operands.FindAll(operand => !IsPunctuation(operand));
        return words.Count > 0 ? words : operands;
    }

    /// <summary>The documents in which a proximity can occur: those with both its operands.</summary>
    private static Query WithoutDistances(Query operand) => operand switch
    {
        ProximityQuery near =>
            new BooleanQuery(Operator.And, WithoutDistances(near.Left), WithoutDistances(near.Right)),
        BooleanQuery either =>
            either with { Left = WithoutDistances(either.Left), Right = WithoutDistances(either.Right) },
        _ => operand,
    };

    // A set is listed once, however often a query names it.
    private Selection Members(ResultSet set)
    {
        search.CheckTime();
        return (sets ??= []).TryGetValue(set, out var known)
            ? known
            : sets[set] = SetSelection.Of(Listing.DocsOf(set, search.Snapshot, search.Limits), search.Snapshot);
    }

    // In "walk in the park", truncated, "in" stands for the words that occur with the other three, and not for all.
    private Selection All(List<Query> operands)
    {
        var earlier = expander.TakeCut();
        Selection? whole = null;
        List<Query> cutShort = [];
        foreach (var operand in operands)
        {
            var selection = Translate(operand);
            if (expander.TakeCut() is not null)
            {
                cutShort.Add(operand);
            }
            else
            {
                whole = whole is null ? selection : And(whole, selection);
            }
        }

        expander.Report(earlier);
        whole ??= Selection.Everything;
        return cutShort.Count == 0 ? whole : Within(whole, cutShort);
    }

    private Selection Except(Selection kept, BooleanQuery query)
    {
        var earlier = expander.TakeCut();
        expander.Negated = !expander.Negated;
        var excluded = Translate(query.Right);
        var cut = expander.TakeCut();
        expander.Report(earlier);
        if (cut is null || query.Left is AllRecords)
        {
            expander.Report(cut);
        }
        else
        {
            excluded = Within(kept, [query.Right]);
        }

        expander.Negated = !expander.Negated;
        return Selection.Combine(Operator.AndNot, kept, excluded);
    }

    /// <summary>
    /// The documents of the context that have all the operands, each of which passes the truncation limit when it
    /// stands alone. Only the terms of those documents count towards the limit.
    /// </summary>
    private Selection Within(Selection context, List<Query> operands)
    {
        var hits = expander.CountedDocs(context);
        foreach (var operand in operands)
        {
            expander.Narrow(hits, () => Translate(operand));
        }

        // One term is enough to find a record, so few records cannot need too many terms.
        Selection selection = new SetSelection(hits);
        if (hits.Count() <= expander.Limit)
        {
            return selection;
        }

        return expander.Among(hits, () => operands.Select(Translate).Aggregate(selection, And));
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
    private Selection WordList(TermQuery term, string[] list)
    {
        List<Query> words =
            [.. list.Where(word => Words(word, term.Truncation).Length > 0).Select(word => term with { Text = word })];
        return words.Count > 0 ? All(words) : Selection.Nothing;
    }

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
        return And(opening, Text(point, text, Match.Phrase, truncation));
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
        if (zones.Length == 0)
        {
            throw new QueryException(
                QueryFault.UnsupportedProximity, "Proximity needs words or phrases of one and the same text index.");
        }

        var earlier = expander.TakeCut();
        var spans = Spans(proximity, zones);
        var isCut = expander.TakeCut() is not null;
        expander.Report(earlier);
        if (isCut)
        {
            using var candidates = expander.CountedDocs(Selection.Everything);
            expander.Narrow(candidates, () => Translate(WithoutDistances(proximity)));
            spans = expander.Among(candidates, () => Spans(proximity, zones));
        }

        return new SpansSelection(Fields(zones, TermList.Words), spans);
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

    private SpansSource Phrase(Zone[] zones, Pattern[] words) =>
        new Phrases(expander).Of(Fields(zones, TermList.Words), words);
}
