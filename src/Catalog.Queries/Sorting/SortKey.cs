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
        var marc = record.Marc;
        var heading = marc.Kind == RecordKind.Authority
            ? marc.Fields.Where(each => each.Tag[0] == '1').Cast<Field?>().FirstOrDefault()
            : null;
        return IndexKey.Fit(field switch
        {
            SortField.Title when heading is not null => Filing(marc, heading, "abcdfgklmnopqrstvxyz", ref scratch),
            SortField.Title => Filing(marc, marc.First("245"), "abfgknps", ref scratch),
            SortField.Author => Filing(marc, heading ?? Author(marc), "abcdnq", ref scratch),
            SortField.Date => Encoding.ASCII.GetBytes(marc.Year()?.ToString("0000") ?? ""),
            _ => Encoding.UTF8.GetBytes(NaturalOrder.Key(record.Id)),
        });
    }

    // Fields are in tag order, so this is the main entry if there is one.
    private static Field? Author(MarcRecord record)
    {
        foreach (var field in record.Fields)
        {
            if (field.Tag is "100" or "110" or "111" or "700" or "710" or "711")
            {
                return field;
            }
        }

        return null;
    }

    private static ReadOnlySpan<byte> Filing(MarcRecord record, Field? field, string codes, ref byte[] scratch)
    {
        if (field is not { } present)
        {
            return [];
        }

        var text = Encoding.UTF8.GetBytes(present.Join(codes));
        return Folding.Fold(text.AsSpan(NonFiling.Start(text, NonFiling.Count(present, record.Kind))), ref scratch);
    }
}
