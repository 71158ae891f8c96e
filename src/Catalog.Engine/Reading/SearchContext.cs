using Catalog.Index.Searching;

namespace Catalog.Engine.Reading;

/// <summary>What one request reads, which documents of it exist for its user, and until when it may run.</summary>
internal sealed record SearchContext(Snapshot Snapshot, Visibility Visible, SearchLimits Limits)
{
    public void CheckTime() => Limits.CheckTime();
}
