using Lucene.Net.Index;

namespace Catalog.Engine.FlatPostings;

/// <summary>
/// Walks one field of several segments in term order. Lucene's own merge does the same through three layers of
/// wrappers, which took a tenth of a large load.
/// </summary>
internal sealed class TermMerge
{
    /// <summary>The segments that have the term in hand, in their order.</summary>
    private readonly List<MergeSource> current = [];

    /// <summary>The segments that are at later terms, as a binary heap with the earliest on top.</summary>
    private readonly MergeSource[] heap;
    private int heapCount;

    public TermMerge(MergeState state, string field)
    {
        heap = new MergeSource[state.Readers.Count];
        foreach (var (segment, reader) in state.Readers.Index())
        {
            if (reader.GetTerms(field) is { } terms)
            {
                current.Add(new MergeSource(state, segment, terms));
            }
        }
    }

    public ReadOnlySpan<byte> Term => current[0].Term;

    public bool MoveNext()
    {
        foreach (var source in current)
        {
            if (source.MoveNext())
            {
                Push(source);
            }
        }

        current.Clear();
        if (heapCount == 0)
        {
            return false;
        }

        var first = Pop();
        current.Add(first);
        while (heapCount > 0 && heap[0].HasSameTerm(first))
        {
            current.Add(Pop());
        }

        return true;
    }

    /// <summary>Writes the documents of the term in hand that are not deleted.</summary>
    /// <returns>How many those are.</returns>
    public int CopyPostings(PostingsWriter output)
    {
        var copied = 0;
        foreach (var source in current)
        {
            copied += source.CopyPostings(output);
        }

        return copied;
    }

    private void Push(MergeSource source)
    {
        var place = heapCount;
        heapCount++;
        while (place > 0)
        {
            var parent = (place - 1) / 2;
            if (!source.IsBefore(heap[parent]))
            {
                break;
            }

            heap[place] = heap[parent];
            place = parent;
        }

        heap[place] = source;
    }

    private MergeSource Pop()
    {
        var top = heap[0];
        heapCount--;
        var last = heap[heapCount];
        var place = 0;
        while (2 * place + 1 < heapCount)
        {
            var child = 2 * place + 1;
            if (child + 1 < heapCount && heap[child + 1].IsBefore(heap[child]))
            {
                child++;
            }

            if (!heap[child].IsBefore(last))
            {
                break;
            }

            heap[place] = heap[child];
            place = child;
        }

        heap[place] = last;
        return top;
    }
}
