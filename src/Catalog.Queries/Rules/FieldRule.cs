using System.Collections.Concurrent;
using System.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>How the text of a field is indexed beside its words.</summary>
internal enum HeadingUse
{
    /// <summary>A heading: matched whole, and listed in scans.</summary>
    Listed,

    /// <summary>Matched whole, but not listed.</summary>
    Unlisted,

    /// <summary>Only its words are indexed.</summary>
    None,
}

/// <summary>
/// What one zone takes from some MARC fields, parsed from text such as <c>100 700 $abcdq name short=a</c>.
/// docs/indexing.md explains the notation, in which sites write their own rules.
/// </summary>
internal sealed class FieldRule
{
    private const int TagLength = 3;
    private const char AnyDigit = 'X';

    private static readonly SubfieldCodes SourceCode = SubfieldCodes.Of("2");
    private static readonly SubfieldCodes RoleCodes = SubfieldCodes.Of("e4");

    // Each small index in memory needs all the rules, and they never change.
    private static readonly ConcurrentDictionary<string, FieldRule[]> Parsed = [];

    private readonly SubfieldCodes codes;
    private bool stopsAtTitle;
    private bool startsAtTitle;

    // The conditions on a field. Each is null when the rule does not set it.
    private string? firstIndicators;
    private string? secondIndicators;
    private string[]? sources;
    private string[]? roles;
    private string[]? thesaurus;

    private FieldRule(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var tags = words.TakeWhile(word => !word.StartsWith('$')).ToArray();
        Tags = [.. tags.SelectMany(Expand)];
        if (tags.Length == 0 || tags.Length == words.Length)
        {
            throw new FormatException($"\"{text}\" needs tags and then subfield codes, as in \"245 $ab\"");
        }

        codes = SubfieldCodes.Of(words[tags.Length].AsSpan(1));
        foreach (var option in words.Skip(tags.Length + 1))
        {
            if (!TrySetOption(option))
            {
                throw new FormatException($"\"{option}\" in \"{text}\" is no option of an indexing rule");
            }
        }
    }

    public string[] Tags { get; }

    public HeadingUse Heading { get; private set; }

    /// <summary>Each subfield is a value of its own.</summary>
    public bool EachSubfield { get; private set; }

    /// <summary>Subsets of the subfields that an exact match accepts too: a name without its dates.</summary>
    public SubfieldCodes[] ShortForms { get; private set; } = [];

    /// <summary>Only the field's own first subfield can open with the article that its indicator counts.</summary>
    public bool CanOpenWithArticle => !startsAtTitle;

    /// <summary>Parses rules that stand apart by semicolons.</summary>
    /// <exception cref="FormatException">It names the rule and its fault.</exception>
    public static FieldRule[] ParseAll(string rules) => Parsed.GetOrAdd(rules, static text =>
    {
        var each = text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(each, rule => new FieldRule(rule));
    });

    /// <summary>The subfields that this rule takes from a field with one of its tags, which may be none.</summary>
    public SubfieldChoice Choose(ParsedField field)
    {
        if (field.IsControl)
        {
            return field.ChooseAll();
        }

        if (!codes.Overlaps(field.Codes) || !MeetsConditions(field))
        {
            return default;
        }

        var start = startsAtTitle ? field.TitleStart : 0;
        var end = stopsAtTitle ? field.TitleStart : field.Subfields.Length;
        return field.Choose(codes, start, end);
    }

    /// <summary>The tags that a pattern such as 69X stands for. A tag with other letters stands for itself.</summary>
    private static IEnumerable<string> Expand(string tag)
    {
        if (tag.Length != TagLength || !tag.All(char.IsAsciiLetterOrDigit))
        {
            throw new FormatException($"\"{tag}\" is no MARC tag");
        }

        var wildcard = tag.IndexOf(AnyDigit);
        if (wildcard < 0 || !Digits.AreAll(tag.Replace(AnyDigit, '0')))
        {
            return [tag];
        }

        return "0123456789".SelectMany(digit => Expand(tag[..wildcard] + digit + tag[(wildcard + 1)..]));
    }

