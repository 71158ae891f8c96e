using System.Buffers;
using System.Numerics;

namespace Catalog.Engine.Reading;

/// <summary>
/// Documents of one snapshot, a bit each. Disposing it lends its memory to the next; one that is kept need not be disposed.
/// </summary>
internal sealed class DocSet : IDisposable
{
    private readonly int length;
    private ulong[] words;

    public DocSet(int docs)
    {
        length = (docs + 63) / 64;
        words = ArrayPool<ulong>.Shared.Rent(length);
        Words.Clear();
    }

    public int Bytes => length * sizeof(ulong);

    public bool IsEmpty => !Words.ContainsAnyExcept(0UL);

    public Span<ulong> Words => words.AsSpan(0, length);

    public bool Contains(int doc) => (words[doc >> 6] & (1UL << doc)) != 0;

    public void Add(int doc) => words[doc >> 6] |= 1UL << doc;

    /// <summary>Adds the documents from 0 up to, but not including, <paramref name="count"/>.</summary>
    public void AddFirst(int count)
    {
        Words[..(count / 64)].Fill(ulong.MaxValue);
        for (var doc = count / 64 * 64; doc < count; doc++)
        {
            Add(doc);
        }
    }

    /// <summary>Adds the documents of one segment, whose first has the number <paramref name="start"/> here.</summary>
    public void AddSegment(DocSet segment, int start)
    {
        var shift = start % 64;
        var target = Words[(start / 64)..];
        var source = segment.Words;
        for (var at = 0; at < source.Length; at++)
        {
            target[at] |= source[at] << shift;
            if (shift > 0 && at + 1 < target.Length)
            {
                target[at + 1] |= source[at] >> (64 - shift);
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

    /// <summary>Fills <paramref name="docs"/> with members in order, after passing over the first <paramref name="skip"/>.</summary>
    public void CopyTo(Span<int> docs, int skip = 0)
    {
        var all = Words;
        for (int at = 0, filled = 0; filled < docs.Length; at++)
        {
            at += all[at] == 0 ? all[at..].IndexOfAnyExcept(0UL) : 0;
            var word = all[at];
            if (skip >= BitOperations.PopCount(word))
            {
                skip -= BitOperations.PopCount(word);
                continue;
            }

            for (; word != 0 && filled < docs.Length; word &= word - 1)
            {
                if (skip > 0)
                {
                    skip--;
                }
                else
                {
                    docs[filled++] = at * 64 + BitOperations.TrailingZeroCount(word);
                }
            }
        }
    }

    public void Dispose()
    {
        ArrayPool<ulong>.Shared.Return(words);
        words = [];
    }

    // The pool's arrays are whole vectors long, and what lies past the last word does not count.
    private void Combine(DocSet other, Func<Vector<ulong>, Vector<ulong>, Vector<ulong>> combine)
    {
        for (var at = 0; at < length; at += Vector<ulong>.Count)
        {
            combine(new Vector<ulong>(words, at), new Vector<ulong>(other.words, at)).CopyTo(words, at);
        }
    }
}
