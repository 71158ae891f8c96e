using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Services.Sources.Oai;

namespace Catalog.Services.Sources.Pulling;

/// <summary>
/// Reads one list of a provider to its end. Each page is committed with the token for the next before that is asked
/// for, so a pull that is killed loses one page at most.
/// </summary>
/// <param name="start">Its list says what kind to read, and has a token if an earlier pull has begun it.</param>
internal sealed class ListWalk(
    PulledSource source,
    OaiProvider provider,
    ChangeRun run,
    PulledRecords records,
    LoadReport report,
    SourcePlace start)
{
    private const int MostRestarts = 2;

    private LoopGuard guard = new();
    private int restarts;

    /// <summary>The token has waited since an earlier pull, and the provider may have forgotten it.</summary>
    private bool hasOldToken = start.List?.Token is not null;

    /// <summary>The place after the last page that was read.</summary>
    public SourcePlace Place { get; private set; } = start;

    private OpenList List => Place.List!;

    /// <summary>Leaves the list open, for the caller to close once it has done all that follows from it.</summary>
    /// <exception cref="SourceException">The end was not reached.</exception>
    public void ReadToEnd(Action<LoadProgress>? progress, CancellationToken cancel)
    {
        if (List.Token is null)
        {
            BeginList();
        }

        while (true)
        {
            var page = NextPage();
            records.Take(page.Entries, Place.Pass, cancel);
            NoteDates(page);
            if (page.Token is null)
            {
                return;
            }

            MoveOn(page);
            var fraction = page.ListSize > 0 ? Math.Min(1, (double)report.Read / page.ListSize.Value) : 0;
            progress?.Invoke(LoadProgress.Reading(fraction, report.Read));
        }
    }

    private void BeginList()
    {
        guard = new LoopGuard();
        var pass = List.Kind == PullKind.Changes ? Place.Pass : Place.Pass + 1;
        Save(Place with { Pass = pass, List = new OpenList(List.Kind) });
    }

    private OaiReply NextPage()
    {
        if (List.Token is not { } token)
        {
            var from = List.Kind == PullKind.Changes ? Place.Since - source.Settings.Overlap : null;
            return provider.FirstPage(Place.Prefix!, from);
        }

        try
        {
            var page = provider.NextPage(token);
            if (hasOldToken && page.Error is not null)
            {
                // This may be the list's end, or a provider's way of saying that it has forgotten the list.
                return Restart($"{provider.Host} has no records for the saved resumption token");
            }

            hasOldToken = false;
            return page;
        }
        catch (SourceException fault) when (IsTokenLost(fault) && restarts < MostRestarts)
        {
            return Restart(fault.Message);
        }
    }

    /// <summary>The provider has just answered Identify, so an old token is the likely cause of a failure.</summary>
    private bool IsTokenLost(SourceException fault) =>
        fault.Code == OaiProvider.BadResumptionToken || (hasOldToken && !fault.IsBusy);

    private OaiReply Restart(string reason)
    {
        restarts++;
        hasOldToken = false;
        report.Notes.Add($"The list was begun again, since {reason}.");
        BeginList();
        return NextPage();
    }

    private void NoteDates(OaiReply page)
    {
        var began = List.Token is null ? page.ResponseDate : List.Began;
        var highest = page.Entries.Select(entry => entry.Datestamp).Append(List.Highest).Max();
        Place = Place with { List = List with { Began = began, Highest = highest } };
    }

    private void MoveOn(OaiReply page)
    {
        if (guard.Check(page) is { } loop)
        {
            // The next pull begins the list again, and does not come straight back to this token.
            Save(Place with { List = new OpenList(List.Kind) });
            throw new SourceException($"{provider.Host} {loop}");
        }

        Save(Place with { List = List with { Token = page.Token } });
    }

    private void Save(SourcePlace place)
    {
        Place = place;
        run.Together(batch => SourceTable.Save(batch.Connection, source.Id, place));
        run.Commit();
    }
}
