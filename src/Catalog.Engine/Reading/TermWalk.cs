namespace Catalog.Engine.Reading;

/// <summary>Walks the terms of several fields, in all segments, as one ordered list.</summary>
internal sealed class TermWalk : IDisposable
{
    private readonly Search search;
    private readonly List<TermReader> readers = [];
    private readonly List<TermReader> going = [];
    private readonly List<TermReader> here = [];

    public TermWalk(Search search, string[] fields)
    {
        this.search = search;
        foreach (var segment in search.Snapshot.Segments)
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

    public ReadOnlySpan<byte> Term => here[0].Term;

    /// <summary>Whether the term is in any record that the searcher may see.</summary>
    public bool IsVisible => IsVisibleTo(search.Visible);

    public bool IsVisibleTo(Visibility visible) => here.Exists(visible.Sees);

    /// <summary>Moves to that term or the first after it; false when there is none.</summary>
    public bool SeekFrom(byte[] term)
    {
        going.Clear();
        foreach (var reader in readers)
        {
            if (reader.SeekFrom(term))
            {
                going.Add(reader);
            }
        }

        return FindLowest();
    }

    public bool Next()
    {
        foreach (var reader in here)
        {
            if (!reader.Next())
            {
                going.Remove(reader);
            }
        }

        return FindLowest();
    }

    /// <summary>The visible records that have the term.</summary>
    public int Count()
    {
        var count = 0;
        for (var i = 0; i < here.Count; i++)
        {
            if (i > 0 && here[i].Segment == here[i - 1].Segment)
            {
                using var union = search.Snapshot.NewSet();
                here.ForEach(reader => reader.AddTo(union));
                search.Visible.Narrow(union);
                return union.Count();
            }

            count += search.Visible.Frequency(here[i]);
        }

        return count;
    }

    /// <summary>The first visible document that has the term.</summary>
    public int FirstDoc() => here.Select(search.Visible.FirstDoc).Where(doc => doc >= 0).Min();

    public void Dispose() => readers.ForEach(reader => reader.Dispose());

    private bool FindLowest()
    {
        search.CheckTime();
        here.Clear();
        foreach (var reader in going)
        {
            var order = here.Count == 0 ? 0 : reader.Term.SequenceCompareTo(Term);
            if (order < 0)
            {
                here.Clear();
            }

            if (order <= 0)
            {
                here.Add(reader);
            }
        }

        return here.Count > 0;
    }
}
