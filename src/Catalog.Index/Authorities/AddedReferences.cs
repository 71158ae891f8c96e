using System.Buffers;
using Catalog.Index.AccessPoints;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;
using Catalog.Marc.Writing;

namespace Catalog.Index.Authorities;

/// <summary>
/// Adds to a title the see-references of its headings, for a catalogue elsewhere that has no authority records. Each
/// is an added entry or a subject, which any system indexes, and is marked so that it need not be shown.
/// </summary>
internal static class AddedReferences
{
    /// <summary>Leaves a tenth of the largest ISO 2709 record for holdings.</summary>
    private const int LongestDescription = Iso2709Writer.MaxRecordLength * 9 / 10;

    /// <summary>The second indicator of a subject whose source is not given.</summary>
    private const byte NoThesaurus = (byte)'4';

    private static ReadOnlySpan<byte> Mark => "\u001F9see from"u8;

    public static DeliveredRecord To(DeliveredRecord title, IEnumerable<AuthorityLink> links)
    {
        var references = links
            .SelectMany(link => link.Authority.Record.Description.Fields
                .Where(field => field.Tag[0] == '4')
                .Select(field => AsHeading(field, isSubject: link.Heading.Tag[0] == '6')))
            .OfType<Field>()
            .DistinctBy(field => field.ToString())
            .ToList();
        if (references.Count == 0)
        {
            return title;
        }

        var fields = title.Description.Fields.ToList();
        var length = Iso2709Writer.EmptyLength + fields.Sum(LengthOf);
        var added = 0;
        while (added < references.Count && length + LengthOf(references[added]) <= LongestDescription)
        {
            var reference = references[added];
            fields.Insert(fields.FindLastIndex(field => IsAtOrBefore(field, reference)) + 1, reference);
            length += LengthOf(reference);
            added++;
        }

        var enriched = title.With(new MarcRecord(title.Description.Leader, fields));
        return added == references.Count
            ? enriched
            : enriched.WithNote($"Only {added} of {references.Count} see-references fit into this record.");
    }

    private static int LengthOf(Field field) => field.Data.Length + Iso2709Writer.FieldOverhead;

    private static bool IsAtOrBefore(Field field, Field added) => string.CompareOrdinal(field.Tag, added.Tag) <= 0;

    /// <summary>A 4XX as a field of a title; null for one that names nothing which a title can have.</summary>
    private static Field? AsHeading(Field reference, bool isSubject)
    {
        var parts = reference.Subfields.Where(part => char.IsAsciiLetter(part.Code) && part.Code is not ('i' or 'w'));
        if (HeadingKeys.KindOf(reference) is null || !parts.Any())
        {
            return null;
        }

        var kind = reference.Tag[1..];
        var (tag, indicator1) = (isSubject, kind) switch
        {
            (_, "30") => (isSubject ? "630" : "730", reference.Indicator2), // the count of non-filing characters
            (false, "00" or "10" or "11") => ($"7{kind}", reference.Indicator1),
            (false, "51") => ("710", '1'), // a government as an author
            _ => ($"6{kind}", reference.Indicator1),
        };

        var data = new ArrayBufferWriter<byte>();
        data.Write([(byte)indicator1, tag[0] == '6' ? NoThesaurus : (byte)' ']);
        foreach (var part in parts)
        {
            data.Write([Field.Delimiter, (byte)part.Code]);
            data.Write(part.Bytes.Span);
        }

        data.Write(Mark);
        return new Field(tag, data.WrittenSpan.ToArray());
    }
}
