namespace Catalog.Marc.Holdings;

/// <summary>
/// The physical pieces that a record's MARC 21 holdings fields list, each written as an 876 and paired with the 852
/// that says where it is. A barcode may stand in an 876-878, in an 863-865 or in the 852 itself.
/// </summary>
internal static class Pieces
{
    public const string Tag = "876";
    public const string PlaceTag = "852";

    private const char Barcode = 'p';

    /// <summary>Whether the field lists a piece apart from its 852.</summary>
    public static bool IsPiece(in Field field) =>
        field.Tag is ['8', '7', >= '6' and <= '8']
        || (field.Tag is ['8', '6', >= '3' and <= '5'] && Has(field, Barcode));

    public static bool AreListedIn(MarcRecord record)
    {
        foreach (ref readonly var field in record.FieldSpan())
        {
            if (IsPiece(field))
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>The place is null when the record does not tell which of its 852s is meant.</returns>
    public static List<(Field Piece, Field? Place)> Of(MarcRecord record)
    {
        var places = new Places(record);
        List<(Field Piece, Field? Place)> pieces = [];
        HashSet<string> barcodes = [];
        foreach (var (index, (field, before)) in places.Items.Index())
        {
            barcodes.Add(BarcodeOf(field));
            pieces.Add((new Field(Tag, field.Data), places.Of(field, before, index)));
        }

        foreach (var (field, before) in places.Volumes.Where(volume => barcodes.Add(BarcodeOf(volume.Field))))
        {
            var piece = Field.Of(Tag, ' ', ' ', (Barcode, field[Barcode]), ('t', field['t']), ('3', field.Join("abc")));
            pieces.Add((piece, places.Of(field, before, index: null)));
        }

        // Where pieces name their holdings by id, an 852 with a barcode is left over from an earlier system.
        if (!places.Items.Exists(item => Has(item.Field, '0')))
        {
            foreach (var place in places.All.Where(place => Has(place, Barcode) && barcodes.Add(BarcodeOf(place))))
            {
                pieces.Add((Field.Of(Tag, ' ', ' ', (Barcode, place[Barcode])), place));
            }
        }

        return pieces;
    }

    private static bool Has(in Field field, char code) => !string.IsNullOrWhiteSpace(field[code]);

    private static string BarcodeOf(Field field) => field[Barcode]?.Trim() ?? "";

    /// <summary>A record's 852s, and its pieces with the 852 that stands before each.</summary>
    private sealed class Places
    {
        private readonly Dictionary<string, Field> byId = [];
        private readonly Dictionary<string, Field> byBarcode = [];

        // An export that sorts its fields by tag has put every piece after the last 852.
        private readonly bool isInterleaved;

        public Places(MarcRecord record)
        {
            foreach (var field in record.Fields)
            {
                if (field.HasTag(PlaceTag))
                {
                    isInterleaved |= Items.Count + Volumes.Count > 0;
                    Add(field);
                }
                else if (IsPiece(field))
                {
                    var list = field.Tag is ['8', '7', _] ? Items : Volumes;
                    list.Add((field, All.Count > 0 ? All[^1] : null));
                }
            }
        }

        public List<Field> All { get; } = [];

        /// <summary>The 876-878.</summary>
        public List<(Field Field, Field? Before)> Items { get; } = [];

        /// <summary>The 863-865 that have a barcode.</summary>
        public List<(Field Field, Field? Before)> Volumes { get; } = [];

        /// <param name="index">Its place among <see cref="Items"/>.</param>
        public Field? Of(Field piece, Field? before, int? index)
        {
            if (isInterleaved && before is { } near && IdsOf(near).Intersect(IdsOf(piece)).Any())
            {
                return near;
            }

            foreach (var id in IdsOf(piece))
            {
                if (byId.TryGetValue(id, out var named))
                {
                    return named;
                }
            }

            if (byBarcode.TryGetValue(BarcodeOf(piece), out var same))
            {
                return same;
            }

            if (All.Count == 1)
            {
                return All[0];
            }

            if (isInterleaved)
            {
                return before;
            }

            return index is { } place && All.Count == Items.Count ? All[place] : null;
        }

        private static IEnumerable<string> IdsOf(Field field) =>
            new[] { field['0']?.Trim() ?? "", FieldLink.Of(field).Number }.Where(id => id.Length > 0);

        private void Add(Field place)
        {
            All.Add(place);
            foreach (var id in IdsOf(place))
            {
                byId.TryAdd(id, place);
            }

            if (Has(place, Barcode))
            {
                byBarcode.TryAdd(BarcodeOf(place), place);
            }
        }
    }
}
