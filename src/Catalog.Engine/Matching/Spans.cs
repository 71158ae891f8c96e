using Catalog.Engine.Reading;
using Catalog.Engine.Schema;
using Catalog.Index.Queries;
using Lucene.Net.Index;

namespace Catalog.Engine.Matching;

/// <summary>The positions of a match's first and last word.</summary>
internal readonly record struct Stretch(int First, int Last);

/// <summary>
/// Where words, a phrase or a proximity occur in one field of one segment. Positions are read only in documents that have all the words.
/// </summary>
internal abstract class Spans : IDisposable
{
    private int loaded = -1;

    /// <summary>Within the segment.</summary>
    public int Doc { get; private set; } = -1;

    /// <summary>About how many documents it has.</summary>
    public abstract long Cost { get; }

    protected List<Stretch> Found { get; } = [];

    /// <summary>Moves to the first document from <paramref name="target"/> on that may match.</summary>
    public int Advance(int target) => Doc >= target ? Doc : Doc = Seek(target);

    /// <summary>The matches in this document, in order; there may be none.</summary>
    public List<Stretch> Stretches()
    {
        if (loaded != Doc)
        {
            Found.Clear();
            Load();
            loaded = Doc;
        }

        return Found;
    }

    public abstract void Dispose();

    /// <summary>Leapfrogs to a document that all the parts have, led by the first.</summary>
    protected static int Align(Spans[] parts, int target)
    {
        var doc = parts[0].Advance(target);
        for (var i = 1; i < parts.Length && doc != TermReader.End; i++)
        {
            if (parts[i].Advance(doc) > doc)
            {
                doc = parts[0].Advance(parts[i].Doc);
                i = 0;
            }
        }

        return doc;
    }

    protected abstract int Seek(int target);

    protected abstract void Load();
}

internal sealed class WordSpans(TermReader word) : Spans
{
    private readonly DocsAndPositionsEnum postings = word.Positions();

    public override long Cost { get; } = word.DocFrequency;

    public override void Dispose() => word.Dispose();

    protected override int Seek(int target) =>
        target == TermReader.End ? target : target == Doc + 1 ? postings.NextDoc() : postings.Advance(target);

    protected override void Load()
    {
        for (var left = postings.Freq; left > 0; left--)
        {
            var position = postings.NextPosition();
            Found.Add(new Stretch(position, position));
        }
    }
}

internal sealed class EitherSpans(List<Spans> choices) : Spans
{
    private readonly PriorityQueue<Spans, int> ahead = new();
    private readonly List<Spans> here = [.. choices];

    public override long Cost { get; } = choices.Sum(choice => choice.Cost);

    public static Spans? Of(IEnumerable<Spans?> choices) => choices.OfType<Spans>().ToList() switch
    {
        [] => null,
        [var only] => only,
        var several => new EitherSpans(several),
    };

    public override void Dispose() => choices.ForEach(choice => choice.Dispose());

    protected override int Seek(int target)
    {
        here.ForEach(choice => ahead.Enqueue(choice, choice.Advance(target)));
        here.Clear();
        while (ahead.Peek().Doc < target)
        {
            var behind = ahead.Dequeue();
            ahead.Enqueue(behind, behind.Advance(target));
        }

        var doc = ahead.Peek().Doc;
        while (ahead.Count > 0 && ahead.Peek().Doc == doc)
        {
            here.Add(ahead.Dequeue());
        }

        return doc;
    }

    protected override void Load()
    {
        here.ForEach(choice => Found.AddRange(choice.Stretches()));
        Found.Sort((one, other) => one.First.CompareTo(other.First));
    }
}

/// <summary>Words side by side. The rarest leads, so a very common word in the phrase costs little.</summary>
internal sealed class PhraseSpans : Spans
{
    private readonly Spans[] rarestFirst;
    private readonly int[] offsets;

