using Catalog.Index.Changes;
using Catalog.Index.Loading;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Reading;
using Catalog.Services.Sources.Oai;

namespace Catalog.Services.Sources.Pulling;

/// <summary>
/// Gives the entries of a list to the loader, and keeps the claims that say which record each identifier stands for.
/// </summary>
/// <param name="sourceIds">Every source in the settings. One that was taken out or renamed holds no record.</param>
internal sealed class PulledRecords(
    PulledSource source,
    IReadOnlyCollection<string> sourceIds,
    ChangeRun run,
    RecordLoad load,
    LoadReport report,
    ReadOptions reading)
{
    private const int EntriesAtOnce = 50;

    /// <summary>
    /// Stores each entry in one transaction with its claims. Parsing takes longer than storing, so the next few are
    /// parsed on another thread meanwhile.
    /// </summary>
    public void Take(IEnumerable<OaiEntry> entries, long pass, CancellationToken cancel)
    {
        List<ParsedEntry> parsed = [];
        foreach (var next in entries.Chunk(EntriesAtOnce))
        {
            var parsing = Task.Run(() => next.Select(Parse).ToList(), cancel);
            parsed.ForEach(entry => Store(entry, pass));
            parsed = parsing.GetAwaiter().GetResult();
        }

        parsed.ForEach(entry => Store(entry, pass));
    }

    /// <summary>Ends a claim, and deletes its record unless another identifier or source still gives that.</summary>
    public Outcome Release(Batch batch, Claim claim)
    {
        ClaimTable.Delete(batch.Connection, claim);
        return IsHeldByAnother(batch.Connection, claim) ? Outcome.Unchanged : run.Delete(claim.Kind, claim.Key.Id);
    }

    /// <summary>An older claim of the same source does not count: the last full list has not renewed it.</summary>
    public bool IsHeldByAnother(Connection connection, Claim claim) =>
        ClaimTable.OnRecord(connection, claim.Kind, claim.Key).Exists(other => other.Source == claim.Source
            ? other.Identifier != claim.Identifier && other.Pass >= claim.Pass
            : sourceIds.Contains(other.Source));

    /// <summary>
    /// A rejected record claims the id that it gives, so that a full pull spares the stored one. That is only a guess,
    /// and is not made if the identifier is known.
    /// </summary>
    private static bool DeservesClaim(TakenRecord taken, bool isKnown) => taken.Outcome switch
    {
        null => !isKnown,
        Outcome.Deleted or Outcome.NotFound => false,
        _ => true,
    };

    private ParsedEntry Parse(OaiEntry entry) =>
        new(entry, entry.IsDeleted ? null : EntryRecords.Of(NameOf(entry), entry, reading));

    private void Store(ParsedEntry parsed, long pass) => run.Together(batch =>
    {
        if (parsed.Records is null)
        {
            TakeDeletion(batch, parsed.Entry.Identifier);
        }
        else
        {
            TakeRecords(batch, parsed.Entry, parsed.Records, pass);
        }
    });

    private string NameOf(OaiEntry entry) =>
        entry.Identifier.Length == 0 ? source.Name : Excerpts.Printable(entry.Identifier);

    private void TakeDeletion(Batch batch, string identifier)
    {
        report.Read++;
        var claims = ClaimTable.OfIdentifier(batch.Connection, source.Id, identifier);
        if (claims.Count == 0)
        {
            report.Count(Outcome.NotFound);
        }

        foreach (var claim in claims)
        {
            report.Count(Release(batch, claim));
        }
    }

    private void TakeRecords(Batch batch, OaiEntry entry, EntryRecords records, long pass)
    {
        var earlier = ClaimTable.OfIdentifier(batch.Connection, source.Id, entry.Identifier);
        var rejectedBefore = report.Rejected;
        List<Claim> given = [];
        if (entry.Identifier.Length == 0)
        {
            Reject(entry, "it has no OAI identifier, by which it could later be deleted");
        }
        else if (records.Fault is { } fault)
        {
            Reject(entry, fault);
        }
        else
        {
            var claims = new TitleClaims(
                earlier.Where(claim => claim.Kind != RecordKind.Holdings).Select(claim => claim.Key).ToList(),
                (kind, key) => HasOtherIdentifier(batch.Connection, kind, key, entry.Identifier));
            foreach (var read in records.Records)
            {
                if (load.Take(records.File, read, claims) is { } taken
                    && DeservesClaim(taken, isKnown: earlier.Count > 0))
                {
                    given.Add(SaveClaim(batch, entry, taken, pass));
                }
            }
        }

        var isWhole = report.Rejected == rejectedBefore;
        foreach (var claim in earlier.Where(claim => !given.Contains(claim with { Pass = pass })))
        {
            if (!isWhole)
            {
                // What is stored stays as it was, and does not count as lacking.
                ClaimTable.Save(batch.Connection, claim with { Pass = pass }, isAdded: false);
            }
            else if (Release(batch, claim) == Outcome.Deleted)
            {
                // The record has another id now.
                report.Deleted++;
            }
        }
    }

    /// <summary>A claim of any pass counts, since a full list may renew it later.</summary>
    private bool HasOtherIdentifier(Connection connection, RecordKind kind, RecordKey key, string identifier) =>
        ClaimTable.OnRecord(connection, kind, key)
            .Exists(other => other.Identifier != identifier && sourceIds.Contains(other.Source));

    private Claim SaveClaim(Batch batch, OaiEntry entry, TakenRecord taken, long pass)
    {
        var claim = new Claim(source.Id, entry.Identifier, taken.Kind, batch.KeyOf(taken.Kind, taken.Id), pass);
        ClaimTable.Save(batch.Connection, claim, isAdded: taken.Outcome == Outcome.Added);
        return claim;
    }

    private void Reject(OaiEntry entry, string fault)
    {
        var remark = string.IsNullOrEmpty(entry.About)
            ? ""
            : $". The provider says: {source.Address.WithoutSecrets(entry.About)}";
        report.Read++;
        report.Reject(new Rejection(source.Name, NameOf(entry), Id: null, fault + remark));
    }

    /// <param name="Records">Null for a deleted header.</param>
    private sealed record ParsedEntry(OaiEntry Entry, EntryRecords? Records);
}
