using System.Buffers;
using System.Numerics;

namespace Catalog.Engine.Reading;

/// <summary>
/// A set of one snapshot's documents, with a bit for each. Disposing it lends its memory to the next set; one that is
/// kept for long need not be disposed.
/// </summary>
internal sealed class DocSet : IDisposable
{
    private const int BitsPerWord = 64;

    private readonly int length;
    private ulong[] words;

    /// <param name="docs">How many documents the snapshot has.</param>
    public DocSet(int docs)
    {
        length = (docs + BitsPerWord - 1) / BitsPerWord;
        words = ArrayPool<ulong>.Shared.Rent(length);
        Words.Clear();
    }

    public int Bytes => length * sizeof(ulong);

    public bool IsEmpty => !Words.ContainsAnyExcept(0UL);

    /// <summary>Document n is bit n % 64 of word n / 64.</summary>
    public Span<ulong> Words => words.AsSpan(0, length);

    public bool Contains(int doc) => (words[WordOf(doc)] & BitOf(doc)) != 0;

    public void Add(int doc) => words[WordOf(doc)] |= BitOf(doc);

    /// <summary>Adds the documents from 0 up to, but not including, <paramref name="count"/>.</summary>
    public void AddFirst(int count)
    {
        var wholeWords = WordOf(count);
        Words[..wholeWords].Fill(ulong.MaxValue);
        for (var doc = wholeWords * BitsPerWord; doc < count; doc++)
        {
            Add(doc);
        }
    }

    /// <summary>Adds the documents of one segment, whose first has the number <paramref name="start"/> here.</summary>
    public void AddSegment(DocSet segment, int start)
    {
        var shift = start % BitsPerWord;
        var target = Words[WordOf(start)..];
        var source = segment.Words;
        for (var at = 0; at < source.Length; at++)
        {
            target[at] |= source[at] << shift;
            if (shift > 0 && at + 1 < target.Length)
            {
                target[at + 1] |= source[at] >> (BitsPerWord - shift);
            }
        }
    }

    public int Count()
    {
        var count = 0;
        foreach (var word in Words)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    public void UnionWith(DocSet other) => Combine(other, static (mine, theirs) => mine | theirs);

    public void IntersectWith(DocSet other) => Combine(other, static (mine, theirs) => mine & theirs);

    public void ExceptWith(DocSet other) => Combine(other, Vector.AndNot);

    /// <summary>The first member from that document on; -1 when there is none.</summary>
    public int FirstFrom(int doc)
    {
        var at = WordOf(doc);
        if (at >= length)
        {
            return -1;
        }

        var fromDocOn = words[at] >> (doc % BitsPerWord);
        if (fromDocOn != 0)
        {
            return doc + BitOperations.TrailingZeroCount(fromDocOn);
        }

        var emptyWords = Words[(at + 1)..].IndexOfAnyExcept(0UL);
        if (emptyWords < 0)
        {
            return -1;
        }

        at += emptyWords + 1;
        return at * BitsPerWord + BitOperations.TrailingZeroCount(words[at]);
    }

    public int[] ToArray() => Slice(0, Count());

    /// <summary>So many members in order, from a place (the first is 0). The set must have that many.</summary>
    public int[] Slice(int start, int count)
    {
        var docs = new int[count];
        var filled = 0;
        var toSkip = start;
        var all = Words;
        for (var at = 0; filled < count; at++)
        {
            if (all[at] == 0)
            {
                at += all[at..].IndexOfAnyExcept(0UL);
            }

            var word = all[at];
            var members = BitOperations.PopCount(word);
            if (toSkip >= members)
            {
                toSkip -= members;
                continue;
            }

            while (toSkip > 0)
            {
                word = WithoutLowestBit(word);
                toSkip--;
            }

            while (word != 0 && filled < count)
            {
                docs[filled] = at * BitsPerWord + BitOperations.TrailingZeroCount(word);
                filled++;
                word = WithoutLowestBit(word);
            }
        }

        return docs;
    }

    public void Dispose()
    {
        ArrayPool<ulong>.Shared.Return(words);
        words = [];
    }

    private static int WordOf(int doc) => doc >> 6;

    // C# shifts a ulong by the count modulo 64.
    private static ulong BitOf(int doc) => 1UL << doc;

    private static ulong WithoutLowestBit(ulong word) => word & (word - 1);

    // The pool's arrays are whole vectors long, and what lies past the last word does not count.
    private void Combine(DocSet other, Func<Vector<ulong>, Vector<ulong>, Vector<ulong>> combine)
    {
        for (var at = 0; at < length; at += Vector<ulong>.Count)
        {
            var combined = combine(new Vector<ulong>(words, at), new Vector<ulong>(other.words, at));
            combined.CopyTo(words, at);
        }
    }
}
