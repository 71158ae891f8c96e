using System.Text;

namespace Catalog.Marc;

/// <summary>
/// Tells UNIMARC from MARC 21 by a record's fields, since neither its leader nor an XML namespace is reliable.
/// </summary>
internal static class UnimarcSigns
{
    /// <summary>Leader/20-23. The readers give it to every UNIMARC record, and "4500" to every other.</summary>
    public const string EntryMap = "450 ";

    // In 100 $a, which opens with the date on which the record was entered.
    private const int DateLength = 8;
    private const int ShortestProcessingData = 20;
    private const int CharacterSets = 26;
    private const string UnicodeSets = "50      ";

    // The indicators, the delimiter and the code before the text of 100 $a.
    private const int TextStart = Field.IndicatorCount + Field.SubfieldOpeningLength;

    /// <summary>True for fields without a 245 that have a 200, or coded data in the place of a 100's name.</summary>
    public static bool AreIn(ReadOnlySpan<Field> fields)
    {
        var hasSign = false;
        foreach (ref readonly var field in fields)
        {
            if (field.HasTag("245"))
            {
                return false;
            }

            hasSign = hasSign || field.HasTag("200") || IsProcessingData(field);
        }

        return hasSign;
    }

    /// <summary>Whether 100 $a/26-29 names ISO 5426, whose code is 03.</summary>
    public static bool DeclareIso5426(List<Field> fields)
    {
        var data = ProcessingData(fields.Find(field => field.HasTag("100")));
        return data.Length >= CharacterSets + 4 && data.Slice(CharacterSets, 4) is [.., (byte)'0', (byte)'3'];
    }

    /// <summary>Makes 100 $a/26-33 name Unicode and no other character set, as far as the subfield reaches.</summary>
    public static void DeclareUnicode(List<Field> fields)
    {
        var place = fields.FindIndex(field => field.HasTag("100"));
        var coded = place < 0 ? [] : ProcessingData(fields[place]);
        var room = Math.Min(coded.Length - CharacterSets, UnicodeSets.Length);
        if (room >= 2 && Ascii.IsValid(coded))
        {
            var data = fields[place].Data.ToArray();
            Encoding.ASCII.GetBytes(UnicodeSets.AsSpan(0, room), data.AsSpan(TextStart + CharacterSets));
            fields[place] = new Field("100", data);
        }
    }

    private static bool IsProcessingData(in Field field)
    {
        var data = field.HasTag("100") ? ProcessingData(field) : [];
        return data.Length >= ShortestProcessingData
            && !data[..DateLength].ContainsAnyExceptInRange((byte)'0', (byte)'9');
    }

    /// <summary>The text of the field's first subfield, if that is $a.</summary>
    private static ReadOnlySpan<byte> ProcessingData(Field field)
    {
        if (field.Data.Span is not [_, _, Field.Delimiter, (byte)'a', .. var rest])
        {
            return [];
        }

        var end = rest.IndexOf(Field.Delimiter);
        return end < 0 ? rest : rest[..end];
    }
}
