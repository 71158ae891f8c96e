using Catalog.Engine.Matching;
using Catalog.Engine.Reading;
using Lucene.Net.Index;
using Lucene.Net.Search;

namespace Catalog.Engine.Positions;

/// <summary>A query on one field that is decided by the positions of its words.</summary>
internal abstract class SpansQuery : BitSetQuery
{
    private const int DocsBetweenChecks = 256;

    public sealed override void AddTo(DocSet docs, SnapshotSearcher searcher)
    {
        foreach (var segment in searcher.Context.Snapshot.Segments)
        {
            using var spans = Open(segment, searcher.Context);
            if (spans is not null)
            {
                AddMatches(spans, segment, docs, searcher.Context);
            }
        }
    }

    /// <summary>The occurrences of a phrase, a proximity, or an OR of those. Null when the segment has none.</summary>
    protected static Spans? Open(Query query, Segment segment, SearchContext context) => query switch
    {
        PhraseQuery phrase => OpenAll(phrase.GetTerms(), word => OpenWord(word, segment), Join),
        TermSetPhraseQuery phrases => OpenAll(phrases.Choices(), choices => OpenAnyWord(choices, segment), Join),
        BooleanQuery either => EitherSpans.Of(either.Clauses.Select(clause => Open(clause.Query, segment, context))),
        _ => ((SpansQuery)query).Open(segment, context),
    };

    /// <summary>Opens every part and combines them. Null as soon as the segment lacks one.</summary>
    protected static Spans? OpenAll<T>(IEnumerable<T> parts, Func<T, Spans?> open, Func<Spans[], Spans> combine)
    {
        Nesting.Check();
        List<Spans> opened = [];
        foreach (var part in parts)
        {
            if (open(part) is not { } spans)
            {
                opened.ForEach(earlier => earlier.Dispose());
                return null;
            }

            opened.Add(spans);
        }

        return combine([.. opened]);
    }

    /// <summary>Its occurrences in one segment; null when there can be none.</summary>
    protected abstract Spans? Open(Segment segment, SearchContext context);

    private static WordSpans? OpenWord(Term word, Segment segment) =>
        segment.Open(word) is { } reader ? new WordSpans(reader) : null;

    private static Spans? OpenAnyWord(Term[] choices, Segment segment) =>
        EitherSpans.Of(choices.Select(word => OpenWord(word, segment)));

    private static Spans Join(Spans[] words) => words.Length == 1 ? words[0] : new PhraseSpans(words);

    private static void AddMatches(Spans spans, Segment segment, DocSet docs, SearchContext context)
    {
        var tried = 0;
        for (var doc = spans.Advance(0); doc != TermReader.End; doc = spans.Advance(doc + 1))
        {
            if (tried % DocsBetweenChecks == 0)
            {
                context.CheckTime();
            }

            tried++;
            if (spans.Stretches().Count > 0)
            {
                docs.Add(segment.Start + doc);
            }
        }
    }
}
