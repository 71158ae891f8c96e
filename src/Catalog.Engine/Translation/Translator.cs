using Catalog.Engine.Languages;
using Catalog.Engine.Listings;
using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Lucene.Net.Util;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Translation;

/// <summary>
/// The one translator from the query tree to Lucene's queries. It serves one request, and reads the index as it goes,
/// to find what truncated and masked words stand for.
/// </summary>
/// <remarks>In the translators, <c>Query</c> and its kinds are our tree, and Lucene's is <c>LuceneQuery</c>.</remarks>
internal sealed class Translator
{
    private readonly SearchContext context;
    private readonly SearchedFields searched;
    private readonly WordForms forms;
    private readonly TruncationLimit limit;
    private readonly TextTranslator texts;
    private readonly KeyTranslator keys;
    private readonly ProximityTranslator proximities;
    private readonly Dictionary<ResultSet, LuceneQuery> knownSets = [];

    /// <param name="forms">Given by a caller that needs the forms of a forgiving search's words again.</param>
    public Translator(SnapshotSearcher searcher, SearchedFields searched, WordForms? forms = null)
    {
        context = searcher.Context;
        this.forms = forms ?? new WordForms(context);
        this.searched = searched;
        limit = new TruncationLimit(searcher);
        var expander = new Expander(context, limit);
        var phrases = new PhraseTranslator(expander, limit);
        texts = new TextTranslator(searched, expander, phrases);
        keys = new KeyTranslator(searched, expander);
        proximities = new ProximityTranslator(searched, phrases);
    }

    /// <summary>Set once the truncation limit has left terms out.</summary>
    public TruncationCut? Cut => limit.Cut;

    public LuceneQuery Translate(Query query)
    {
        Nesting.Check();
        return query switch
        {
            TermQuery term => OneTerm(term),
            BooleanQuery { Operator: Operator.And } both => All(WithoutPunctuation(OperandsOf(both))),
            BooleanQuery { Operator: Operator.AndNot } but => Except(but.Left, but.Right),
            BooleanQuery either => LuceneQueries.Or([.. OperandsOf(either).Select(Translate)]),
            FreeTextQuery text => FreeText(text),
            RangeQuery range => keys.Range(range),
            ProximityQuery proximity => Proximity(proximity),
            SetQuery earlier => Members(earlier.Set),
            _ => AllRecords(),
        };
    }

    /// <summary>The operands of a tree of ANDs, or of ORs, from left to right.</summary>
    private static List<Query> OperandsOf(BooleanQuery tree)
    {
        List<Query> operands = [];
        Stack<Query> pending = new([tree]);
        while (pending.TryPop(out var query))
        {
            if (query is BooleanQuery branch && branch.Operator == tree.Operator)
            {
                pending.Push(branch.Right);
                pending.Push(branch.Left);
            }
            else
            {
                operands.Add(query);
            }
        }

        return operands;
    }

    // Clients that join the typed words with AND send the ampersand of "war & peace" too.
    private static List<Query> WithoutPunctuation(List<Query> operands)
    {
        var words = operands.FindAll(operand => !IsPunctuation(operand));
        return words.Count > 0 ? words : operands;
    }

    private static bool IsPunctuation(Query query)
    {
        if (query is not TermQuery { Point.Kind: AccessPointKind.Text } term || string.IsNullOrWhiteSpace(term.Text))
        {
            return false;
        }

        var hasLetterOrMask = term.Text.Any(letter => char.IsLetterOrDigit(letter) || letter == Mask.AnyRun);
        return !hasLetterOrMask && !HasWords(term.Text);
    }

    private static bool HasWords(string text) => Pattern.WordsOf(text, Truncation.None).Length > 0;

    /// <summary>Symphony's search by catalogue key, such as ^C1234, which ReShare sends.</summary>
    private static bool IsCatalogueKey(string text) =>
        text is ['^', 'C' or 'c', _, ..] && text[2..].All(char.IsAsciiDigit);

    private LuceneQuery AllRecords()
    {
        var names = searched.Databases.Select(name => new BytesRef(name)).Order();
        return LuceneQueries.Terms([FieldNames.Database], [.. names]);
    }

    private LuceneQuery FreeText(FreeTextQuery text)
    {
        var byWords = new FreeTextTranslator(searched, forms, keys, OneTerm).Translate(text);
        return LuceneQueries.Or([byWords, .. text.References.Select(reference => Translate(reference.Titles))]);
    }

