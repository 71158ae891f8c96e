using System.Runtime.InteropServices;
using Lucene.Net.Util;

namespace Catalog.Engine.Reading;

/// <summary>Walks the terms of several fields, in all segments, as one ordered list.</summary>
internal sealed class TermWalk : IDisposable
{
    private readonly SearchContext context;

    /// <summary>One for each field of each segment, in the order of the segments.</summary>
    private readonly List<TermReader> readers = [];

    /// <summary>Those that have not run out of terms.</summary>
    private readonly List<TermReader> unfinished = [];

    /// <summary>Those that stand on the walk's term.</summary>
    private readonly List<TermReader> onTerm = [];

    public TermWalk(SearchContext context, string[] fields)
    {
        this.context = context;
        foreach (var segment in context.Snapshot.Segments)
        {
            foreach (var field in fields)
            {
                if (segment.Open(field) is { } reader)
                {
                    readers.Add(reader);
                }
            }
        }
    }

    /// <summary>False before the first seek, and past the last term.</summary>
    public bool HasTerm => onTerm.Count > 0;

    public ReadOnlySpan<byte> Term => onTerm[0].Term;

    /// <summary>A reader for each field and segment that has the term.</summary>
    public ReadOnlySpan<TermReader> Readers => CollectionsMarshal.AsSpan(onTerm);

    /// <summary>Whether the term is in any record that the user may see.</summary>
    public bool IsVisible => IsVisibleTo(context.Visible);

    public bool IsVisibleTo(Visibility visible) => onTerm.Exists(visible.Sees);

    public bool IsBefore(ReadOnlySpan<byte> term) => HasTerm && Term.SequenceCompareTo(term) < 0;

    public bool StartsWith(ReadOnlySpan<byte> prefix) => HasTerm && Term.StartsWith(prefix);

    /// <summary>Moves to that term, or to the first after it.</summary>
    public void SeekFrom(byte[] term)
    {
        var sought = new BytesRef(term);
        unfinished.Clear();
        foreach (var reader in readers)
        {
            if (reader.SeekFrom(sought))
            {
                unfinished.Add(reader);
            }
        }

        MoveToLowest();
    }

    public void Next()
    {
        foreach (var reader in onTerm)
        {
            if (!reader.Next())
            {
                unfinished.Remove(reader);
            }
        }

        MoveToLowest();
    }

    /// <summary>How many visible records have the term.</summary>
    public int Count()
    {
        if (IsInTwoFieldsOfASegment())
        {
            // A record may have it in both, so the fields' counts cannot be added.
            using var docs = context.Snapshot.NewSet();
            onTerm.ForEach(reader => reader.AddTo(docs));
            context.Visible.Narrow(docs);
            return docs.Count();
        }

        var count = 0;
        foreach (var reader in onTerm)
        {
            count += context.Visible.Frequency(reader);
        }

        return count;
    }

    /// <summary>The first visible document that has the term.</summary>
    public int FirstDoc() => onTerm.Select(context.Visible.FirstDoc).Where(doc => doc >= 0).Min();

    public void Dispose() => readers.ForEach(reader => reader.Dispose());

    private bool IsInTwoFieldsOfASegment()
    {
        for (var i = 1; i < onTerm.Count; i++)
        {
            if (onTerm[i].Segment == onTerm[i - 1].Segment)
            {
                return true;
            }
        }

        return false;
    }

    private void MoveToLowest()
    {
        context.CheckTime();
        onTerm.Clear();
        foreach (var reader in unfinished)
        {
            var order = HasTerm ? reader.Term.SequenceCompareTo(Term) : 0;
            if (order < 0)
            {
                onTerm.Clear();
            }

            if (order <= 0)
            {
                onTerm.Add(reader);
            }
        }
    }
}
