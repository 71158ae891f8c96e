using System.Text;
using System.Text.RegularExpressions;
using Catalog.Index.AccessPoints;
using Catalog.Marc.Text;

namespace Catalog.Index.Books;

/// <summary>Reads the cells of a list of books as people type them.</summary>
internal static partial class BookCells
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
    private const int Isbn10Length = 10;
    private const int ShortestIsbnWithoutZeros = 7;

    // MARC 21's code, then other names of the language.
    private static readonly string[] Languages =
    [
        "eng en english anglais", "fre fr fra french francais", "ger de deu german deutsch allemand",
        "spa es spanish espanol", "ita it italian italiano", "por pt portuguese portugues", "dut nl nld dutch",
        "rus ru russian", "ukr uk ukrainian", "pol pl polish", "cze cs ces czech", "swe sv swedish", "dan da danish",
        "nor no norwegian", "fin fi finnish", "gre el ell greek", "lat la latin", "tur tr turkish", "ara ar arabic",
        "heb he hebrew", "per fa persian", "hin hi hindi", "urd ur urdu", "chi zh zho chinese", "jpn ja japanese",
        "kor ko korean", "wel cy welsh", "gle ga irish",
    ];

    /// <summary>The text on one line, and empty for what only says that there is nothing.</summary>
    public static string Plain(string? cell)
    {
        var text = Blanks().Replace(cell ?? "", " ").Trim();
        return Nothing().IsMatch(text) ? "" : text;
    }

    /// <summary>
    /// The words of a text in lower case, without accents. Ids are made from these, so they are not left to the index's
    /// folding, which may change.
    /// </summary>
    public static string[] Words(string text)
    {
        var plain = new StringBuilder();
        foreach (var character in text.EnumerateRunes())
        {
            plain.Append(Decomposition.Compatible(character) ?? character.ToString());
        }

        var bare = Ignored().Replace(plain.ToString(), "").ToLowerInvariant();
        return [.. Word().Matches(bare).Select(word => word.Value)];
    }

    /// <summary>What two spellings of one text have in common.</summary>
    public static string Key(string text) => string.Join(' ', Words(text));

    /// <summary>"The Hobbit" for "Hobbit, The".</summary>
    public static string Title(string cell) => TrailingArticle().Replace(cell, "${article} ${rest}");

    /// <summary>How many characters at the start of a title are an article.</summary>
    /// <param name="language">Its MARC code, or empty if it is not known.</param>
    public static int ArticleLength(string title, string language)
    {
        var articles = language switch
        {
            "" or "eng" => "the |a |an ",
            "fre" => "le |la |les |l'|l’|un |une ",
            "ger" => "der |die |das |ein |eine ",
            "spa" => "el |la |los |las |un |una ",
            "ita" => "il |lo |la |i |gli |le |l'|l’|un |una ",
            _ => "",
        };
        var found = articles.Split('|')
            .FirstOrDefault(each => title.StartsWith(each, StringComparison.OrdinalIgnoreCase));
        return found?.Length ?? 0;
    }

    /// <summary>The names in a cell, each as it was typed.</summary>
    public static IEnumerable<string> Names(string cell) => cell.Split([';', '|'], Tidy).SelectMany(part =>
    {
        var names = NameSeparator().Split(part);
        var areWholeNames = names.All(name => name.Contains(' ')) && !IsBody(part);
        return (areWholeNames ? names : [part]).SelectMany(ApartByCommas);
    });

    public static bool IsBody(string name) => BodyWord().IsMatch(name);

    /// <summary>"Rivers, Ann" for "Ann Rivers". A name that has a comma, or only one word, stays.</summary>
    public static string Inverted(string name) =>
        name.Contains(',') ? name : DirectName().Replace(name, "${surname}, ${forenames}${suffix}");

    /// <summary>The terms of a cell. Commas part them only where nothing else does, and there are several.</summary>
    public static string[] Terms(string cell) =>
        cell.AsSpan().ContainsAny(";|") || cell.Contains("--") || cell.Count(',') < 2
            ? cell.Split([';', '|'], Tidy)
            : cell.Split(',', Tidy);

    /// <summary>The digits of a sound ISBN, with any zeros that a spreadsheet has dropped. Null for all else.</summary>
    public static string? Isbn(string text)
    {
        var number = StandardNumbers.Isbn(IsbnTrimmings().Replace(text, ""));
        if (number.Length >= ShortestIsbnWithoutZeros)
        {
            number = number.PadLeft(Isbn10Length, '0');
        }

        return Isbn13(number) is null ? null : number.ToUpperInvariant();
    }

    /// <summary>Null unless the check digit is right.</summary>
    public static string? Isbn13(string number)
    {
        if (number.Length == Isbn10Length)
        {
            return StandardNumbers.Isbn13(number.ToLowerInvariant());
        }

        var isSound = number is ['9', '7', '8' or '9', _, _, _, _, _, _, _, _, _, _]
            && number.All(char.IsAsciiDigit)
            && number.Select((digit, place) => (digit - '0') * (place % 2 == 0 ? 1 : 3)).Sum() % 10 == 0;
        return isSound ? number : null;
    }

    /// <summary>The four digits of the year, also in a whole date or in "1,998.00". Empty if there are none.</summary>
    public static string Year(string cell) =>
        string.Concat(FourDigitYear().Match(cell).Value.Where(char.IsAsciiDigit));

    /// <summary>MARC 21's code, or empty for a language that is not known.</summary>
    public static string Language(string cell)
    {
        var name = Words(cell).FirstOrDefault("");
        var known = Array.Find(Languages, names => names.Split(' ').Contains(name));
        return known?[..3] ?? (name.Length == 3 && name.All(char.IsAsciiLetter) ? name : "");
    }

    /// <summary>"Ann Rivers, Bo Lind" is two people, where "Le Guin, Ursula K." is one.</summary>
    private static string[] ApartByCommas(string text)
    {
        var parts = text.Split(',', Tidy);
        var areWholeNames = parts.All(part => FullName().IsMatch(part)) && !IsBody(text);
        return areWholeNames && parts.Length > 1 ? parts : [text];
    }

    [GeneratedRegex(@"[\s\p{Cc}\uFFFE\uFFFF]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^(-+|–|—|\?+|n/a|#n/?a|null|#(value|ref|name|num|div/?0)[!?]?)$", RegexOptions.IgnoreCase)]
    private static partial Regex Nothing();

    [GeneratedRegex(@"[\u0300-\u036F'’]")]
    private static partial Regex Ignored();

    // "C", "C++" and "C#" are three titles.
    [GeneratedRegex(@"[\p{L}\p{M}\p{N}\p{Cs}+#]+")]
    private static partial Regex Word();

    [GeneratedRegex("^(?<rest>.+), (?<article>The|A|An)$")]
    private static partial Regex TrailingArticle();

    [GeneratedRegex(" and | & | / ")]
    private static partial Regex NameSeparator();

    [GeneratedRegex(
        @"\b(association|society|university|college|museum|library|institute|department|ministry|council|committee"
        + @"|commission|company|foundation|organi[sz]ation|office|club|trust|press|publishing|inc|ltd|various)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex BodyWord();

    [GeneratedRegex(
        @"^(?<forenames>.+?) (?<surname>((van|von|de|der|den|du|da|di|del|la|le) )*(?!(jr|sr|i+)\.?$)\S*[^\s.])"
        + @"(?<suffix> (jr|sr|i+)\.?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex DirectName();

    // At least two words, of which the first is no particle and the last no initial.
    [GeneratedRegex(
        @"^(?!(van|von|de|du|da|di|del|la|le|st\.?) )\S+ (.+ )?\p{L}[\p{L}\p{M}'’-]+$", RegexOptions.IgnoreCase)]
    private static partial Regex FullName();

    [GeneratedRegex(@"^\W*(isbn(-1[03])?\W*)?|[.,]00?$|,(?=[0-9]{3}\b)", RegexOptions.IgnoreCase)]
    private static partial Regex IsbnTrimmings();

    [GeneratedRegex(@"^[12][,. ][0-9]{3}(?![0-9])|(?<![0-9])(1[0-9]|20)[0-9]{2}(?![0-9])")]
    private static partial Regex FourDigitYear();
}
