using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;
using Catalog.Marc.Holdings;
using Catalog.Marc.Reading;
using Z3950.Ber.Client;
using Z3950.Ber.Messages;

namespace Z3950.Server.LiveCopies;

/// <summary>Reads the copies in a library system's record: its OPAC holdings, or else its item fields.</summary>
internal static class RetrievedCopies
{
    /// <summary>Null if it is another title, or has no copies.</summary>
    public static ReportedCopies? Of(RetrievedRecord retrieved, WantedTitle title, RecordPreparer preparer)
    {
        var file = new MarcFile("the reply", new MemoryStream(retrieved.Marc));
        if (file.Records().FirstOrDefault()?.Record is not { } record)
        {
            return null;
        }

        var prepared = preparer.Prepare(record);
        if (!title.Is(prepared))
        {
            return null;
        }

        var isWhole = !IsShortened(record);
        var circulating = retrieved.Holdings.Where(holding => holding.Circulation is not null).ToList();
        if (circulating.Count > 0)
        {
            return new ReportedCopies(circulating.ConvertAll(ItemOf), isWhole, HasExportCodes: false);
        }

        return prepared.Items.Count > 0 ? new ReportedCopies(prepared.Items, isWhole, HasExportCodes: true) : null;
    }

    /// <summary>Another BathServer leaves copies out to keep within its record size, and says so in a note.</summary>
    private static bool IsShortened(MarcRecord record) => record.All(DeliveredRecord.NoteTag)
        .Any(note => note['a']?.StartsWith(DeliveredRecord.ShorteningOpening, StringComparison.Ordinal) == true);

    private static Item ItemOf(OpacHolding holding)
    {
        var circulation = holding.Circulation!;
        var item = new Item
        {
            Barcode = circulation.Barcode,
            Library = holding.Library,
            Location = holding.Shelf,
            CallNumber = holding.CallNumber,
            Type = circulation.ItemType,
            Copy = holding.Copy,
            EnumerationA = holding.Enumeration,
            Note = holding.Note,
        };
        return circulation.IsAvailable
            ? item with { Location = circulation.TemporaryLocation ?? item.Location }
            : Unavailable(item, circulation);
    }

    /// <summary>The syntax has no status, so the reason is taken from the words that servers put elsewhere.</summary>
    private static Item Unavailable(Item item, Circulation circulation)
    {
        string?[] words = [circulation.TemporaryLocation, circulation.Restrictions, circulation.AvailableFrom];
        var named = words.OfType<string>().Select(Availability.StatusOf).FirstOrDefault(IsReason);
        var dayFirst = DueDates.Parse(circulation.AvailableFrom, order: "DMY");
        var monthFirst = DueDates.Parse(circulation.AvailableFrom, order: "MDY");
        var status = named ?? (dayFirst is null ? Availability.Unavailable : Item.CheckedOut);

        // Nothing says which way round 03/04/2027 is meant, and no date is better than a wrong one.
        var hasDueDate = status == Item.CheckedOut && dayFirst == monthFirst;
        return item with { Status = status, DueDate = hasDueDate ? dayFirst : null };

        static bool IsReason(string? status) => status is not (null or "" or Availability.Online);
    }
}
