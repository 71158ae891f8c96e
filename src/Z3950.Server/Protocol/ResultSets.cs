using Catalog.Index.Searching;
using Catalog.Index.Viewing;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol;

/// <summary>Where a set's records were sought.</summary>
/// <param name="Name">As the client gave it.</param>
internal readonly record struct Source(string Name, Base Base, bool WantsMarc8);

internal sealed record NamedSet(ResultSet Members, IReadOnlyList<Source> Sources)
{
    public long LastUse { get; set; }

    /// <summary>The first that holds the record. A set that was an operand may have brought records of another database along.</summary>
    public Source SourceOf(FoundRecord found, View view, SearchLimits limits) =>
        Sources is [var only] && only.Base.Database == found.Key.Database ? only : Among(found, view, limits);

    private Source Among(FoundRecord found, View view, SearchLimits limits) => Sources
        .Where(source => source.Base.Database == found.Key.Database && view.Bases.Contains(source.Base))
        .FirstOrDefault(
            source => source.Base.Find is ""
                || view.Fetch([found.RowId], view.Scope(source.Base.Name), limits).Single() is not null,
            Sources[0] with { Name = found.Key.Database });
}

/// <summary>A session's result sets by name. A client that never deletes any loses those that it has not used for longest.</summary>
internal sealed class ResultSets(Z3950Limits limits) : IDisposable
{
    private const int LongestName = 256;
    private const int DropsRemembered = 1000;

    private readonly Dictionary<string, NamedSet> sets = [];
    private readonly Queue<string> dropped = [];
    private long uses;

    public bool IsEmpty => sets.Count == 0;

    public bool HoldOldIndexes => sets.Values.Any(set => set.Members.HoldsOldIndex);

    /// <exception cref="DiagnosticException">There is none of that name.</exception>
    public NamedSet this[string name] =>
        Find(name) ?? throw new DiagnosticException(dropped.Contains(name) ? Condition.ResultSetDropped : Condition.NoSuchResultSet, name);

    public static void CheckName(string name, Options agreed)
    {
        if (name.Length is 0 or > LongestName)
        {
            throw new DiagnosticException(Condition.IllegalResultSetName, name);
        }

        if (!agreed.HasFlag(Options.NamedResultSets) && !name.Equals("default", StringComparison.OrdinalIgnoreCase))
        {
            throw new DiagnosticException(Condition.ResultSetNamingNotAgreed, name);
        }
    }

    public NamedSet? Find(string name)
    {
        var set = sets.GetValueOrDefault(name);
        set?.LastUse = ++uses;
        return set;
    }

    public NamedSet Put(string name, NamedSet set)
    {
        sets.GetValueOrDefault(name)?.Members.Dispose();
        (sets[name], set.LastUse) = (set, ++uses);
        KeepWithinLimits();
        return set;
    }

    public DeleteStatus Delete(string name)
    {
        sets.Remove(name, out var set);
        set?.Members.Dispose();
        return set is not null ? DeleteStatus.Success : dropped.Contains(name) ? DeleteStatus.DroppedByServer : DeleteStatus.NoSuchSet;
    }

    /// <summary>Makes plain lists of the sets that would keep replaced index files on disk.</summary>
    public void LetGoOfOldIndexes(SearchLimits listing)
    {
        while (sets.Values.Where(set => set.Members.HoldsOldIndex).MaxBy(set => set.LastUse) is { } set)
        {
            set.Members.Detach(listing);
            KeepWithinLimits();
        }
    }

    /// <summary>Deletes them all; the collection can be used again.</summary>
    public void Dispose()
    {
        foreach (var set in sets.Values)
        {
            set.Members.Dispose();
        }

        sets.Clear();
        dropped.Clear();
    }

    private void KeepWithinLimits()
    {
        while (sets.Count > limits.MaxResultSets
            || (sets.Count > 1 && sets.Values.Sum(set => set.Members.MemoryBytes) > limits.MaxResultSetMemory))
        {
            var oldest = sets.MinBy(pair => pair.Value.LastUse).Key;
            Delete(oldest);
            dropped.Enqueue(oldest);
            if (dropped.Count > DropsRemembered)
            {
                dropped.Dequeue();
            }
        }
    }
}
