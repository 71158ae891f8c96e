using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;

namespace Catalog.Services.Sources.Pulling;

/// <summary>
/// Deletes what a full list has lacked, under the safeguards of load --replace. It goes by the claims and not by what
/// this run has put, since the list may have been begun by an earlier one.
/// </summary>
internal sealed class LackingRecords(
    PulledSource source, Store store, ChangeRun run, PulledRecords records, LoadReport report)
{
    /// <param name="seen">What the list has given. Other kinds of record are not touched.</param>
    /// <param name="force">More than half may be deleted.</param>
    /// <returns>Why nothing was deleted, in a sentence; null if all went well.</returns>
    public string? Delete(List<PassTally> seen, long pass, PullKind kind, bool force)
    {
        var lacks = store.Read(connection => Find(connection, seen, pass));
        if (kind != PullKind.Replace)
        {
            lacks.ForEach(NoteUnclaimed);
            lacks = lacks.ConvertAll(lack => lack with { Unclaimed = [] });
        }

        if (!force && lacks.Find(lack => lack.Count > lack.Seen.Known) is { } most)
        {
            return $"Nothing was deleted: the source lacks {most.Count:N0} of the {most.Count + most.Seen.Known:N0} "
                + $"{KindOf(most)} records of {most.Seen.Place.Database}. "
                + $"To delete more than half, run: bathserver pull {source.Name} --full --force";
        }

        lacks.ForEach(Delete);
        return null;
    }

    private static string KindOf(Lack lack) => lack.Seen.Kind.ToString().ToLowerInvariant();

    private static bool Exists(Connection connection, Claim claim) => claim.Kind == RecordKind.Holdings
        ? HoldingsTable.Find(connection, claim.Key).Count > 0
        : RecordTable.Find(connection, claim.Key) is { Exists: true };

    private List<Lack> Find(Connection connection, List<PassTally> seen, long pass)
    {
        var stale = ClaimTable.Before(connection, source.Id, pass).ToLookup(claim => claim.Kind);
        List<Lack> lacks = [];
        foreach (var tally in seen)
        {
            // Claims that are all stale do not hold a record for each other.
            var gone = stale[tally.Kind]
                .Where(claim => Exists(connection, claim))
                .Where(claim => !records.IsHeldByAnother(connection, claim with { Pass = pass }))
                .DistinctBy(claim => claim.Key)
                .Count();
            var unclaimed = ClaimTable.Unclaimed(connection, tally.Kind, tally.Place);
            lacks.Add(new Lack(tally, [.. stale[tally.Kind]], gone, unclaimed));
        }

        return lacks;
    }

    private void NoteUnclaimed(Lack lack)
    {
        if (lack.Unclaimed is [var example, ..])
        {
            var counted = LoadReport.Counted(lack.Unclaimed.Count, $"{KindOf(lack)} record");
            report.Notes.Add(
                $"Left in {lack.Seen.Place.Database}, though from no source: {counted}, such as {example}. "
                + $"To delete what the source lacks, run: bathserver pull {source.Name} --full");
        }
    }

    private void Delete(Lack lack)
    {
        foreach (var claim in lack.Stale)
        {
            run.Together(batch => Count(records.Release(batch, claim)));
        }

        foreach (var id in lack.Unclaimed)
        {
            Count(run.Delete(lack.Seen.Kind, id));
        }
    }

    private void Count(Outcome outcome)
    {
        if (outcome == Outcome.Deleted)
        {
            report.Deleted++;
        }
    }

    /// <summary>What the list lacks of one kind of record.</summary>
    /// <param name="Stale">The claims that it has not renewed.</param>
    /// <param name="Gone">How many records will go with those.</param>
    /// <param name="Unclaimed">The ids of the records that came from no source.</param>
    private sealed record Lack(PassTally Seen, List<Claim> Stale, int Gone, List<string> Unclaimed)
    {
        public int Count => Gone + Unclaimed.Count;
    }
}
