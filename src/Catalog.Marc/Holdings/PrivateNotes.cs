namespace Catalog.Marc.Holdings;

/// <summary>What MARC 21 itself marks as not for the public.</summary>
internal static class PrivateNotes
{
    /// <summary>The field without its staff note or price, or null when nothing public is left.</summary>
    /// <param name="tag">The field's tag, or the one that an 880 stands for.</param>
    public static Field? PublicPart(in Field field, int tag) => tag switch
    {
        361 or 541 or 542 or 561 or 583 or 590 when field.Indicator1 == '0' => null,
        541 => Without(field, 'h'),
        361 or 526 or 583 or 856 or 857 => Without(field, 'x'),
        _ => field,
    };

    private static Field? Without(in Field field, char code)
    {
        if (field.Data.Span.IndexOf([Field.Delimiter, (byte)code]) < 0)
        {
            return field;
        }

        (char Code, string? Text)[] kept =
            [.. field.Subfields.Where(subfield => subfield.Code != code).Select(subfield => (subfield.Code, subfield.Text))];
        return kept.Any(subfield => char.IsAsciiLetter(subfield.Code))
            ? Field.Of(field.Tag, field.Indicator1, field.Indicator2, kept)
            : null;
    }
}
