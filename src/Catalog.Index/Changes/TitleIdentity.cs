using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>
/// Decides which title a record is a version of, so that no title replaces another. A title is served under its 001
/// unless another title had that first. It then gets an id made from the 001, and no title's id ever changes.
/// One serves one run.
/// </summary>
internal sealed class TitleIdentity(RunInventory inventory, ItemSettings settings)
{
    private const int LongestSuffix = 40;

    private readonly Twins twins = new(inventory);
    private PresetChoice? presets;

    private enum Verdict
    {
        Free,
        Same,
        Another,
    }

    /// <summary>The stored titles, besides the one with its id, that a record might turn out to replace.</summary>
    public static IEnumerable<RecordRow> OthersInReach(Connection connection, RecordKey key, PreparedRecord record)
    {
        var ids = record.IdDerived ? Twins.Ids(key.Id).Skip(1) : SecondIds(key.Id, record);
        var bySecondId = ids
            .Select(id => RecordTable.Find(connection, key with { Id = id }))
            .TakeWhile(row => row is not null);
        var numbered = record.SystemNumber is { } number ? SystemNumberTable.Titles(connection, key, number) : [];
        return bySecondId
            .Concat(numbered.Select(rowId => RecordTable.Find(connection, rowId)))
            .OfType<RecordRow>()
            .Where(row => row.Key != key)
            .Distinct();
    }

    /// <summary>The id under which the record is to be stored.</summary>
    /// <param name="own">The row that has the record's own id, if there is one.</param>
    /// <param name="isUnchanged">That row holds this very record.</param>
    public string IdOf(
        Batch batch, RecordKey key, PreparedRecord record, RecordRow? own, bool isUnchanged, TitleClaims claims)
    {
        if (record.IdDerived && record.SystemNumber is null)
        {
            return own is null ? key.Id : twins.IdOf(batch, key, record, own, isUnchanged);
        }

        if (ClaimedSecondId(batch, key, record, claims) is { } claimed)
        {
            return claimed;
        }

        if (isUnchanged)
        {
            return key.Id;
        }

        if (record.SystemNumber is { } number
            && FindByNumber(batch, key, record, own, number) is { } known
            && MayReplace(batch, known, record, claims))
        {
            return known.Key.Id;
        }

        // Rows are never removed, so without a row for its own id no second id has been given out.
        if (own is null)
        {
            return key.Id;
        }

        var (second, holder) = FindSecondId(batch, key, record, claims);
        if (holder is { Exists: true }
            && !claims.Own.Contains(key)
            && Likeness.HaveSameTitle(Stored(batch, holder).Served, record.Public))
        {
            return second;
        }

        return Judge(batch, own, record, claims) switch
        {
            Verdict.Same => key.Id,
            Verdict.Free when holder is null => key.Id,
            _ => second,
        };
    }

    /// <summary>Ids for a record whose own is taken: "555-n2" by its number, or "12345-VENDOR" by its 003.</summary>
    private static IEnumerable<string> SecondIds(string id, PreparedRecord record)
    {
        var mark = record.SystemNumber is { } number ? $"n{number.Value}" : Likeness.Agency(record.Source);
        var suffix = string.Concat(mark.Where(char.IsAsciiLetterOrDigit).Take(LongestSuffix));
        return Twins.Ids($"{id}-{(suffix is "" ? "other" : suffix)}");
    }

    /// <summary>The second id that the record's identifier has had, unless another identifier shares that.</summary>
    private static string? ClaimedSecondId(Batch batch, RecordKey key, PreparedRecord record, TitleClaims claims)
    {
        if (claims.Own.Count == 0 || claims.Own.Contains(key))
        {
            return null;
        }

        return SecondIds(key.Id, record)
            .Select(id => key with { Id = id })
            .TakeWhile(second => batch.Find(second) is not null)
            .Where(second => claims.Own.Contains(second) && !claims.IsAnothers(record.Source.Kind, second))
            .Select(second => second.Id)
            .FirstOrDefault();
    }

    /// <summary>The stored record is read only when an identifier comes to it for the first time.</summary>
    private static bool MayReplace(Batch batch, RecordRow row, PreparedRecord record, TitleClaims claims) =>
        claims == TitleClaims.None
        || !row.Exists
        || claims.Own.Contains(row.Key)
        || !IsAnothersTitle(row, Stored(batch, row).Served, record, claims);

    /// <summary>Two identifiers with different titles are two titles, whatever numbers their records share.</summary>
    private static bool IsAnothersTitle(RecordRow row, MarcRecord served, PreparedRecord record, TitleClaims claims) =>
        claims != TitleClaims.None
        && Likeness.HasTitle(record.Public)
        && Likeness.HasTitle(served)
        && !Likeness.HaveSameTitle(served, record.Public)
        && claims.IsAnothers(record.Source.Kind, row.Key);

