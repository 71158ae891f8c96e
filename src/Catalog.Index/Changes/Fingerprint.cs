using System.Buffers;
using System.IO.Hashing;
using System.Text;
using Catalog.Marc;
using Catalog.Marc.Holdings;

namespace Catalog.Index.Changes;

/// <summary>
/// Tells whether a record or an item is the one that is stored. Records' fingerprints are stored, so any change to
/// how they are made has the next load rewrite every record.
/// </summary>
internal static class Fingerprint
{
    [ThreadStatic]
    private static ArrayBufferWriter<byte>? buffer;

    public static long Of(PreparedRecord record, ReadOnlySpan<byte> marc) =>
        Of(marc, record.Suppressed, record.Items, record.Serials);

    /// <summary>What the preset made of the record counts too, so a changed preset makes its records changed.</summary>
    public static long Of(
        ReadOnlySpan<byte> marc, bool suppressed, IReadOnlyList<Item> items, IReadOnlyList<Field> serials)
    {
        buffer ??= new ArrayBufferWriter<byte>();
        buffer.ResetWrittenCount();
        if (suppressed)
        {
            buffer.Write("suppressed"u8);
        }

        WriteLines(buffer, items, Of);
        WriteLines(buffer, serials, field => field.ToString());
        var seed = (long)XxHash3.HashToUInt64(buffer.WrittenSpan);
        return (long)XxHash3.HashToUInt64(marc, seed);
    }

    /// <summary>An absent column and a blank one describe the same item.</summary>
    public static string Of(Item item)
    {
        var columns = string.Join(
            '\t',
            item.Barcode, item.Library, item.Location, item.CallNumber, item.Type, item.Copy,
            item.DueDate, item.Status, item.ProcessStatus,
            item.EnumerationA, item.EnumerationB, item.EnumerationC, item.EnumerationD,
            item.Note, item.Hidden == true ? "hidden" : "");

        // A copy at home keeps the fingerprint that it had in store format 1, so a reload rewrites only the others.
        var isAtHome = string.IsNullOrEmpty(item.HomeLibrary) && string.IsNullOrEmpty(item.HomeLocation);
        return isAtHome ? columns : $"{columns}\t{item.HomeLibrary}\t{item.HomeLocation}";
    }

    /// <summary>With a line end between the values, and none after the last.</summary>
    private static void WriteLines<T>(ArrayBufferWriter<byte> output, IReadOnlyList<T> values, Func<T, string> text)
    {
        for (var i = 0; i < values.Count; i++)
        {
            if (i > 0)
            {
                output.Write("\n"u8);
            }

            Encoding.UTF8.GetBytes(text(values[i]), output);
        }
    }
}
