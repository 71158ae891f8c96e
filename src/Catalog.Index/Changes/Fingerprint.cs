using System.IO.Hashing;
using System.Text;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>Tells whether a record or an item is the one that is stored.</summary>
internal static class Fingerprint
{
    public static long Of(PreparedRecord record, ReadOnlySpan<byte> marc) =>
        Of(marc, record.Suppressed, record.Items, record.Serials);

    public static long Of(ReadOnlySpan<byte> marc, bool suppressed, IEnumerable<Item> items, IEnumerable<Field> serials)
    {
        // The items are hashed as the preset made them, so that a changed preset makes its records changed.
        var made = new StringBuilder(suppressed ? "suppressed" : "");
        made.AppendJoin('\n', items.Select(Of));
        made.AppendJoin('\n', serials);
        return (long)XxHash3.HashToUInt64(marc, (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(made.ToString())));
    }

    /// <summary>An absent column and a blank one describe the same item.</summary>
    public static string Of(Item item)
    {
        var columns = string.Join(
            '\t', item.Barcode, item.Library, item.Location, item.CallNumber, item.Type, item.Copy, item.DueDate,
            item.Status, item.ProcessStatus, item.EnumerationA, item.EnumerationB, item.EnumerationC, item.EnumerationD,
            item.Note, item.Hidden == true ? "hidden" : "");

        // A copy at home keeps the fingerprint that it had in format 1, so a reload rewrites only the others.
        var isAtHome = string.IsNullOrEmpty(item.HomeLibrary) && string.IsNullOrEmpty(item.HomeLocation);
        return isAtHome ? columns : $"{columns}\t{item.HomeLibrary}\t{item.HomeLocation}";
    }
}
