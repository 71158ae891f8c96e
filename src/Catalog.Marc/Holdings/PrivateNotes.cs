namespace Catalog.Marc.Holdings;

/// <summary>What MARC 21 itself marks as not for the public.</summary>
internal static class PrivateNotes
{
    // The first indicator of a note that its cataloguer marked as private.
    private const char Private = '0';

    private const char PurchasePrice = 'h';
    private const char NonpublicNote = 'x';

    /// <summary>The field without its staff note or price, or null when nothing public is left.</summary>
    /// <param name="tag">The field's tag, or the one that an 880 stands for.</param>
    public static Field? PublicPart(in Field field, int tag) => tag switch
    {
        361 or 541 or 542 or 561 or 583 or 590 when field.Indicator1 == Private => null,
        541 => Without(field, PurchasePrice),
        361 or 526 or 583 or 856 or 857 => Without(field, NonpublicNote),
        _ => field,
    };

    /// <summary>Whether the field is a link of a suppressed FOLIO record, holding or item, which has $t 1.</summary>
    public static bool IsSuppressedLink(Field field) => field.HasTag("856") && field['t'] == "1";

    private static Field? Without(in Field field, char code)
    {
        if (field.Data.Span.IndexOf([Field.Delimiter, (byte)code]) < 0)
        {
            return field;
        }

        List<(char Code, string? Text)> kept = [];
        foreach (var subfield in field.Subfields)
        {
            if (subfield.Code != code)
            {
                kept.Add((subfield.Code, subfield.Text));
            }
        }

        // The subfields with digits for codes only link and qualify the others.
        var hasText = kept.Exists(subfield => char.IsAsciiLetter(subfield.Code));
        return hasText ? Field.Of(field.Tag, field.Indicator1, field.Indicator2, [.. kept]) : null;
    }
}
