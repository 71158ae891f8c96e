using Catalog.Index.Viewing;

namespace Catalog.Services.Sources.Live;

/// <summary>
/// Gives a few full records the copies that their library systems report at this moment. It is called between the
/// pieces of work that run in <see cref="SearchLanes"/>, never within one, so a slow source takes nobody's turn.
/// </summary>
internal sealed class LiveAvailability(IReadOnlyList<LiveSource> sources) : IDisposable
{
    /// <summary>More records than this are a list or a harvest, for which nobody is asked.</summary>
    public const int MostRecords = 10;

    public bool HasSources => sources.Count > 0;

    public IEnumerable<string> Troubles => sources.Select(source => source.Trouble).OfType<string>();

    /// <summary>Whether sources are asked when that many full records are delivered together.</summary>
    public bool AppliesTo(long count) => HasSources && count is > 0 and <= MostRecords;

    /// <summary>The same records, in the same order. One keeps its stored copies if its source does not help.</summary>
    /// <param name="view">The one that has found them.</param>
    public async ValueTask<IReadOnlyList<FoundRecord>> RefreshAsync(View view, IReadOnlyList<FoundRecord> records) =>
        AppliesTo(records.Count) ? await Task.WhenAll(records.Select(found => RefreshAsync(view, found))) : records;

    /// <inheritdoc cref="RefreshAsync(View, IReadOnlyList{FoundRecord})"/>
    public async Task<FoundRecord> RefreshAsync(View view, FoundRecord found)
    {
        var place = found.Key with { Id = "" };
        var asked = sources.Where(source => source.Place == place).Select(source => source.AskAsync(found)).ToList();
        if (asked.Count == 0)
        {
            return found;
        }

        // Several systems may share a database. The one that has the title answers for it.
        var copies = Array.Find(await Task.WhenAll(asked), answer => answer is not null);
        return copies is null ? found.AsUnconfirmed() : view.WithCopies(found, copies);
    }

    public void Dispose()
    {
        foreach (var source in sources)
        {
            source.Dispose();
        }
    }
}
