using System.Buffers;
using System.Numerics;
using Catalog.Engine.Reading;

namespace Catalog.Engine.Ranking;

/// <summary>
/// Numbers the hits from 0, in the order of the index. Scores can so be kept in an array as long as the result, and
/// not as long as the catalogue.
/// </summary>
internal sealed class HitPlaces : IDisposable
{
    private const int BitsPerWord = 64;

    private readonly int wordCount;

    /// <summary>For each word of the set, how many hits come before it.</summary>
    private readonly int[] hitsBefore;

    public HitPlaces(DocSet docs)
    {
        Docs = docs;
        var words = docs.Words;
        wordCount = words.Length;
        hitsBefore = ArrayPool<int>.Shared.Rent(wordCount);

        var before = hitsBefore.AsSpan(0, words.Length);
        var count = 0;
        for (var at = 0; at < words.Length; at++)
        {
            before[at] = count;
            count += BitOperations.PopCount(words[at]);
        }

        Count = count;
    }

    public DocSet Docs { get; }

    public int Count { get; }

    /// <summary>
    /// Replaces each document by its place. One that is no hit gets <see cref="Count"/>, the place after the last, so
    /// that the caller's loop needs no test.
    /// </summary>
    /// <param name="segmentStart">The documents are numbered from here.</param>
    public void ToPlaces(Span<int> docs, int segmentStart)
    {
        var words = Docs.Words;
        var before = hitsBefore;
        var nowhere = Count;
        foreach (ref var entry in docs)
        {
            var doc = segmentStart + entry;
            var word = words[doc >> 6];
            var bit = 1UL << doc;
            var place = before[doc >> 6] + BitOperations.PopCount(word & (bit - 1));
            entry = (word & bit) == 0 ? nowhere : place;
        }
    }

    public int DocAt(int place)
    {
        // A binary search for the last word that starts at the place or before it.
        var low = 0;
        var high = wordCount - 1;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (hitsBefore[middle] <= place)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        var word = Docs.Words[low];
        for (var skipped = hitsBefore[low]; skipped < place; skipped++)
        {
            word &= word - 1;
        }

        return low * BitsPerWord + BitOperations.TrailingZeroCount(word);
    }

    public void Dispose() => ArrayPool<int>.Shared.Return(hitsBefore);
}
