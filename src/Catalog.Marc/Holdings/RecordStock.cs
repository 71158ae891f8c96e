using System.Globalization;

namespace Catalog.Marc.Holdings;

/// <summary>Gathers the copies and serial holdings of one record, as its fields are gone through in order.</summary>
internal sealed class RecordStock
{
    // Fields that give only a number of copies must not be able to fill the memory.
    public const int MostCountedCopies = 5000;

    private List<Field>? holdingsFields;
    private List<Field>? summaries;
    private HashSet<ReadOnlyMemory<byte>>? placesOfCopies;
    private bool hasOwnPlace;

    public List<Item> Items { get; } = [];

    public List<Doubt> Doubts { get; } = [];

    /// <summary>The addresses of electronic copies. Null when there are none, as in most records.</summary>
    public List<string>? Links { get; private set; }

    /// <summary>A preset has read fields that name a place, or sum up what it holds.</summary>
    public bool HasSummaries => summaries is not null;

    public IReadOnlyList<Field> Serials()
    {
        var composed = holdingsFields is null ? [] : HoldingsComposer.Compose(holdingsFields, Items, placesOfCopies);
        return summaries is null ? composed : [.. composed, .. summaries];
    }

    /// <summary>Takes a MARC 21 holdings field or a 927.</summary>
    public void AddHoldingsField(in Field field)
    {
        hasOwnPlace |= field.HasTag(Pieces.PlaceTag);
        holdingsFields ??= [];
        holdingsFields.Add(field);
    }

    /// <summary>Takes a field that stands for a copy, for a number of copies, or for a place without any.</summary>
    /// <returns>What was read from it, if anything.</returns>
    public Item? AddCopies(ItemLayout layout, MarcRecord record, in Field field)
    {
        if (layout.Read(record, field, Doubts) is not { } item)
        {
            return null;
        }

        var isHoldingOnly = layout.HoldingOnly?.Holds(record, field) == true;
        var summary = layout.Summary?.Read(record, field) ?? "";
        if (item.Hidden != true && (isHoldingOnly || summary.Length > 0))
        {
            AddSummary(item, summary);
        }

        if (isHoldingOnly)
        {
            return item;
        }

        if (layout.Link?.Read(record, field) is { Length: > 0 } link && item is { IsAvailable: true, Hidden: not true })
        {
            Links ??= [];
            Links.Add(link);
        }

        if (Number(layout.Copies, record, field) is { } count)
        {
            AddCounted(layout, item, count, Number(layout.CopiesOut, record, field) ?? 0);
        }
        else
        {
            Items.Add(item);
        }

        return item;
    }

    /// <summary>
    /// Lets the statements that belong to an 852 which was read as a copy keep their library. The 852 is written
    /// anew, since few systems use its subfields as MARC 21 does.
    /// </summary>
    public void KeepPlace(Item copy, in Field field, bool statementFollows)
    {
        if (!FieldLink.Of(field).IsRecordId && (!statementFollows || hasOwnPlace))
        {
            return;
        }

        var place = Field.Of(
            Pieces.PlaceTag, ' ', ' ',
            (FieldLink.Code, field[FieldLink.Code]), ('b', copy.Library), ('c', copy.Location), ('h', copy.CallNumber));
        holdingsFields ??= [];
        holdingsFields.Add(place);
        NotePlaceOfCopies(place);
    }

    /// <summary>Reads the copies that the record lists as MARC 21 pieces.</summary>
    public void AddPieces(ItemLayout layout, MarcRecord record)
    {
        // A preset's "852b" means the piece's own 852, so each piece is read beside that one alone.
        var others = record.Fields.Where(field => field.Tag is not ['8', >= '5' and <= '7', _]).ToList();
        var placeCount = record.All(Pieces.PlaceTag).Count();
        foreach (var (piece, place) in Pieces.Of(record))
        {
            var context = new MarcRecord(record.Leader, place is { } own ? [own, .. others] : others);
            if (layout.Excludes(context, piece) || AddCopies(layout, context, piece) is not { } item)
            {
                continue;
            }

            if (place is not null)
            {
                NotePlaceOfCopies(place.Value);
            }
            else if (placeCount > 0 && string.IsNullOrEmpty(item.Library))
            {
                Doubts.Add(new Doubt(DoubtKind.PieceWithoutPlace, layout.Name, item.Barcode ?? ""));
            }
        }
    }

    private static int? Number(ValueSource? source, MarcRecord record, in Field field) =>
        long.TryParse(source?.Read(record, field), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? (int)Math.Min(number, int.MaxValue)
            : null;

    private void NotePlaceOfCopies(Field place)
    {
        placesOfCopies ??= [];
        placesOfCopies.Add(place.Data);
    }

    private void AddSummary(Item place, string summary)
    {
        HoldingsStatement[] statements = summary is "" ? [] : [new(HoldingsStatement.MainRun, summary)];
        var group = new SerialHoldings(place.Library ?? "", place.Location ?? "", place.CallNumber ?? "", statements);
        summaries ??= [];
        summaries.AddRange(group.ToFields());
    }

    /// <summary>Adds so many copies like the item, those that are out last.</summary>
    private void AddCounted(ItemLayout layout, Item item, int count, int countOut)
    {
        var served = Math.Min(count, Math.Max(1, MostCountedCopies - Items.Count));
        if (served < count)
        {
            Doubts.Add(new Doubt(DoubtKind.TooManyCopies, layout.Name, $"{count}"));
        }

        var absent = item.IsAvailable ? item with { Status = Availability.Unavailable } : item;
        for (var i = 0; i < served; i++)
        {
            Items.Add(i < count - countOut ? item : absent);
        }
    }
}