    /// <summary>Whether a subfield with one of those codes is one of the terms, but for case and punctuation.</summary>
    private static bool HasTerm(ParsedField field, SubfieldCodes codes, string[] terms)
    {
        if (!codes.Overlaps(field.Codes))
        {
            return false;
        }

        foreach (ref readonly var subfield in field.Subfields)
        {
            if (codes.Contains(subfield.Code) && IsTerm(subfield.Code, subfield.Bytes.Span, terms))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsTerm(char code, ReadOnlySpan<byte> subfield, string[] terms)
    {
        var text = subfield.Trim(" .,;()[]"u8);
        return code switch
        {
            // A relator may be given as an address that ends in its code.
            '4' => IsAnyOf(text[(text.LastIndexOf((byte)'/') + 1)..], terms),

            // A role in words may be several, as in "ed. and tr.".
            'e' => IsAnyOf(text, terms) || HasAnyWord(text, terms),
            _ => IsAnyOf(text, terms),
        };
    }

    private static bool IsAnyOf(ReadOnlySpan<byte> text, string[] terms)
    {
        foreach (var term in terms)
        {
            if (text.Length == term.Length && Ascii.EqualsIgnoreCase(text, term))
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasAnyWord(ReadOnlySpan<byte> text, string[] terms)
    {
        foreach (var word in text.SplitAny(" .,;/&"u8))
        {
            if (IsAnyOf(text[word], terms))
            {
                return true;
            }
        }

        return false;
    }

    // The lists are of a character or two, for which a loop beats string.Contains.
    private static bool Allows(string? indicators, char indicator)
    {
        if (indicators is null)
        {
            return true;
        }

        foreach (var allowed in indicators)
        {
            if (allowed == indicator)
            {
                return true;
            }
        }

        return false;
    }

    private bool MeetsConditions(ParsedField field)
    {
        if (!Allows(firstIndicators, field.Indicator1) || !Allows(secondIndicators, field.Indicator2))
        {
            return false;
        }

        if (sources is not null && !HasTerm(field, SourceCode, sources))
        {
            return false;
        }

        if (roles is not null && !HasTerm(field, RoleCodes, roles))
        {
            return false;
        }

        return thesaurus is null || IsInThesaurus(field, thesaurus);
    }

    /// <summary>The second indicator names a field's thesaurus, or is 7 and leaves that to $2.</summary>
    /// <param name="names">The thesaurus's indicator, then its codes.</param>
    private static bool IsInThesaurus(ParsedField field, string[] names) =>
        field.Indicator2 == names[0][0] || (field.Indicator2 == '7' && HasTerm(field, SourceCode, names));

    private bool TrySetOption(string option)
    {
        switch (option.Split('='))
        {
            case ["name"]:
                stopsAtTitle = true;
                return true;
            case ["title"]:
                startsAtTitle = true;
                return true;
            case ["each"]:
                EachSubfield = true;
                return true;
            case ["unlisted"]:
                Heading = HeadingUse.Unlisted;
                return true;
            case ["words"]:
                Heading = HeadingUse.None;
                return true;
            case ["short", var forms]:
                ShortForms = Array.ConvertAll(forms.Split(','), form => SubfieldCodes.Of(form));
                return true;
            case ["ind1", var values]:
                firstIndicators = values.Replace('#', ' ');
                return true;
            case ["ind2", var values]:
                secondIndicators = values.Replace('#', ' ');
                return true;
            case ["source", { Length: > 0 } values]:
                sources = values.Split(',');
                return true;
            case ["role", { Length: > 0 } values]:
                roles = values.Split(',');
                return true;
            case ["thesaurus", { Length: > 0 } values]:
                thesaurus = values.Split(',');
                return true;
            default:
                return false;
        }
    }
}
