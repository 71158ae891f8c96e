using System.Buffers;
using System.Runtime.InteropServices;
using Catalog.Engine.Reading;

namespace Catalog.Engine.Ranking;

/// <summary>A score for each hit, and the choice of the best.</summary>
internal sealed class HitScores : IDisposable
{
    private readonly Snapshot snapshot;

    /// <param name="docs">The hits, which must outlast this.</param>
    public HitScores(Snapshot snapshot, DocSet docs)
    {
        this.snapshot = snapshot;
        Places = new HitPlaces(docs);
        Values = ArrayPool<float>.Shared.Rent(Places.Count + 1);
        Array.Clear(Values, 0, Places.Count + 1);
    }

    public HitPlaces Places { get; }

    /// <summary>By place. The one after the last hit's takes what is given to documents that are no hits.</summary>
    public float[] Values { get; }

    /// <summary>
    /// The documents of so many of the best hits, the best first. Of equal ones, the record that was loaded first comes
    /// first, so that a loan does not move a title from one page to another.
    /// </summary>
    public int[] Best(int count)
    {
        var least = LeastOfBest(count);
        List<(float Score, int RowId, int Doc)> best = [];
        var scores = Values.AsSpan(0, Places.Count);
        for (var place = NextAtLeast(least, scores, 0); place >= 0; place = NextAtLeast(least, scores, place + 1))
        {
            var doc = Places.DocAt(place);
            best.Add((scores[place], snapshot.RowId(doc), doc));
        }

        best.Sort((one, other) => (other.Score, one.RowId).CompareTo((one.Score, other.RowId)));
        return [.. best.Take(count).Select(hit => hit.Doc)];
    }

    public void Add(int doc, float score)
    {
        Span<int> place = [doc];
        Places.ToPlaces(place, segmentStart: 0);
        Values[place[0]] += score;
    }

    public void Dispose()
    {
        Places.Dispose();
        ArrayPool<float>.Shared.Return(Values);
    }

    /// <summary>The first place from <paramref name="start"/> on with such a score; -1 if there is none.</summary>
    private static int NextAtLeast(float least, ReadOnlySpan<float> scores, int start)
    {
        // No score is negative, so their bits are in the same order as they are, and those can be searched as vectors.
        var bits = MemoryMarshal.Cast<float, int>(scores[start..]);
        var found = bits.IndexOfAnyInRange(BitConverter.SingleToInt32Bits(least), int.MaxValue);
        return found < 0 ? -1 : start + found;
    }

    /// <summary>The score of the hit that comes last among so many of the best.</summary>
    private float LeastOfBest(int count)
    {
        if (count >= Places.Count)
        {
            return 0;
        }

        var scores = Values.AsSpan(0, Places.Count);
        PriorityQueue<float, float> best = new(count);
        foreach (var score in scores[..count])
        {
            best.Enqueue(score, score);
        }

        var place = NextAtLeast(MathF.BitIncrement(best.Peek()), scores, count);
        while (place >= 0)
        {
            best.DequeueEnqueue(scores[place], scores[place]);
            place = NextAtLeast(MathF.BitIncrement(best.Peek()), scores, place + 1);
        }

        return best.Peek();
    }
}
