using Catalog.Marc.Delivery.Layouts;
using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery;

/// <summary>A record on its way to a user: the description, and the holdings that this user may see.</summary>
/// <param name="holdings">The copies as <see cref="ItemField"/> stores them, then the 927 groups.</param>
public sealed class DeliveredRecord(MarcRecord description, IReadOnlyList<Field> holdings, HoldingsTags tags)
{
    /// <summary>The local note that says when holdings were left out.</summary>
    internal const string NoteTag = "590";
    private const string UnimarcNoteTag = "300";

    internal const string ShorteningOpening = "Holdings shortened to fit.";

    // How many holdings the first trial of a shortened record keeps, at most.
    private const int FirstTrial = 32;

    public MarcRecord Description { get; } = description;

    public IReadOnlyList<Item> Copies => field ??= [.. holdings.Where(IsCopy).Select(ItemField.Read)];

    public IReadOnlyList<SerialHoldings> Serials => field ??= SerialHoldings.Read(holdings);

    /// <summary>For a shortened record, the sentence that says so. The description holds it too, as a 590.</summary>
    public string? ShorteningNote { get; private init; }

    /// <summary>The record before its holdings were shortened.</summary>
    public DeliveredRecord Whole { get => field ?? this; private init; }

    /// <summary>The address of the record's own page, if it has one. It is no part of the MARC record.</summary>
    internal string? Address => FindAddress?.Invoke();

    internal Func<string?>? FindAddress { private get; init; }

    /// <summary>What may be served of the original, if the description was derived from UNIMARC.</summary>
    internal MarcRecord? Unimarc { get; init; }

    /// <summary>The description followed by the holdings, under the site's tags.</summary>
    public MarcRecord ToMarc()
    {
        if (tags.Layout is { IsForUnimarc: false } layout)
        {
            return ToMarc(layout);
        }

        // A field of the description must not pass for a holding. Under the default tags, loading has already seen to
        // that.
        var hasDefaultTags = tags is { Item: ItemField.Tag, Serial: SerialHoldings.Tag };
        var own = hasDefaultTags ? Description.FieldSpan() : WithoutHoldingsTags();
        if (holdings.Count == 0 && own.Length == Description.Fields.Count)
        {
            return Description;
        }

        var fields = new Field[own.Length + holdings.Count];
        own.CopyTo(fields);
        var delivered = fields.AsSpan(own.Length);
        for (var i = 0; i < delivered.Length; i++)
        {
            delivered[i] = AsDelivered(holdings[i]);
        }

        return new MarcRecord(Description.Leader, fields);
    }

    /// <summary>The same holdings under another description.</summary>
    public DeliveredRecord With(MarcRecord other) =>
        new(other, holdings, tags) { FindAddress = FindAddress, Unimarc = Unimarc };

    /// <summary>Element set B: enough to tell the title from others, without notes, subjects or holdings.</summary>
    public DeliveredRecord Brief()
    {
        var fields = Description.Fields.Where(field => IsBrief(field.LinkedTag)).ToList();
        return new DeliveredRecord(new MarcRecord(Description.Leader, fields), [], tags)
        {
            FindAddress = FindAddress,
            Unimarc = Unimarc is null ? null : new(Unimarc.Leader, [.. Unimarc.Fields.Where(IsBriefUnimarc)]),
        };
    }

    /// <summary>
    /// For a record that does not fit: the most of its holdings that do, with a note that says so. Each library comes
    /// first, then the available copies. Null when even the description is too large.
    /// </summary>
    public DeliveredRecord? ShortenedUntil(Func<DeliveredRecord, bool> fits)
    {
        var ranks = HoldingsPriority.Ranks(holdings);
        DeliveredRecord? best = null;
        var fewest = 0;
        var most = holdings.Count - 1;
        while (fewest <= most)
        {
            // A binary search that grows from below, so that no trial is far over the limit, however many copies there
            // are.
            var count = Math.Min(fewest * 2 + FirstTrial, (fewest + most) / 2);
            var trial = Keeping([.. holdings.Where((_, i) => ranks[i] < count)]);
            if (fits(trial))
            {
                best = trial;
                fewest = count + 1;
            }
            else
            {
                most = count - 1;
            }
        }

        return best;
    }

