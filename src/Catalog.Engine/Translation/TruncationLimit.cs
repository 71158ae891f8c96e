using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Catalog.Index.Searching;
using LuceneQuery = Lucene.Net.Search.Query;

namespace Catalog.Engine.Translation;

/// <summary>
/// Keeps one search within the truncation limit: the number of terms that a truncated or masked word may stand for.
/// </summary>
/// <remarks>
/// Only terms that could bring a hit count towards the limit. A term that only withheld records have never counts. And
/// in "walk in the park", all truncated, "in" stands for the words that occur with the other three, not for every word
/// that begins so. The translator therefore tries each operand alone (<see cref="Try"/>). For one that is cut short it
/// finds the documents that the other operands leave (<see cref="Narrow"/>), and tries again <see cref="Among"/> them.
/// </remarks>
internal sealed class TruncationLimit(SnapshotSearcher searcher)
{
    private const int Unlimited = 0;

    private int mostTerms = searcher.Context.Limits.Truncation;

    /// <summary>Set once a word has stood for too many terms.</summary>
    public TruncationCut? Cut { get; private set; }

    /// <summary>The documents whose terms count. No other can be a hit.</summary>
    public Visibility Counted { get; private set; } = searcher.Context.Visible;

    public bool IsUnlimited => mostTerms <= Unlimited;

    /// <summary>The operand in hand is to be excluded, so cutting it short lets wrong records in.</summary>
    public bool IsExcluding { get; set; }

    public bool Allows(int terms) => IsUnlimited || terms <= mostTerms;

    /// <summary>Notes that the pattern stands for more terms than were searched.</summary>
    public void CutShort(Pattern pattern) => Report(new TruncationCut(pattern.Shown, mostTerms, !IsExcluding));

    /// <summary>The first cut is the one that the user is told of, unless a later one lets wrong records in.</summary>
    public void Report(TruncationCut? cut)
    {
        if (Cut is null || cut is { IsSubset: false })
        {
            Cut = cut;
        }
    }

    /// <summary>Translates on trial: a cut is returned, and not reported.</summary>
    public (T Translation, TruncationCut? Cut) Try<T>(Func<T> translate)
    {
        var earlier = Cut;
        Cut = null;
        var translation = translate();
        var cut = Cut;
        Cut = earlier;
        return (translation, cut);
    }

    /// <summary>Translates while only the terms of those documents count.</summary>
    public T Among<T>(DocSet docs, Func<T> translate)
    {
        var outer = Counted;
        Counted = new Visibility(searcher.Context.Snapshot, docs);
        var translation = translate();
        Counted = outer;
        return translation;
    }

    /// <summary>Keeps those of the documents that an operand finds when no limit cuts it short.</summary>
    public void Narrow(DocSet docs, Func<LuceneQuery> translate)
    {
        if (docs.IsEmpty)
        {
            return;
        }

        var usual = mostTerms;
        mostTerms = Unlimited;
        var operand = Among(docs, translate);
        mostTerms = usual;

        using var matches = searcher.AllMatches(operand);
        docs.IntersectWith(matches);
    }

    /// <summary>The documents whose terms count, in a new set.</summary>
    public DocSet CountedDocs()
    {
        var docs = searcher.Context.Snapshot.AllDocs();
        Counted.Narrow(docs);
        return docs;
    }

    /// <summary>Those of them that match the query.</summary>
    public DocSet CountedDocs(LuceneQuery query)
    {
        var docs = searcher.AllMatches(query);
        Counted.Narrow(docs);
        return docs;
    }
}
