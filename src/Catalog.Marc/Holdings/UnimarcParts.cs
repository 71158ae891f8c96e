namespace Catalog.Marc.Holdings;

/// <summary>Sorts the fields of a UNIMARC record into those that are served and those that are copies.</summary>
internal static class UnimarcParts
{
    // The cataloguer's note, and where French systems keep copies, holdings, inventory numbers and prices.
    private const string StaffTags = "830 852 899 915 916 917 919 920 930 931 932 955 956 957 958 959 995 996 997";

    // In an 856: the password, the user's name and the note for staff.
    private const string StaffCodesOfLink = "klx";

    private static readonly TagSet Staff = TagSet.Parse(StaffTags, nameof(StaffTags));

    /// <summary>The fields that may be served, which share the record's bytes unless they had to be changed.</summary>
    /// <param name="isWithheld">Says which further tags, by their numbers, are not for the public.</param>
    public static List<Field> PublicFields(MarcRecord record, Func<int, bool> isWithheld)
    {
        List<Field> fields = [];
        foreach (var field in record.Fields)
        {
            var tag = MarcTag.Number(field.Tag);
            if (tag == MarcTag.NotNumeric || Staff.Contains(tag) || isWithheld(tag))
            {
                continue;
            }

            var hasStaffCodes = field.Tag == "856" && field.Subfields.Any(IsForStaff);
            var served = hasStaffCodes ? With(field, field.Subfields.Where(subfield => !IsForStaff(subfield))) : field;
            if (!hasStaffCodes || served.Subfields.Any())
            {
                fields.Add(served);
            }
        }

        return fields;
    }

    /// <summary>
    /// A copy's field as its preset reads it. A 930 gets as $f the barcode of the 915 with the same $5.
    /// </summary>
    public static Field WithBarcode(Field copy, MarcRecord record)
    {
        if (copy.Tag != "930" || copy['5'] is not { } link)
        {
            return copy;
        }

        var barcodes = record.All("915").Where(field => field['5'] == link).SelectMany(field => field.Subfields)
            .Where(subfield => subfield.Code == 'b')
            .Select(subfield => subfield with { Code = 'f' });
        return With(copy, copy.Subfields.Where(subfield => subfield.Code != 'f').Concat(barcodes));
    }

    private static bool IsForStaff(Subfield subfield) => StaffCodesOfLink.Contains(subfield.Code);

    private static Field With(Field field, IEnumerable<Subfield> subfields) => Field.Of(
        field.Tag,
        field.Indicator1,
        field.Indicator2,
        [.. subfields.Select(subfield => (subfield.Code, (string?)subfield.Text))]);
}
