using System.Text;
using Catalog.Index.AccessPoints;
using Catalog.Marc;

namespace Catalog.Index.Sorting;

public enum SortField
{
    /// <summary>Without its article. An authority record's is its heading.</summary>
    Title,
    Author,
    Date,
    RecordNumber,
}

/// <summary>Records that lack the key come last, in either direction.</summary>
public readonly record struct SortKey(SortField Field, bool Descending = false)
{
    /// <summary>What sorting by that access point means; null when it cannot be sorted by.</summary>
    public static SortField? FieldOf(AccessPoint point) => point.Name switch
    {
        "title" => SortField.Title,
        "author" or "name" or "personal-name" or "personal-author" => SortField.Author,
        "year" => SortField.Date,
        "id" or "system-number" or "doc-id" => SortField.RecordNumber,
        _ => null,
    };

    /// <summary>The record's folded value; empty when it has none.</summary>
    internal static ReadOnlySpan<byte> Value(SortField field, IndexedRecord record, ref byte[] scratch)
    {
        var value = field switch
        {
            SortField.Title => SortValues.Title(record.Marc, ref scratch),
            SortField.Author => SortValues.Author(record.Marc, ref scratch),
            SortField.Date => Encoding.ASCII.GetBytes(record.Marc.Year()?.ToString("D4") ?? ""),
            _ => Encoding.UTF8.GetBytes(NaturalOrder.Key(record.Id)),
        };
        return IndexKey.Fit(value);
    }
}
