using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc;

namespace Catalog.Index.AccessPoints;

/// <summary>How the text of a field is indexed beside its words.</summary>
internal enum HeadingUse
{
    /// <summary>A heading: matched whole, and listed in scans.</summary>
    Listed,

    /// <summary>Matched whole, but not listed.</summary>
    Unlisted,
    None,
}

/// <summary>
/// What one zone takes from some MARC fields, parsed from text such as <c>100 700 $abcdq name short=a</c>.
/// docs/indexing.md explains the notation, in which sites write their own rules.
/// </summary>
internal sealed partial class FieldRule
{
    // Each small index in memory needs all the rules, and they never change.
    private static readonly ConcurrentDictionary<string, FieldRule[]> Parsed = [];

    private readonly SearchValues<char> codes;
    private readonly bool stopsAtTitle;
    private readonly bool startsAtTitle;
    private readonly string? firstIndicators;
    private readonly string? secondIndicators;
    private readonly string[]? thesaurus;
    private readonly string[]? sources;
    private readonly string[]? roles;

    private FieldRule(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Tags = [.. words.TakeWhile(word => word[0] != '$').SelectMany(Expand)];
        var rest = words.SkipWhile(word => word[0] != '$').ToArray();
        if (Tags.Length == 0 || rest.Length == 0)
        {
            throw new FormatException($"\"{text}\" needs tags and then subfield codes, as in \"245 $ab\"");
        }

        codes = SearchValues.Create(rest[0].AsSpan(1));
        foreach (var option in rest.Skip(1))
        {
            switch (option.Split('='))
            {
                case ["name"]: stopsAtTitle = true; break;
                case ["title"]: startsAtTitle = true; break;
                case ["each"]: EachSubfield = true; break;
                case ["unlisted"]: Heading = HeadingUse.Unlisted; break;
                case ["words"]: Heading = HeadingUse.None; break;
                case ["short", var forms]: ShortForms = [.. forms.Split(',').Select(form => SearchValues.Create(form))]; break;
                case ["ind1", var values]: firstIndicators = values.Replace('#', ' '); break;
                case ["ind2", var values]: secondIndicators = values.Replace('#', ' '); break;
                case ["source", { Length: > 0 } values]: sources = values.Split(','); break;
                case ["role", { Length: > 0 } values]: roles = values.Split(','); break;
                case ["thesaurus", { Length: > 0 } values]: thesaurus = values.Split(','); break;
                default: throw new FormatException($"\"{option}\" in \"{text}\" is no option of an indexing rule");
            }
        }
    }

    public string[] Tags { get; }

    public HeadingUse Heading { get; }

    /// <summary>Each subfield is a value of its own.</summary>
    public bool EachSubfield { get; }

    /// <summary>Subsets of the subfields that an exact match accepts too: a name without its dates.</summary>
    public SearchValues<char>[] ShortForms { get; } = [];

    /// <summary>Only the field's own first subfield can open with the article that its indicator counts.</summary>
    public bool CanOpenWithArticle => !startsAtTitle;

    public static FieldRule[] ParseAll(string rules) => Parsed.GetOrAdd(rules, static text =>
    [
        .. text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(rule => new FieldRule(rule)),
    ]);

    /// <summary>Fills <paramref name="chosen"/> with the subfields that this rule takes.</summary>
    public void Choose(Field field, List<Subfield> chosen)
    {
        chosen.Clear();
        if (field.IsControl)
        {
            chosen.Add(new Subfield('a', field.Data));
        }
        else if (Applies(field))
        {
            var inTitle = false;
            foreach (var subfield in field.Subfields)
            {
                inTitle |= subfield.Code == 't';
                if (codes.Contains(subfield.Code) && !(inTitle ? stopsAtTitle : startsAtTitle))
                {
                    chosen.Add(subfield);
                }
            }
        }
    }

    private static IEnumerable<string> Expand(string tag) => !TagPattern().IsMatch(tag)
        ? throw new FormatException($"\"{tag}\" is no MARC tag")
        : tag.IndexOf('X') is var at and >= 0 && tag.All(digit => digit is (>= '0' and <= '9') or 'X')
            ? Enumerable.Range(0, 10).SelectMany(digit => Expand(tag[..at] + digit + tag[(at + 1)..]))
            : [tag];

    [GeneratedRegex("^[0-9A-Za-z]{3}$")]
    private static partial Regex TagPattern();

    private static bool IsAnyOf(ReadOnlySpan<byte> text, string[] terms)
    {
        foreach (var term in terms)
        {
            if (Ascii.EqualsIgnoreCase(text, term))
            {
                return true;
            }
        }

        return false;
    }

    // A role in words may be several, as in "ed. and tr.".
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

    /// <summary>Whether a subfield with one of those codes is one of the terms, but for case and punctuation.</summary>
    private static bool HasTerm(Field field, string codes, string[] terms)
    {
        foreach (var subfield in field.Subfields)
        {
            if (!codes.Contains(subfield.Code))
            {
                continue;
            }

            // A relator may be given as an address that ends in its code.
            var text = subfield.Bytes.Span.Trim(" .,;()[]"u8);
            text = subfield.Code == '4' ? text[(text.LastIndexOf((byte)'/') + 1)..] : text;
            if (IsAnyOf(text, terms) || (subfield.Code == 'e' && HasAnyWord(text, terms)))
            {
                return true;
            }
        }

        return false;
    }

    private bool Applies(Field field) =>
        (firstIndicators is null || firstIndicators.Contains(field.Indicator1))
        && (secondIndicators is null || secondIndicators.Contains(field.Indicator2))
        && (sources is null || HasTerm(field, "2", sources))
        && (roles is null || HasTerm(field, "e4", roles))
        && IsInThesaurus(field);

    // The second indicator names the thesaurus, or is 7 and leaves that to $2.
    private bool IsInThesaurus(Field field) =>
        thesaurus is null || field.Indicator2 == thesaurus[0][0]
        || (field.Indicator2 == '7' && HasTerm(field, "2", thesaurus));
}
