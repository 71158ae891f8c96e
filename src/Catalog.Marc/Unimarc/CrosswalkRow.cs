namespace Catalog.Marc.Unimarc;

/// <summary>How one UNIMARC field becomes a MARC 21 field.</summary>
/// <param name="From">UNIMARC tags, apart by spaces.</param>
/// <param name="Indicators">
/// Two characters. # is a blank, N the length of the text that does not sort, P the form of a personal name, S the
/// source of a subject (7 with a $2, else 4), and F the function of a 214.
/// </param>
/// <param name="Subfields">
/// Rules apart by spaces. Each is the UNIMARC code, the MARC 21 code or + to continue the subfield before, and then
/// any ISBD mark that goes before the text, or ( or [ to enclose it. A capital stands for a code's later occurrences.
/// A subfield without a rule is not carried over.
/// </param>
internal sealed record CrosswalkRow(string From, string To, string Indicators, string Subfields)
{
    public const char Continues = '+';

    /// <summary>The MARC 21 codes that may not repeat. Further text continues the subfield that has the code.</summary>
    public string Once { get; init; } = "";

    /// <summary>Each subfield that has a rule becomes a field of its own.</summary>
    public bool IsOneForEach { get; init; }

    /// <summary>Null when the row is for every field with its tag.</summary>
    public Func<Field, bool>? When { get; init; }

    private SubfieldRule[] Rules { get; } = Array.ConvertAll(
        Subfields.Split(' '), rule => new SubfieldRule(rule[0], rule[1], rule.Length > 2 ? rule[2] : null));

    /// <summary>Null when such a subfield is not carried over.</summary>
    public SubfieldRule? RuleFor(char code, bool isRepeat)
    {
        var later = isRepeat ? Array.Find(Rules, rule => rule.From == char.ToUpperInvariant(code)) : null;
        return later ?? Array.Find(Rules, rule => rule.From == code);
    }
}

internal sealed record SubfieldRule(char From, char To, char? Mark);