    private LuceneQuery OneTerm(TermQuery typed)
    {
        var text = typed.Text.Trim();
        if (text.Length == 0)
        {
            throw new QueryException(QueryFault.EmptyTerm, "The search term is empty.");
        }

        var term = typed with { Text = text };
        var isOnlyMask = !text.AsSpan().ContainsAnyExcept(Mask.AnyRun);
        if (isOnlyMask)
        {
            return keys.Range(new RangeQuery(term.Point, From: null, To: null));
        }

        if (term.Point.Kind == AccessPointKind.Date)
        {
            return keys.Date(term);
        }

        if (searched.IsAny(term.Point) && IsCatalogueKey(text))
        {
            return keys.Key(searched.Points.Zone(Zones.IdDigits), text[2..], Match.Exact, Truncation.None);
        }

        var hasSpaces = text.Any(char.IsWhiteSpace);
        var isWordList = hasSpaces && term is { Match: Match.Words, Point.Kind: AccessPointKind.Text };
        var asText = isWordList ? WordList(term) : texts.Translate(term);
        return LuceneQueries.Or(asText, keys.Keys(term));
    }

    // What is typed without a space, as "x-ray" or a run of Chinese is, counts as one word: a phrase of its parts.
    private LuceneQuery WordList(TermQuery term)
    {
        var typedWords = term.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        List<Query> words = [.. typedWords.Where(HasWords).Select(word => term with { Text = word })];
        return words.Count > 0 ? All(words) : LuceneQueries.Nothing;
    }

    private LuceneQuery All(List<Query> operands)
    {
        List<LuceneQuery> complete = [];
        List<Query> cutShort = [];
        foreach (var operand in operands)
        {
            var (translation, cut) = limit.Try(() => Translate(operand));
            if (cut is null)
            {
                complete.Add(translation);
            }
            else
            {
                cutShort.Add(operand);
            }
        }

        if (cutShort.Count == 0)
        {
            return LuceneQueries.And([.. complete]);
        }

        var candidates = complete.Count == 0
            ? limit.CountedDocs()
            : limit.CountedDocs(LuceneQueries.And([.. complete]));
        return AllAmong(candidates, cutShort);
    }

    private LuceneQuery Except(Query wanted, Query unwanted)
    {
        var kept = Translate(wanted);

        limit.IsExcluding = !limit.IsExcluding;
        var (excluded, cut) = limit.Try(() => Translate(unwanted));
        if (cut is not null && wanted is not Index.Queries.AllRecords)
        {
            excluded = AllAmong(limit.CountedDocs(kept), [unwanted]);
        }
        else
        {
            limit.Report(cut);
        }

        limit.IsExcluding = !limit.IsExcluding;
        return LuceneQueries.AndNot(kept, excluded);
    }

    /// <summary>
    /// The candidates that have all the operands, each of which passed the truncation limit when it stood alone. Only
    /// the terms of those documents count towards the limit.
    /// </summary>
    private LuceneQuery AllAmong(DocSet candidates, List<Query> operands)
    {
        foreach (var operand in operands)
        {
            limit.Narrow(candidates, () => Translate(operand));
        }

        // One term is enough to find a record, so few records cannot need too many terms.
        var known = new KnownDocsQuery(candidates);
        if (limit.Allows(terms: candidates.Count()))
        {
            return known;
        }

        return limit.Among(candidates, () => LuceneQueries.And([known, .. operands.Select(Translate)]));
    }

    private LuceneQuery Proximity(ProximityQuery proximity)
    {
        var (translation, cut) = limit.Try(() => proximities.Translate(proximity));
        if (cut is null)
        {
            return translation;
        }

        using var candidates = limit.CountedDocs();
        limit.Narrow(candidates, () => Translate(ProximityTranslator.WithoutDistances(proximity)));
        return limit.Among(candidates, () => proximities.Translate(proximity));
    }

    // A set is listed once, however often a query names it.
    private LuceneQuery Members(ResultSet set)
    {
        context.CheckTime();
        if (!knownSets.TryGetValue(set, out var members))
        {
            members = new KnownDocsQuery(SetMembers.Of(set, context));
            knownSets[set] = members;
        }

        return members;
    }
}
