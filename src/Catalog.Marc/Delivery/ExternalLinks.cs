using System.Text.RegularExpressions;

namespace Catalog.Marc.Delivery;

/// <summary>
/// What counts as a link to the outside, wherever a record has it, and how a record reads without any.
/// </summary>
internal static partial class ExternalLinks
{
    private const string Withheld = "[link withheld]";

    // An address ends before the punctuation of the sentence around it.
    private const string Rest = """[^\s<>"]*[^\s<>".,;:!?)\]']""";

    /// <summary>
    /// The description without its link fields, its subfields for addresses, and the addresses within its text.
    /// </summary>
    public static MarcRecord Withhold(MarcRecord record)
    {
        List<Field> kept = [];
        foreach (var field in record.Fields)
        {
            if (field.LinkedTag is not ("856" or "857") && WithoutAddresses(field, field.LinkedTag) is { } rest)
            {
                kept.Add(rest);
            }
        }

        return new MarcRecord(record.Leader, kept);
    }

    /// <summary>The same for UNIMARC, whose 003 is an address too.</summary>
    public static MarcRecord WithholdInUnimarc(MarcRecord record)
    {
        var kept = record.Fields
            .Where(field => field.Tag is not ("003" or "856" or "857"))
            .Select(field => WithoutAddresses(field, Marc21TagOfKind(field.Tag)));
        return new MarcRecord(record.Leader, [.. kept.OfType<Field>()]);

        static string Marc21TagOfKind(string tag) => tag switch
        {
            "200" or ['5', _, _] => "245",
            ['3', _, _] => "500",
            _ => "700",
        };
    }

    /// <summary>
    /// A copy or a serial holding without the addresses in its notes. Every subfield keeps its place.
    /// </summary>
    public static Field WithholdInHolding(Field holding)
    {
        if (!MayHoldAddress(holding.Data.Span))
        {
            return holding;
        }

        var subfields = holding.Subfields
            .Select(subfield => (subfield.Code, (string?)InNote().Replace(subfield.Text, Withheld)));
        return Field.Of(holding.Tag, holding.Indicator1, holding.Indicator2, [.. subfields]);
    }

    /// <summary>A quick test, which is true of all text that has an address.</summary>
    public static bool MayHoldAddress(ReadOnlySpan<byte> text) =>
        text.IndexOf("://"u8) >= 0 || text.IndexOf("ww."u8) >= 0 || text.IndexOf("WW."u8) >= 0;

    /// <summary>The text of a subfield with each address replaced.</summary>
    /// <param name="tag">
    /// Of its field. A title is left whole, and only in a note is a bare www. taken for an address.
    /// </param>
    public static string ReplaceAddresses(string tag, string text, string replacement) => tag switch
    {
        ['2', <= '4', _] => text,
        ['5', _, _] or ['6', '7' or '8', _] or "037" => InNote().Replace(text, replacement),
        _ => WithScheme().Replace(text, replacement),
    };

    /// <param name="tag">The MARC 21 tag by which the field is judged.</param>
    /// <returns>Null when nothing is left to read.</returns>
    private static Field? WithoutAddresses(Field field, string tag)
    {
        var isNote = tag[0] == '5';
        if (field.IsControl || !(isNote || MayHoldAddress(field.Data.Span)))
        {
            return field;
        }

        List<(char Code, string? Text)> kept = [];
        var isChanged = false;
        foreach (var subfield in field.Subfields)
        {
            var text = subfield.Text;
            var rest = IsForAddress(subfield.Code, text, isNote) ? null : ReplaceAddresses(tag, text, Withheld);
            isChanged |= rest != text;
            if (rest is not null)
            {
                kept.Add((subfield.Code, rest));
            }
        }

        if (!isChanged)
        {
            return field;
        }

        var hasText = kept.Exists(subfield => char.IsLetter(subfield.Code));
        return hasText ? Field.Of(field.Tag, field.Indicator1, field.Indicator2, [.. kept]) : null;
    }

    /// <summary>
    /// Whether the whole subfield is an address. In a note, $u is always a URI. Elsewhere it may be an affiliation or a
    /// report number, and $0 may be a plain number.
    /// </summary>
    private static bool IsForAddress(char code, string text, bool isNote) => code switch
    {
        'u' when isNote => true,
        'u' or '0' or '1' or '2' or '4' => InNote().IsMatch(text),
        _ => false,
    };

    [GeneratedRegex("[a-z]{2,10}://" + Rest, RegexOptions.IgnoreCase)]
    private static partial Regex WithScheme();

    [GeneratedRegex(@"([a-z]{2,10}://|\b(?-i:[wW]ww|WWW)\.(?=[\w-]+\.\w))" + Rest, RegexOptions.IgnoreCase)]
    private static partial Regex InNote();
}
