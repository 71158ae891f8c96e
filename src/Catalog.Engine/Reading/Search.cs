using Catalog.Index.Searching;

namespace Catalog.Engine.Reading;

/// <summary>One operation's hold on a snapshot: what it sees, and until when it may run.</summary>
internal sealed class Search(Snapshot snapshot, Visibility visible, SearchLimits limits)
{
    private readonly SearchLimits limits = limits.Started();

    public Snapshot Snapshot => snapshot;

    public Visibility Visible => visible;

    public SearchLimits Limits => limits;

    public void CheckTime() => limits.CheckTime();
}