    private static (MarcRecord Given, MarcRecord Served) Stored(Batch batch, RecordRow row)
    {
        var marc = RecordTable.Read(batch.Connection, row.RowId)!.Marc;
        return (PackedFields.Record(marc, Audience.Export), PackedFields.Record(marc, Audience.Public));
    }

    private static bool SharesBarcode(Batch batch, RecordRow row, PreparedRecord record) => ItemTable
        .Of(batch.Connection, row.RowId)
        .Select(stored => stored.Item.Barcode)
        .Intersect(record.Items.Select(item => item.Barcode))
        .Any(barcode => !string.IsNullOrEmpty(barcode));

    /// <summary>The title that has the record's system number, though perhaps under another 001.</summary>
    private RecordRow? FindByNumber(
        Batch batch, RecordKey key, PreparedRecord record, RecordRow? own, SystemNumber number)
    {
        if (own is { Exists: true } && NumberOf(batch, own) == number)
        {
            return own;
        }

        RecordRow? renumbered = null;
        var rowIds = SystemNumberTable.Titles(batch.Connection, key, number);
        foreach (var row in rowIds.Select(rowId => RecordTable.Find(batch.Connection, rowId)!))
        {
            if (!row.Exists)
            {
                // Nothing is left to compare, so only its id can show that this is the title that comes back.
                if (row.Key == key || row.Key.Id == SecondIds(key.Id, record).First())
                {
                    return row;
                }

                continue;
            }

            var (given, served) = Stored(batch, row);
            if (given.ControlNumber == record.Source.ControlNumber)
            {
                return row;
            }

            // A record copied from another library may bring that library's number, so the number alone is not enough.
            var isAlike = !Likeness.HasTitle(record.Public) || Likeness.HaveSameTitle(served, record.Public);
            if (!WasPut(row, record) && (isAlike || SharesBarcode(batch, row, record)))
            {
                renumbered ??= row;
            }
        }

        return renumbered;
    }

    /// <summary>The first second id that is free, or that an earlier version of this record has.</summary>
    private (string Id, RecordRow? Holder) FindSecondId(
        Batch batch, RecordKey key, PreparedRecord record, TitleClaims claims) =>
        SecondIds(key.Id, record)
            .Select(id => (Id: id, Holder: batch.Find(key with { Id = id })))
            .First(each => each.Holder is null || Judge(batch, each.Holder, record, claims) != Verdict.Another);

    /// <summary>Whether the row holds an earlier version of the record, another title, or nothing.</summary>
    private Verdict Judge(Batch batch, RecordRow row, PreparedRecord record, TitleClaims claims)
    {
        var number = record.SystemNumber;
        if (!row.Exists)
        {
            // A deleted title keeps its id from others: its hiding and its items from tables wait there for it.
            var former = SystemNumberTable.Of(batch.Connection, row.RowId);
            return former is null || number is null || former == number ? Verdict.Free : Verdict.Another;
        }

        var (given, served) = Stored(batch, row);
        if (IsAnothersTitle(row, served, record, claims))
        {
            return Verdict.Another;
        }

        var storedNumber = NumberOf(batch, row);
        if (number is not null && storedNumber?.Source == number.Source)
        {
            // A system that has been set up anew gives the same title, with the same copies, another number.
            var isRenumbered = !WasPut(row, record)
                && Likeness.HaveSameTitle(served, record.Public)
                && SharesBarcode(batch, row, record);
            return storedNumber == number || isRenumbered ? Verdict.Same : Verdict.Another;
        }

        if (!Likeness.HasTitle(record.Public) || !Likeness.HasTitle(served))
        {
            var bothNameAgency = Likeness.Agency(given) is not "" && Likeness.Agency(record.Source) is not "";
            return bothNameAgency && !Likeness.HaveSameAgency(given, record.Source) ? Verdict.Another : Verdict.Same;
        }

        var hasSameOrigin = Likeness.HaveSameAgency(given, record.Source)
            && given.ControlNumber == record.Source.ControlNumber
            && storedNumber?.Source == number?.Source;
        var isVersion = hasSameOrigin
            || Likeness.HaveSameTitle(served, record.Public)
            || SharesBarcode(batch, row, record);
        return isVersion ? Verdict.Same : Verdict.Another;
    }

    private bool WasPut(RecordRow row, PreparedRecord record) => inventory.Of(record.Source.Kind).WasPut(row.RowId);

    /// <summary>A title that was loaded into a store of an earlier format has its number only in its record.</summary>
    private SystemNumber? NumberOf(Batch batch, RecordRow row)
    {
        if (SystemNumberTable.Of(batch.Connection, row.RowId) is { } noted)
        {
            return noted;
        }

        var given = Stored(batch, row).Given;
        presets ??= new PresetChoice(ItemLayout.All(settings), named: null);
        return given is { Kind: RecordKind.Bibliographic, IsUnimarc: false }
            ? presets.NumberOf(given, presets.ForCopies(given))
            : null;
    }
}
