using System.Text.RegularExpressions;

namespace Catalog.Index.Readiness;

/// <summary>
/// Reads the volume and the issue from a call number such as "PN595.P47 R33 1978 V.2", which is the only place where
/// many library systems keep them. A wrong reading would announce a second copy, so what is doubtful is not read.
/// </summary>
internal static partial class CallNumberEnumeration
{
    private const string Year = "(?:18|19|20)[0-9]{2}";

    // Real ones have some 40 characters. The limit bounds the work of the patterns.
    private const int LongestCallNumber = 300;

    // An abbreviation of up to this many letters could also be a class of the Library of Congress, or a Cutter.
    private const int ShortCaption = 3;

    private static readonly string[] Months = "jan feb mar apr may jun jul aug sep oct nov dec".Split(' ');

    /// <summary>
    /// The levels, the highest first. A date, where one counts, comes before them in square brackets.
    /// </summary>
    /// <param name="isSerial">A lone year then numbers the item. On a book it is the date of the edition.</param>
    public static List<string> Levels(string? callNumber, bool isSerial)
    {
        // An index to volumes 1-35 is not volume 35.
        if (callNumber is null || callNumber.Length > LongestCallNumber || NamesIndex(callNumber))
        {
            return [];
        }

        var text = OtherNumber().Replace(callNumber, " ");
        var parts = CaptionedParts(text);
        if (parts.Count == 0)
        {
            return WithoutCaption(text, isSerial);
        }

        var first = parts[0];
        var before = text[..first.Start];

        // In "Video no. 1234" the number is the shelf mark, and a second copy has another.
        var followsWordsOnly = before.Any(char.IsLetter) && !before.Any(char.IsDigit);
        if (first.Kind == CaptionKind.Issue && !isSerial && followsWordsOnly)
        {
            return [];
        }

        List<string> levels = [];
        if (first.Kind == CaptionKind.Issue && YearOfIssue(text, first) is { } year)
        {
            levels.Add($"[{year}]");
        }

        if (NewSeries().IsMatch(before))
        {
            levels.Add(Enumeration.NewSeries);
        }

        // A level without a number sorts before every volume, so supplement 7 does not hold up volume 6.
        if (first.Kind == CaptionKind.Supplement)
        {
            levels.Add("suppl.");
        }

        levels.AddRange(parts.Select(part => part.Caption + part.Value));
        return levels;
    }

    public static bool NamesIndex(string text) => IndexWord().IsMatch(text);

    /// <summary>Each caption with its value, such as "v.3" and "no.4", in the order of the text.</summary>
    private static List<Part> CaptionedParts(string text)
    {
        List<Part> parts = [];
        foreach (Match word in Word().Matches(text))
        {
            if (PartAt(text, word) is not { } part)
            {
                continue;
            }

            // "v.1 no.1-v.3 no.4" ends with the second run of captions.
            var repeated = parts.FindIndex(earlier => earlier.HasCaptionOf(part));
            if (repeated >= 0)
            {
                part = part with { Start = parts[repeated].Start };
                parts.RemoveRange(repeated, parts.Count - repeated);
            }

            parts.Add(part);
        }

        // In "Pt.B v.154" the letter belongs to the journal's title, and the volumes run through all its parts.
        return parts.TrueForAll(part => part.IsLetter) ? parts : [.. parts.SkipWhile(part => part.IsLetter)];
    }

    /// <summary>Null unless that word is a caption with a value after it.</summary>
    private static Part? PartAt(string text, Match word)
    {
        var end = word.Index + word.Length;
        var value = NumberAt(text, end) ?? RomanNumeralAt(text, end) ?? LetterAt(text, end);
        if (value is null || Captions.KindOf(word.Groups["letters"].Value) is not { } kind)
        {
            return null;
        }

        return IsPartOfClassMark(text, word, value) ? null : new Part(kind, word.Value, value, word.Index);
    }

