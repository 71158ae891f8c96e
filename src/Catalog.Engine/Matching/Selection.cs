using Catalog.Engine.Reading;
using Catalog.Index.Queries;

namespace Catalog.Engine.Matching;

/// <summary>
/// A translated query: which postings to read, and how to combine them. Nothing is scored, so whole sets are combined as bits.
/// </summary>
internal abstract class Selection
{
    public static readonly Selection Nothing = new TermSelection([], []);

    /// <summary>Every document of the snapshot.</summary>
    public static readonly Selection Everything = new WholeSelection();

    /// <summary>How many sets it needs at once beside its result.</summary>
    public virtual int Depth => 0;

    public static Selection Combine(Operator operation, Selection left, Selection right) =>
        (operation, left == Nothing, right == Nothing) switch
        {
            (Operator.Or, true, _) => right,
            (Operator.And, _, true) or (_, true, _) => Nothing,
            (_, _, true) => left,
            _ => new BooleanSelection(operation, left, right),
        };

    /// <summary>Adds its documents, the withheld ones too.</summary>
    public abstract void AddTo(DocSet docs, Search search);

    public virtual DocSet Evaluate(Search search)
    {
        var docs = search.Snapshot.NewSet();
        AddTo(docs, search);
        return docs;
    }

    public DocSet VisibleDocs(Search search)
    {
        var docs = Evaluate(search);
        search.Visible.Narrow(docs);
        return docs;
    }

    /// <summary>Counts the visible documents and copies the first of them, if that can be done without reading all.</summary>
    public virtual int? TryCount(Search search, Span<int> first) => null;

    public int Count(Search search)
    {
        if (TryCount(search, []) is { } count)
        {
            return count;
        }

        using var docs = VisibleDocs(search);
        return docs.Count();
    }
}

internal sealed class BooleanSelection(Operator operation, Selection left, Selection right) : Selection
{
    public override int Depth { get; } = left.Depth == right.Depth ? left.Depth + 1 : Math.Max(left.Depth, right.Depth);

    public override void AddTo(DocSet docs, Search search)
    {
        using var own = Evaluate(search);
        docs.UnionWith(own);
    }

    // The deeper operand goes first, so that a thousand operands need a handful of sets however they are nested.
    public override DocSet Evaluate(Search search)
    {
        search.CheckTime();
        var swapped = right.Depth > left.Depth;
        var (first, second) = swapped ? (right, left) : (left, right);
        var docs = first.Evaluate(search);
        if (operation == Operator.Or)
        {
            second.AddTo(docs, search);
            return docs;
        }

        var other = second.Evaluate(search);
        (docs, other) = swapped ? (other, docs) : (docs, other);
        using (other)
        {
            (operation == Operator.And ? (Action<DocSet>)docs.IntersectWith : docs.ExceptWith)(other);
        }

        return docs;
    }
}

/// <summary>The documents that have any of the terms in any of the fields.</summary>
internal sealed class TermSelection(string[] fields, IReadOnlyList<byte[]> terms) : Selection
{
    public override void AddTo(DocSet docs, Search search)
    {
        foreach (var segment in search.Snapshot.Segments)
        {
            foreach (var field in fields)
            {
                using var reader = segment.Open(field);
                for (var i = 0; reader is not null && i < terms.Count; i++)
                {
                    search.CheckTime();
                    if (reader.Seek(terms[i]))
                    {
                        reader.AddTo(docs);
                    }
                }
            }
        }
    }

    // One list of postings in each segment is counted by the term's frequency, whatever its length.
    public override int? TryCount(Search search, Span<int> first)
    {
        if (terms.Count > 1)
        {
            return null;
        }

        var count = 0;
        foreach (var segment in search.Snapshot.Segments)
        {
            var found = false;
            foreach (var field in fields)
            {
                using var reader = segment.Open(field);
                if (terms.Count == 0 || reader?.Seek(terms[0]) != true)
                {
                    continue;
                }

                if (found)
                {
                    return null;
                }

                if (count < first.Length)
                {
                    search.Visible.CopyDocs(reader, first[count..]);
                }

                (count, found) = (count + search.Visible.Frequency(reader), true);
            }
        }

        return count;
    }
}

/// <summary>The documents that have a term from <paramref name="from"/> up to, but not including, <paramref name="to"/>.</summary>
internal sealed class RangeSelection(string[] fields, byte[] from, byte[] to) : Selection
{
    /// <summary>No UTF-8 holds this byte, so a start followed by it is past all that begin so.</summary>
    public const byte Past = 0xFF;

    /// <summary>A term followed by this is past itself and before every other.</summary>
    public const byte JustAfter = 0;

    /// <summary>Words followed by this are past every heading that opens with those whole words.</summary>
    public const byte PastWords = (byte)' ' + 1;

    public override void AddTo(DocSet docs, Search search)
    {
        foreach (var segment in search.Snapshot.Segments)
        {
            foreach (var field in fields)
            {
                using var reader = segment.Open(field);
                for (var more = reader?.SeekFrom(from) == true; more && reader!.Term.SequenceCompareTo(to) < 0; more = reader.Next())
                {
                    search.CheckTime();
                    reader.AddTo(docs);
                }
            }
        }
    }
}

internal sealed class WholeSelection : Selection
{
    public override void AddTo(DocSet docs, Search search) => docs.AddFirst(search.Snapshot.Reader.MaxDoc);
}

/// <summary>Documents that are already known, such as the members of an earlier result set.</summary>
internal sealed class SetSelection(DocSet members) : Selection
{
    /// <param name="docs">With -1 for each member that the snapshot lacks.</param>
    public static SetSelection Of(int[] docs, Snapshot snapshot)
    {
        var members = snapshot.NewSet();
        foreach (var doc in docs.Where(doc => doc >= 0))
        {
            members.Add(doc);
        }

        return new SetSelection(members);
    }

    public override void AddTo(DocSet docs, Search search) => docs.UnionWith(members);
}
