namespace Catalog.Marc.Holdings;

/// <summary>One line of serial holdings, such as "Library has" and "v.1(1990)-v.5(1993)".</summary>
public sealed record HoldingsStatement(string Label, string Text)
{
    public const string MainRun = "Library has";
    public const string Supplements = "Supplements";
    public const string Indexes = "Indexes";
    public const string Note = "Note";

    /// <summary>The text, after its label unless it is the main run.</summary>
    public string Labelled => UnitType == 1 ? Text : $"{Label} {Text}";

    /// <summary>As MODS and ISO 20775 number the main run, supplements and indexes.</summary>
    internal int UnitType => Label switch { Supplements => 2, Indexes => 3, _ => 1 };
}

/// <summary>What one holdings record says: a group of 927 fields. A part that it lacks is empty.</summary>
public sealed record SerialHoldings(string Library, string Location, string CallNumber, IReadOnlyList<HoldingsStatement> Statements)
{
    public const string Tag = "927";

    /// <summary>927 $a of holdings that name no library, since $a is what opens a group.</summary>
    public const string UnknownLibrary = "UNKNOWN";

    private const string LocationLabel = "Location";
    private const string BeforeCallNumber = "-- ";

    // At three bytes a character, this still fits one ISO 2709 field.
    private const int LongestText = 3000;

    /// <summary>The groups among those fields.</summary>
    public static IReadOnlyList<SerialHoldings> Read(IEnumerable<Field> fields)
    {
        List<SerialHoldings> groups = [];
        List<HoldingsStatement> statements = [];
        foreach (var field in fields.Where(field => field.Tag == Tag))
        {
            if (field['a'] is not null || groups.Count == 0)
            {
                groups.Add(new SerialHoldings(field['a']?.Trim() ?? UnknownLibrary, "", "", statements = []));
            }

            var (label, text) = (field['b']?.Trim() ?? HoldingsStatement.MainRun, field.Join("c"));
            if (label == LocationLabel && groups[^1] is { Location: "", CallNumber: "" })
            {
                var parts = text.Split(BeforeCallNumber.Trim(), 2, StringSplitOptions.TrimEntries);
                groups[^1] = groups[^1] with { Location = parts[0], CallNumber = parts.ElementAtOrDefault(1) ?? "" };
            }
            else if (text.Length > 0)
            {
                statements.Add(new HoldingsStatement(label, text));
            }
        }

        return groups;
    }

    /// <summary>The library, the location and call number, then each statement. A very long statement runs on in further fields.</summary>
    public IEnumerable<Field> ToFields()
    {
        yield return Field.Of(Tag, ' ', ' ', ('a', Pieces(Library).FirstOrDefault() ?? UnknownLibrary));
        var place = new HoldingsStatement(LocationLabel, CallNumber.Length > 0 ? Location + BeforeCallNumber + CallNumber : Location);
        foreach (var (label, text) in Statements.Prepend(place))
        {
            foreach (var piece in Pieces(text))
            {
                yield return Field.Of(Tag, ' ', ' ', ('b', label[..Math.Min(label.Length, LongestText / 10)]), ('c', piece));
            }
        }
    }

    private static IEnumerable<string> Pieces(string text)
    {
        for (var start = 0; start < text.Length;)
        {
            var length = Math.Min(text.Length - start, LongestText);
            if (start + length < text.Length)
            {
                var pause = text.AsSpan(start, length).LastIndexOfAny(",; ");
                length = pause > 0 ? pause + 1 : length - (char.IsHighSurrogate(text[start + length - 1]) ? 1 : 0);
            }

            yield return text.Substring(start, length);
            start += length;
        }
    }
}