    public PhraseSpans(Spans[] words)
    {
        offsets = [.. Enumerable.Range(0, words.Length).OrderBy(offset => words[offset].Cost)];
        rarestFirst = Array.ConvertAll(offsets, offset => words[offset]);
    }

    public override long Cost => rarestFirst[0].Cost;

    public override void Dispose() => Array.ForEach(rarestFirst, word => word.Dispose());

    protected override int Seek(int target) => Align(rarestFirst, target);

    protected override void Load()
    {
        foreach (var word in rarestFirst[0].Stretches())
        {
            Found.Add(new Stretch(word.First - offsets[0], word.First - offsets[0] + offsets.Length - 1));
        }

        for (var i = 1; i < rarestFirst.Length && Found.Count > 0; i++)
        {
            var (positions, at, kept) = (rarestFirst[i].Stretches(), 0, 0);
            for (var candidate = 0; candidate < Found.Count; candidate++)
            {
                var wanted = Found[candidate].First + offsets[i];
                while (at < positions.Count && positions[at].First < wanted)
                {
                    at++;
                }

                if (at < positions.Count && positions[at].First == wanted)
                {
                    Found[kept++] = Found[candidate];
                }
            }

            Found.RemoveRange(kept, Found.Count - kept);
        }
    }
}

/// <summary>Two operands in one MARC field, at a distance in words (Z39.50 section 3.7.2).</summary>
internal sealed class NearSpans(Spans left, Spans right, ProximityQuery test, Search search) : Spans
{
    // Only a field that repeats a word hundreds of times has so many pairs.
    private const int MostPairs = 10_000;

    private readonly Spans[] rarerFirst = left.Cost <= right.Cost ? [left, right] : [right, left];

    public override long Cost => rarerFirst[0].Cost;

    public override void Dispose() => Array.ForEach(rarerFirst, part => part.Dispose());

    protected override int Seek(int target) => Align(rarerFirst, target);

    protected override void Load()
    {
        foreach (var one in left.Stretches())
        {
            search.CheckTime();
            foreach (var other in right.Stretches())
            {
                if (Found.Count < MostPairs && WordPositions.FieldOf(one.First) == WordPositions.FieldOf(other.First)
                    && Holds(one, other) != test.Excluded)
                {
                    Found.Add(new Stretch(Math.Min(one.First, other.First), Math.Max(one.Last, other.Last)));
                }
            }
        }

        Found.Sort((one, other) => one.First.CompareTo(other.First));
    }

    private bool Holds(Stretch one, Stretch other)
    {
        var distance = Math.Max(0, Math.Max(other.First - one.Last, one.First - other.Last));
        return (!test.Ordered || one.First <= other.First) && test.Comparison switch
        {
            Comparison.Less => distance < test.Distance,
            Comparison.LessOrEqual => distance <= test.Distance,
            Comparison.Equal => distance == test.Distance,
            Comparison.GreaterOrEqual => distance >= test.Distance,
            Comparison.Greater => distance > test.Distance,
            _ => distance != test.Distance,
        };
    }
}

/// <summary>Opens the spans of a query in one field of one segment; null when they cannot occur there.</summary>
internal delegate Spans? SpansSource(Segment segment, string field);

/// <summary>The documents in which a phrase or a proximity occurs.</summary>
internal sealed class SpansSelection(string[] fields, SpansSource source) : Selection
{
    public override void AddTo(DocSet docs, Search search)
    {
        foreach (var segment in search.Snapshot.Segments)
        {
            foreach (var field in fields)
            {
                using var spans = source(segment, field);
                for (int doc = spans?.Advance(0) ?? TermReader.End, tried = 0; doc != TermReader.End; doc = spans.Advance(doc + 1))
                {
                    if (tried++ % 256 == 0)
                    {
                        search.CheckTime();
                    }

                    if (spans!.Stretches().Count > 0)
                    {
                        docs.Add(segment.Start + doc);
                    }
                }
            }
        }
    }
}
