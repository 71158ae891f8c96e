using Catalog.Index.Searching;
using Z3950.Ber.Messages;

namespace Z3950.Server.Protocol;

/// <summary>
/// A session's result sets by name. A client that never deletes any loses those that it has not used for longest.
/// </summary>
internal sealed class ResultSets(Z3950Limits limits) : IDisposable
{
    private const int LongestName = 256;
    private const int DropsRemembered = 1000;

    private readonly Dictionary<string, NamedSet> sets = [];

    /// <summary>
    /// The names of sets that were dropped to keep within the limits, so that the client can be told.
    /// </summary>
    private readonly Queue<string> dropped = [];

    private long useCount;

    public bool IsEmpty => sets.Count == 0;

    /// <summary>Whether any set keeps replaced index files on disk.</summary>
    public bool HoldOldIndexes => sets.Values.Any(set => set.Members.HoldsOldIndex);

    /// <summary>A set of the catalogue's records, to sort or to search with.</summary>
    /// <exception cref="DiagnosticException">There is no such set of that name.</exception>
    public NamedSet this[string name] => ToPresent(name) is { Explained: null } set
        ? set
        : throw new DiagnosticException(
            Condition.UnsupportedServiceForDatabase, $"the set {name} holds records of {ExplainKey.DatabaseName}");

    /// <exception cref="DiagnosticException">The client may not give a set that name.</exception>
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

    /// <summary>A set of any records, those of the Explain database too.</summary>
    /// <exception cref="DiagnosticException">There is none of that name.</exception>
    public NamedSet ToPresent(string name) => Find(name) ?? throw Missing(name);

    /// <summary>The set of that name, which then counts as the most recently used.</summary>
    public NamedSet? Find(string name)
    {
        if (sets.TryGetValue(name, out var set))
        {
            MarkUsed(set);
        }

        return set;
    }

    /// <summary>Takes ownership of a set, in the place of any of that name.</summary>
    public void Put(string name, NamedSet set)
    {
        if (sets.TryGetValue(name, out var replaced))
        {
            replaced.Members.Dispose();
        }

        sets[name] = set;
        MarkUsed(set);
        KeepWithinLimits();
    }

    public DeleteStatus Delete(string name)
    {
        if (sets.Remove(name, out var set))
        {
            set.Members.Dispose();
            return DeleteStatus.Success;
        }

        return dropped.Contains(name) ? DeleteStatus.DroppedByServer : DeleteStatus.NoSuchSet;
    }

    public void DeleteAll()
    {
        foreach (var set in sets.Values)
        {
            set.Members.Dispose();
        }

        sets.Clear();
        dropped.Clear();
    }

    /// <summary>
    /// Makes plain lists of the sets that keep replaced index files on disk. The most recently used go first, since
    /// the memory that their lists take may push the others out.
    /// </summary>
    public void ReleaseOldIndexes(SearchLimits listing)
    {
        while (NewestWithOldIndex() is { } set)
        {
            set.Members.Detach(listing);
            KeepWithinLimits();
        }
    }

    public void Dispose() => DeleteAll();

    private NamedSet? NewestWithOldIndex() =>
        sets.Values.Where(set => set.Members.HoldsOldIndex).MaxBy(set => set.LastUse);

    private DiagnosticException Missing(string name) =>
        new(dropped.Contains(name) ? Condition.ResultSetDropped : Condition.NoSuchResultSet, name);

    private void MarkUsed(NamedSet set)
    {
        useCount++;
        set.LastUse = useCount;
    }

    private void KeepWithinLimits()
    {
        while (sets.Count > limits.MaxResultSets || TakeTooMuchMemory())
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

    /// <summary>One set alone may take any amount.</summary>
    private bool TakeTooMuchMemory() =>
        sets.Count > 1 && sets.Values.Sum(set => set.Members.MemoryBytes) > limits.MaxResultSetMemory;
}
