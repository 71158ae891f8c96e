namespace Catalog.Marc.Unimarc;

/// <summary>
/// Derives a MARC 21 record from a UNIMARC one, for the index and for every format but UNIMARC's own.
/// </summary>
internal static class Crosswalk
{
    private static readonly string[] SharedControlTags = ["001", "005"];

    private static readonly ILookup<string, CrosswalkRow> RowsByTag = CrosswalkTable.Rows
        .SelectMany(row => row.From.Split(' '), (row, tag) => (Tag: tag, Row: row))
        .ToLookup(pair => pair.Tag, pair => pair.Row);

    /// <summary>Whether fields with that UNIMARC tag have a counterpart.</summary>
    public static bool Carries(string tag) =>
        RowsByTag.Contains(tag) || CodedData.Tags.Contains(tag) || SharedControlTags.Contains(tag);

    public static MarcRecord ToMarc21(MarcRecord record)
    {
        List<Field> fields = [.. record.All(SharedControlTags), .. CodedData.Fields(record)];
        var hasMainName = record.All("700", "710", "720").Any();
        HashSet<string> taken = hasMainName ? [] : ["240"];
        var scripts = new ScriptPairs();

        // Names go first, so that they and not a title become the main entry.
        foreach (var source in record.Fields.Where(field => !field.IsControl).OrderBy(field => field.Tag[0] != '7'))
        {
            var plain = LinkFields.Includes(source) ? LinkFields.Plain(source) : source;
            var converted = RowsByTag[source.Tag]
                .Where(row => row.When?.Invoke(source) ?? true)
                .SelectMany(row => FieldConversion.Convert(plain, row));
            foreach (var (place, field) in converted.Index())
            {
                var isFirst = place == 0;
                if (isFirst && scripts.TryPair(source, field, fields))
                {
                    continue;
                }

                fields.Add(AsOnlyOneOfItsKind(field, taken));
                if (isFirst)
                {
                    scripts.Note(source, place: fields.Count - 1);
                }
            }
        }

        if (!taken.Contains("1XX"))
        {
            MakeTitleTheMainEntry(fields);
        }

        var inTagOrder = fields.OrderBy(field => field.Tag, StringComparer.Ordinal);
        return new MarcRecord(CodedData.Leader(record), [.. inTagOrder]);
    }

    /// <summary>The field, or an added entry for it if the record already has the one that MARC 21 allows.</summary>
    private static Field AsOnlyOneOfItsKind(Field field, HashSet<string> taken)
    {
        var kind = field.Tag[0] == '1' ? "1XX" : field.Tag;
        if (!CrosswalkTable.AddedEntries.TryGetValue(field.Tag, out var tag) || taken.Add(kind))
        {
            return field;
        }

        // These two count the article in their second indicator, and their added entries in the first.
        var data = field.Data.ToArray();
        if (field.Tag is "240" or "245")
        {
            data[0] = data[1];
            data[1] = (byte)' ';
        }

        return new Field(tag, data);
    }

    private static void MakeTitleTheMainEntry(List<Field> fields)
    {
        var place = fields.FindIndex(field => field.Tag == "245");
        if (place >= 0)
        {
            fields[place] = new Field("245", (byte[])[(byte)'0', .. fields[place].Data.Span[1..]]);
        }
    }

    /// <summary>
    /// UNIMARC gives a second script in a field with the same tag and the same number in $6. MARC 21 has an 880.
    /// </summary>
    private sealed class ScriptPairs
    {
        private const int MostPairs = 99;

        private readonly Dictionary<string, int> placeOfFirst = [];
        private int pairs;

        public void Note(Field source, int place)
        {
            if (KeyOf(source) is { } key)
            {
                placeOfFirst[key] = place;
            }
        }

        /// <summary>Adds the field as an 880, if its source repeats an earlier one in another script.</summary>
        public bool TryPair(Field source, Field field, List<Field> fields)
        {
            if (pairs == MostPairs || KeyOf(source) is not { } key || !placeOfFirst.Remove(key, out var place))
            {
                return false;
            }

            pairs++;
            var first = fields[place];
            fields[place] = Linked(first.Tag, first, $"{MarcTag.OtherScript}-{pairs:00}");
            fields.Add(Linked(MarcTag.OtherScript, field, $"{first.Tag}-{pairs:00}"));
            return true;
        }

        // $6 is a letter for the reason of the link, two digits, and perhaps a tag. Coded fields use it for other ends.
        private static string? KeyOf(Field source) =>
            source.Tag[0] != '1' && source['6'] is { Length: >= 2 } link
                ? source.Tag + string.Concat(link.Where(char.IsAsciiDigit).Take(2))
                : null;

        private static Field Linked(string tag, Field field, string link)
        {
            var subfields = field.Subfields.Select(subfield => (subfield.Code, (string?)subfield.Text));
            return Field.Of(tag, field.Indicator1, field.Indicator2, [('6', link), .. subfields]);
        }
    }
}
