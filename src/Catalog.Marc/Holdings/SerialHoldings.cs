namespace Catalog.Marc.Holdings;

/// <summary>One line of serial holdings, such as "Library has" and "v.1(1990)-v.5(1993)".</summary>
public sealed record HoldingsStatement(string Label, string Text)
{
    public const string MainRun = "Library has";
    public const string Supplements = "Supplements";
    public const string Indexes = "Indexes";
    public const string Note = "Note";

    private const int MainRunUnit = 1;
    private const int SupplementsUnit = 2;
    private const int IndexesUnit = 3;

    /// <summary>The text, after its label unless it is the main run.</summary>
    public string Labelled => UnitType == MainRunUnit ? Text : $"{Label} {Text}";

    /// <summary>As MODS and ISO 20775 number the main run, supplements and indexes.</summary>
    internal int UnitType => Label switch
    {
        Supplements => SupplementsUnit,
        Indexes => IndexesUnit,
        _ => MainRunUnit,
    };
}

/// <summary>What one holdings record says: a group of 927 fields. A part that it lacks is empty.</summary>
public sealed record SerialHoldings(
    string Library, string Location, string CallNumber, IReadOnlyList<HoldingsStatement> Statements)
{
    public const string Tag = "927";

    /// <summary>927 $a of holdings that name no library, since $a is what opens a group.</summary>
    public const string UnknownLibrary = "UNKNOWN";

    private const string LocationLabel = "Location";
    private const string BeforeCallNumber = "-- ";

    // At three bytes a character, a label and a text this long still fit one ISO 2709 field.
    private const int LongestLabel = 300;
    private const int LongestText = 3000;

    /// <summary>The statements that say which parts are held.</summary>
    internal IEnumerable<HoldingsStatement> Runs =>
        Statements.Where(statement => statement.Label != HoldingsStatement.Note);

    /// <summary>The text of the other statements.</summary>
    internal IEnumerable<string> Notes =>
        Statements.Where(statement => statement.Label == HoldingsStatement.Note).Select(note => note.Text);

    /// <summary>The groups among those fields.</summary>
    public static IReadOnlyList<SerialHoldings> Read(IEnumerable<Field> fields)
    {
        List<SerialHoldings> groups = [];
        List<HoldingsStatement> statements = [];
        foreach (var field in fields.Where(field => field.Tag == Tag))
        {
            if (field['a'] is not null || groups.Count == 0)
            {
                statements = [];
                groups.Add(new SerialHoldings(field['a']?.Trim() ?? UnknownLibrary, "", "", statements));
            }

            var label = field['b']?.Trim() ?? HoldingsStatement.MainRun;
            var text = field.Join("c");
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

    /// <summary>
    /// The library, the location and call number, then each statement. A very long statement runs on in further fields.
    /// </summary>
    public IEnumerable<Field> ToFields()
    {
        yield return Field.Of(Tag, ' ', ' ', ('a', Pieces(Library).FirstOrDefault() ?? UnknownLibrary));
        var place = CallNumber.Length > 0 ? Location + BeforeCallNumber + CallNumber : Location;
        foreach (var (label, text) in Statements.Prepend(new HoldingsStatement(LocationLabel, place)))
        {
            foreach (var piece in Pieces(text))
            {
                var shortLabel = label[..Math.Min(label.Length, LongestLabel)];
                yield return Field.Of(Tag, ' ', ' ', ('b', shortLabel), ('c', piece));
            }
        }
    }

    private static IEnumerable<string> Pieces(string text)
    {
        var start = 0;
        while (start < text.Length)
        {
            var length = FirstPieceLength(text.AsSpan(start));
            yield return text.Substring(start, length);
            start += length;
        }
    }

    /// <summary>
    /// How much of the text goes into one field: up to a pause if possible, and never half a character.
    /// </summary>
    private static int FirstPieceLength(ReadOnlySpan<char> text)
    {
        if (text.Length <= LongestText)
        {
            return text.Length;
        }

        var pause = text[..LongestText].LastIndexOfAny(",; ");
        if (pause > 0)
        {
            return pause + 1;
        }

        return char.IsHighSurrogate(text[LongestText - 1]) ? LongestText - 1 : LongestText;
    }
}