    /// <summary>Tells the class "PT 2619", the Cutter "V25" and the work mark in "H9 No 1984" from captions.</summary>
    private static bool IsPartOfClassMark(string text, Match word, string value)
    {
        var letters = word.Groups["letters"].Value;
        var before = text[..word.Index];
        var couldBeClass = !before.Any(char.IsDigit) && letters.All(char.IsAsciiLetterUpper);
        if (word.Value.Contains('.'))
        {
            return couldBeClass && NumberAndCutter().IsMatch(text, word.Index + word.Length);
        }

        if (couldBeClass || IsYear(value))
        {
            return true;
        }

        if (letters.Length > ShortCaption || Captions.IsNumberSign(letters))
        {
            return false;
        }

        // What is left is short enough to be a Cutter. It is a caption only if it is set apart and written unlike one.
        var standsAlone = before is "" || before[^1] is ' ' or ':' or ',';
        var isSpacedWord = letters.Length > 1 && char.IsWhiteSpace(word.Value[^1]);
        var differsFromCutter = !letters.Any(char.IsUpper) && (before.Any(char.IsUpper) || !letters.All(char.IsAscii));
        var isCaption = standsAlone && (isSpacedWord || differsFromCutter);
        return !isCaption;
    }

    /// <summary>The number at that place; of a bound volume such as "1-3,6", the highest.</summary>
    private static string? NumberAt(string text, int place)
    {
        var match = Numbers().Match(text, place);
        if (!match.Success)
        {
            return null;
        }

        var numbers = match.Groups["number"].Captures.Select(capture => ValueOf(capture.Value)).ToList();

        // In "v.3,1985" the year is no volume.
        var startsWithYear = IsYear($"{numbers[0]}");
        var highest = numbers.Where(number => IsYear($"{number}") == startsWithYear).Max();
        return $"{highest}{match.Groups["suffix"].Value}";
    }

    private static string? RomanNumeralAt(string text, int place)
    {
        var numerals = Numerals().Match(text, place).Groups["numeral"].Captures;
        return numerals.Count > 0 && RomanNumerals.Parse(numerals[^1].Value) is { } number ? $"{number}" : null;
    }

    private static string? LetterAt(string text, int place) =>
        Letter().Match(text, place) is { Success: true } letter ? letter.Value : null;

    /// <summary>The year in "2000 no.13" or in "no.48 2008 Dec.1".</summary>
    private static string? YearOfIssue(string text, Part issue)
    {
        if (YearAtEnd().Match(text[..issue.Start]) is { Success: true } before)
        {
            return before.Groups["year"].Value;
        }

        return Years().Matches(text, issue.Start).Select(year => year.Value).LastOrDefault(year => year != issue.Value);
    }

    /// <summary>The level in "2. Bd.", in a Roman numeral at the end, or in a serial's lone date.</summary>
    private static List<string> WithoutCaption(string text, bool isSerial)
    {
        foreach (Match match in NumberBeforeWord().Matches(text))
        {
            if (Captions.KindOf(match.Groups["letters"].Value) is not null)
            {
                return [$"{ValueOf(match.Groups["number"].Value)}{match.Groups["caption"].Value}"];
            }
        }

        if (RomanNumerals.Parse(NumeralAtEnd().Match(text).Value) is { } number)
        {
            return [$"{number}"];
        }

        if (!isSerial || LoneDate().Match(text) is not { Success: true } date)
        {
            return [];
        }

        var year = date.Groups["year"].Value;
        var monthIndex = Array.IndexOf(Months, date.Groups["month"].Value.ToLowerInvariant());
        return [monthIndex < 0 ? $"[{year}]" : $"[{year}-{monthIndex + 1:00}]"];
    }

    private static bool IsYear(string value) => value.Length == 4 && Years().IsMatch(value);

    /// <summary>The number that digits of any script spell.</summary>
    private static int ValueOf(string digits) =>
        digits.Aggregate(0, (sum, digit) => sum * 10 + (int)char.GetNumericValue(digit));

