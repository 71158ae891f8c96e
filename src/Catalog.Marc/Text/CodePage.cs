using System.Text;

namespace Catalog.Marc.Text;

/// <summary>An encoding with one byte for a character, and the alphabets that are written in it.</summary>
/// <param name="Name">As <c>--encoding</c> takes it.</param>
internal sealed record CodePage(string Name, Encoding Encoding, Alphabet[] Alphabets)
{
    private static readonly Alphabet Turkish = new("çğıİöşüâîû");

    // Turkish ğ, ı and ş have the codes of ð, ý and þ, and far more catalogues are Turkish than Icelandic.
    private static readonly Alphabet Icelandic = new("áéíóúæö", Rare: "ðýþ") { Proof = "áíóú" };

    private static readonly Alphabet[] Western =
    [
        new("àâæçéèêëîïôœùûüÿ"), // French
        new("äöüßé"), // German
        new("áéíñóúü"), // Spanish
        new("áàâãçéêíóôõú"), // Portuguese
        new("àçèéìíïòóùúü"), // Italian and Catalan
        new("åäæöøé", Rare: "šž"), // Danish, Norwegian, Swedish and Finnish
        new("äõöü", Rare: "šž"), // Estonian
        new("áéèëíïóöúü"), // Dutch
    ];

    private static readonly Alphabet[] CentralEuropean =
    [
        new("ąćęłńóśźż"), // Polish
        new("áčďéěíňóřšťúůž", Rare: "ý"), // Czech
        new("áäčďéíľňóôšťúž", Rare: "ýĺŕ"), // Slovak
        new("áéíóöőúüű"), // Hungarian
        new("čćđšž"), // Croatian and Slovene
        new("ăâîşţ"), // Romanian
        new("äöüßé"), // German
    ];

    private static readonly Alphabet[] Baltic = [new("ąčęėįšųūž"), new("āčēģīķļņšūž"), new("äõöüšž")];

    // Any word in one of these scripts is some run of letters in the others, so only frequency tells them apart.
    private static readonly Alphabet[] Cyrillic =
        [new("оеаинтсрвлкмдпуяыіь", Rare: "гзбчйхжшюцщэфъёїєґўјљњћђџ")];

    private static readonly Alphabet[] Greek = [new("αοιετσνηυρπκμλςίόάέή", Rare: "ωδγχθφβξζψύώϊϋΐΰ")];
    private static readonly Alphabet[] Hebrew = [new("יוהלארתבמשנםעד", Rare: "חקפסכגטצןזךףץ")];
    private static readonly Alphabet[] Arabic = [new("اليمونرتبةعدسفهكقأح", Rare: "جشطصىخإزثضغذئظءآؤپچژگک")];

    public static CodePage Windows1252 { get; } = Numbered("windows-1252", 1252, [.. Western, Icelandic]);

    public static CodePage Iso5426 { get; } =
        new("iso-5426", Text.Iso5426.Instance, [.. Western, .. CentralEuropean, Turkish]);

    /// <summary>Those that are told from the text. Of two that read it equally well, the earlier is taken.</summary>
    public static IReadOnlyList<CodePage> All { get; } =
    [
        Windows1252,
        Numbered("cp850", 850, [.. Western, Icelandic]),
        Numbered("windows-1250", 1250, CentralEuropean),
        Numbered("iso-8859-2", 28592, CentralEuropean),
        Numbered("windows-1254", 1254, [.. Western, Turkish]),
        Iso5426,
        Numbered("windows-1257", 1257, Baltic),
        Numbered("cp852", 852, CentralEuropean),
        Numbered("macintosh", 10000, Western),
        Numbered("windows-1251", 1251, Cyrillic),
        Numbered("koi8-r", 20866, Cyrillic),
        Numbered("cp866", 866, Cyrillic),
        Numbered("windows-1253", 1253, Greek),
        Numbered("windows-1255", 1255, Hebrew),
        Numbered("windows-1256", 1256, Arabic),
    ];

    private static CodePage Numbered(string name, int number, Alphabet[] alphabets) =>
        new(name, CodePagesEncodingProvider.Instance.GetEncoding(number)!, alphabets);
}

/// <summary>The letters beyond ASCII that one language uses, in lower case.</summary>
internal sealed record Alphabet(string Usual, string Rare = "")
{
    /// <summary>
    /// One of these in a word with a rare letter proves the language, and makes its rare letters usual.
    /// </summary>
    public string Proof { get; init; } = "";
}
