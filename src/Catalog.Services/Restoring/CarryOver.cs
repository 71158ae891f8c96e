using Catalog.Index.Storage;
using Catalog.Services.Publishing;

namespace Catalog.Services.Restoring;

/// <summary>
/// A restore takes the catalogue back, but not the world. This copies what the world has been told since the backup
/// from the store that is being replaced into the backup's copy.
/// </summary>
/// <param name="restored">The backup's copy.</param>
/// <param name="earliestStamp">No harvester has been given a later date.</param>
internal sealed class CarryOver(Connection restored, Stamp earliestStamp, DateTimeOffset now)
{
    /// <summary>
    /// What the SQL of this folder calls the store that is being replaced, whose rows are the "later" ones. It calls
    /// the backup's copy "main", and its rows the "kept" ones.
    /// </summary>
    public const string Replaced = "replaced";

    public List<string> Warnings { get; } = [];

    /// <returns>Why that store cannot tell all that has gone out since the backup; null if it has.</returns>
    public string? From(string replacedPath)
    {
        var doubt = DoubtAbout(replacedPath);
        StoreFile.Attach(restored, replacedPath, Replaced);
        try
        {
            restored.Execute("BEGIN");
            CarriedRecordTable.MatchRecords(restored);
            CarryPublications();
            if (doubt is null)
            {
                ContinueJournalNumbers();
                CarryAlerts();
                CarriedHistoryTable.Copy(restored);
                Warnings.AddRange(LossTable.Warnings(restored));
            }

            restored.Execute("COMMIT");
            return doubt;
        }
        finally
        {
            restored.RollBack();
            StoreFile.Detach(restored, Replaced);
        }
    }

    public void RepublishEverything() => Restamp(after: default);

    private string? DoubtAbout(string replacedPath)
    {
        using var replaced = StoreFile.Open(replacedPath);
        if (Facts.StoreId(replaced) != Facts.StoreId(restored))
        {
            return "The store that was replaced is not the one that the backup was made from.";
        }

        return StoreOrigin.IsCopy(replaced, replacedPath) ? "The store that was replaced was itself a copy." : null;
    }

    /// <summary>
    /// Takes over what harvesters hold. The publisher then compares every record with that, and publishes the
    /// differences. A row that only the backup has gets a new stamp, since harvesters may lack it.
    /// </summary>
    private void CarryPublications()
    {
        var aboveTrueStamps = CarriedPublicationTable.SetStampsAside(restored);
        CarriedPublicationTable.Copy(restored);
        Restamp(after: aboveTrueStamps);
    }

    private void Restamp(Stamp after)
    {
        var first = Stamp.Later(earliestStamp, PublishedTable.LastStamp(restored).Next);
        PublishedTable.Restamp(restored, after, first);
    }

    /// <summary>
    /// Moves the journal on to where the replaced store's had come. Alerts go by journal numbers, so none may be used
    /// twice. A change to the last record takes the followers over the gap.
    /// </summary>
    private void ContinueJournalNumbers()
    {
        var head = CarriedRecordTable.ReplacedJournalHead(restored);
        if (head > Journal.Head(restored))
        {
            var rowId = RecordTable.LastRowId(restored);
            CarriedRecordTable.SetLastChange(restored, rowId, head);
            Journal.Append(restored, head, rowId, now);
            Journal.SaveHead(restored, head);
        }
    }

    private void CarryAlerts()
    {
        CarriedAlertTable.CopyReadyRows(restored);
        CarriedAlertTable.CopyProgress(restored);
        CarriedAlertTable.EndUnsubscribed(restored);
        CarriedAlertTable.ResumeDeleted(restored, position: Journal.Head(restored));
        CarriedAlertTable.NoteDropped(restored);
        if (CarriedRecordTable.AreNumberedAlike(restored))
        {
            CarriedAlertTable.CopyListsOfRecords(restored);
        }
    }
}
