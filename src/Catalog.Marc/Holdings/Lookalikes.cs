namespace Catalog.Marc.Holdings;

/// <summary>
/// Finds the local fields that look like copies in a record where no preset found any. Such fields hold barcodes,
/// prices and staff notes, so they are not served raw.
/// </summary>
/// <param name="orderTags">Tags that are never served anyway, and whose numbers are mostly those of invoices.</param>
internal sealed class Lookalikes(TagSet orderTags, ItemLayout[] layouts)
{
    private const int FewestSubfields = 2;

    // OCLC's vendor, provenance and transaction fields, and Sierra's record numbers.
    private static readonly TagSet NeverCopies = TagSet.Parse("907 936 938 994", nameof(NeverCopies));

    private readonly HashSet<string> itemTags = new(layouts.Select(each => each.Tag), StringComparer.OrdinalIgnoreCase);

    /// <summary>Takes every field out of the description that has the tag of one that looks like a copy.</summary>
    /// <returns>The record's fields with those tags.</returns>
    /// <param name="readTag">The tag of fields that a preset has read as holdings without copies, if any.</param>
    public IReadOnlyList<Field> TakeFrom(MarcRecord record, List<Field> description, string? readTag)
    {
        HashSet<string>? tags = null;
        foreach (ref readonly var field in record.FieldSpan())
        {
            var isLocal = field.Tag[0] >= '9';
            if (isLocal && field.Tag != readTag && tags?.Contains(field.Tag) != true && LooksLikeCopy(field))
            {
                tags ??= [];
                tags.Add(field.Tag);
            }
        }

        return tags is null ? [] : Take(record, description, tags);
    }

    private static List<Field> Take(MarcRecord record, List<Field> description, HashSet<string> tags)
    {
        description.RemoveAll(field => tags.Contains(field.LinkedTag));
        return [.. record.Fields.Where(field => tags.Contains(field.Tag))];
    }

    private bool LooksLikeCopy(in Field field)
    {
        var tag = MarcTag.Number(field.Tag);
        if (NeverCopies.Contains(tag) || field.Data.Span.IndexOf("OCoLC"u8) >= 0)
        {
            return false;
        }

        var subfields = 0;
        var shapes = Shapes.None;
        var lastCode = ' ';
        foreach (var subfield in field.Subfields)
        {
            // A run of one code is a list, and $0, $6 and $8 hold the ids of other records and fields.
            if (subfield.Code != lastCode && subfield.Code is not ('0' or '6' or '8'))
            {
                subfields++;
                shapes |= ValueShapes.Of(subfield.Bytes.Span);
            }

            lastCode = subfield.Code;
        }

        var hasBarcode = shapes.HasFlag(Shapes.Barcode);
        var hasCallNumber = shapes.HasFlag(Shapes.CallNumber);
        if (subfields < FewestSubfields || !(hasBarcode || hasCallNumber))
        {
            return false;
        }

        var isForOtherData = (orderTags.Contains(tag) || tag == MarcTag.NotNumeric) && !itemTags.Contains(field.Tag);
        if (isForOtherData)
        {
            return hasBarcode && hasCallNumber;
        }

        var hasCode = shapes.HasFlag(Shapes.Code);
        return hasBarcode ? hasCallNumber || hasCode : hasCode && subfields > FewestSubfields;
    }
}