    /// <summary>The original with the holdings, declared as UTF-8. Null for a record that came as MARC 21.</summary>
    internal MarcRecord? ToUnimarc()
    {
        if (Unimarc is null)
        {
            return null;
        }

        var fields = Unimarc.Fields.ToList();
        UnimarcSigns.DeclareUnicode(fields);
        if (ShorteningNote is not null)
        {
            InsertNote(fields, UnimarcNoteTag, ShorteningNote);
        }

        var delivered = tags.Layout is { IsForUnimarc: true } layout
            ? UnimarcHoldings.Of(copies: [], Serials).Concat(Copies.SelectMany(layout.Write))
            : UnimarcHoldings.Of(Copies, Serials);
        return new MarcRecord(Unimarc.Leader, [.. fields, .. delivered]);
    }

    /// <summary>The same record, whose copies go out in that layout wherever they go out as MARC fields.</summary>
    internal DeliveredRecord InLayout(CopyWriter layout) =>
        new(Description, holdings, tags with { Layout = layout }) { FindAddress = FindAddress, Unimarc = Unimarc };

    internal DeliveredRecord WithNote(string note) => WithNote(note, holdings);

    internal IEnumerable<Field> HoldingsFields() => holdings.Select(AsDelivered);

    private static bool IsCopy(Field field) => field.Tag == ItemField.Tag;

    private static bool IsBrief(string tag) => tag
        is "001" or "003" or "005" or "007" or "008" // control fields
        or "010" or "020" or "022" or "024" or "028" // standard numbers
        or ['1', _, _] or "222" or "240" or "245" // main entry and titles
        or "250" or "254" or "255" or "260" or "264" or "300" or "362" // edition, publication and extent
        or "440" or "490" or "773"; // series and host

    private static bool IsBriefUnimarc(Field field) => field.Tag
        is "001" or "005" or "100" or "101" or "102" or "801" // control and coded fields
        or "010" or "011" or "013" or "071" or "073" // standard numbers
        or ['2', _, _] or "461" or "463" or "500" or "530" // description, host and titles
        or "700" or "710" or "720"; // main entry

    private static void InsertNote(List<Field> fields, string tag, string note)
    {
        var place = fields.FindLastIndex(field => string.CompareOrdinal(field.Tag, tag) <= 0) + 1;
        fields.Insert(place, Field.Of(tag, ' ', ' ', ('a', note)));
    }

    private MarcRecord ToMarc(CopyWriter layout)
    {
        var own = WithoutHoldingsTags().Where(field => field.Tag != layout.Tag);
        var serials = holdings.Where(field => !IsCopy(field)).Select(AsDelivered);
        return new MarcRecord(Description.Leader, [.. own, .. Copies.SelectMany(layout.Write), .. serials]);
    }

    private Field AsDelivered(Field holding) =>
        IsCopy(holding)
            ? new Field(tags.Item, holding.Data[..ItemField.SymphonyLength(holding.Data.Span)])
            : new Field(tags.Serial, holding.Data);

    private Field[] WithoutHoldingsTags() =>
        [.. Description.Fields.Where(field => field.Tag != tags.Item && field.Tag != tags.Serial)];

    /// <summary>The record with only those holdings, and a note on what is left out.</summary>
    private DeliveredRecord Keeping(Field[] kept)
    {
        var note = ShorteningOpening;
        var copies = holdings.Count(IsCopy);
        var keptCopies = kept.Count(IsCopy);
        if (keptCopies < copies)
        {
            note += $" {keptCopies} of {copies} copies are shown.";
        }

        var serialFields = holdings.Count - copies;
        var keptSerialFields = kept.Length - keptCopies;
        if (keptSerialFields < serialFields)
        {
            note += " Some serial holdings are not shown.";
        }

        return WithNote(note, kept);
    }

    private DeliveredRecord WithNote(string note, IReadOnlyList<Field> kept)
    {
        var fields = Description.Fields.ToList();
        InsertNote(fields, NoteTag, note);
        return new DeliveredRecord(new MarcRecord(Description.Leader, fields), kept, tags)
        {
            ShorteningNote = note,
            Whole = Whole,
            Unimarc = Unimarc,
            FindAddress = FindAddress,
        };
    }
}