    [GeneratedRegex(@"(?<!\p{L})(?:index|indexes|indices|indice|register)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex IndexWord();

    // Numbers that have the caption of an issue: a piece within an opus, a copy, an order.
    [GeneratedRegex(
        """
        (?<!\p{L})
        (?: (?: (?:op|opus|KV|BWV|HWV|WoO|RV|Wq)\.? | [KD]\. ) \s* (?:posth\.?\s*)? \d+[a-z]?
            | copy|cop|ex|expl|экз|order|acc|inv )
        [.,\s]+ (?:no|nos|nr|№) \.? \s* \d+
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex OtherNumber();

    // What may be a caption: a word or a number sign, with its full stop and the blanks after it.
    [GeneratedRegex(@"(?<letters>№|[Nn][°º]|\p{L}[\p{L}\p{M}]*['’]?)\.?\s*")]
    private static partial Regex Word();

    // "3", "1-3,6" or "12a".
    [GeneratedRegex(@"\G(?<number>\d{1,9})(?:[-–/,&](?<number>\d{1,9}))*(?!\d)"
        + @"(?<suffix>[a-zA-Z](?![\p{L}\d]|\.\s?\d))?")]
    private static partial Regex Numbers();

    // Neither of the next two takes the "c" of "c.2" or the "V" of the Cutter "V25".
    [GeneratedRegex(@"\G(?<numeral>[IVXLCivxlc]+)(?:[-–/](?<numeral>[IVXLCivxlc]+))*(?![\p{L}\d]|\.\s?\d)")]
    private static partial Regex Numerals();

    [GeneratedRegex(@"\G[A-Za-z](?![\p{L}\d]|\.\s?\d)")]
    private static partial Regex Letter();

    // The rest of a class mark, as in "PT.2619.A6".
    [GeneratedRegex(@"\G[\d.]+\s*\.?[A-Z]\d")]
    private static partial Regex NumberAndCutter();

    [GeneratedRegex(@"(?<!\p{L})(?:n\.\s?[sF]\.|new ser\.?|nouv\.\s?s[eé]r\.?)[,:\s]*$", RegexOptions.IgnoreCase)]
    private static partial Regex NewSeries();

    // "2. Bd." and "第3巻".
    [GeneratedRegex(@"(?<=\d.*\s)(?<number>\d{1,3})(?<caption>\.\s?(?<letters>\p{L}{2,}))(?![\p{L}\d])"
        + @"|(?<number>\d{1,4})(?<caption>\s?(?<letters>\p{Lo}))")]
    private static partial Regex NumberBeforeWord();

    // A Roman numeral that ends the call number, but for a copy number.
    // A lone X marks a large book, and after a full stop a numeral is a copy's or an edition's.
    [GeneratedRegex(@"(?<=\d\S*(?<!\.)\s+)(?:[IVX]{2,}|[IV])(?=\s*$|\s+[cC]\.\s?\d+$)")]
    private static partial Regex NumeralAtEnd();

    [GeneratedRegex($@"(?<!\d){Year}(?!\d)")]
    private static partial Regex Years();

    [GeneratedRegex($@"(?<=[\s:])(?<year>{Year})(?:[-/]\d+)?[,:\s]+$")]
    private static partial Regex YearAtEnd();

    // A year, and perhaps a month, after the class mark, and so with no Cutter behind it.
    [GeneratedRegex($@"(?<=\d.*[\s:])(?<year>{Year})(?!\w)(?!.*[A-Z]\d)(?:[\s:]+(?<month>[A-Za-z]{{3}}))?")]
    private static partial Regex LoneDate();

    /// <summary>One level as the call number has it.</summary>
    /// <param name="Caption">As it is written, with its full stop and the blanks after it.</param>
    /// <param name="Start">Its place in the call number.</param>
    private sealed record Part(CaptionKind Kind, string Caption, string Value, int Start)
    {
        public bool IsLetter => !char.IsDigit(Value[0]);

        public bool HasCaptionOf(Part other) =>
            Caption.TrimEnd('.', ' ').Equals(other.Caption.TrimEnd('.', ' '), StringComparison.OrdinalIgnoreCase);
    }
}
