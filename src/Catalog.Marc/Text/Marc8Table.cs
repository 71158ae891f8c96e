using System.Globalization;
using System.Text;

namespace Catalog.Marc.Text;

/// <summary>The character sets of MARC-8, each known by the last byte of its escape sequence.</summary>
internal static class Marc8Table
{
    public const byte Escape = 0x1B;
    public const byte Delete = 0x7F;

    /// <summary>The first code of the upper half, and so the bit that tells the halves apart.</summary>
    public const byte UpperHalf = 0x80;

    /// <summary>The codes from <see cref="UpperHalf"/> to this belong to no set.</summary>
    public const byte LastControlCode = 0xA0;

    public const byte BasicLatin = (byte)'B';
    public const byte ExtendedLatin = (byte)'E';
    public const byte BasicGreek = (byte)'S';
    public const byte GreekSymbols = (byte)'g';
    public const byte Subscripts = (byte)'b';
    public const byte Superscripts = (byte)'p';
    public const byte EastAsian = (byte)'1';

    /// <summary>After ESC, it leaves a set that <see cref="HasShortEscape"/>.</summary>
    public const byte BackToAscii = (byte)'s';

    /// <summary>The bytes of an East Asian code. The other sets have one.</summary>
    public const int EastAsianLength = 3;

    /// <summary>The codes outside every set: the marks around non-filing text, and the joiners.</summary>
    public static readonly (byte Code, char Character)[] Controls =
        [(0x88, '\u0098'), (0x89, '\u009C'), (0x8D, '\u200D'), (0x8E, '\u200C')];

    /// <summary>
    /// A mark that spans two letters is two halves in MARC-8, and one character after the first letter in Unicode.
    /// </summary>
    public static readonly (char Whole, char Left, char Right)[] DoubleMarks =
        [('\u0361', '\uFE20', '\uFE21'), ('\u0360', '\uFE22', '\uFE23')];

    private static readonly Dictionary<int, Marc8Character> ByCode = [];
    private static readonly Dictionary<int, Marc8Character> BySetAndRune = [];
    private static readonly Dictionary<int, Marc8Character> ByRune = [];
    private static readonly HashSet<byte> Sets = [];

    static Marc8Table()
    {
        using var table = new StreamReader(typeof(Marc8Table).Assembly.GetManifestResourceStream("marc8.txt")!);
        byte set = 0;
        while (table.ReadLine() is { } line)
        {
            if (line[0] == '=')
            {
                set = (byte)line[1];
                Sets.Add(set);
            }
            else if (line[0] != '#')
            {
                AddRun(set, line);
            }
        }

        foreach (var (whole, left, _) in DoubleMarks)
        {
            ByRune[left] = ByRune[whole];
        }
    }

    public static bool IsSet(byte set) => Sets.Contains(set);

    /// <summary>The sets that ESC and one letter select (technique 1), and that ESC s leaves.</summary>
    public static bool HasShortEscape(byte set) => set is Subscripts or GreekSymbols or Superscripts;

    public static bool TryFind(byte set, int code, out Marc8Character character) =>
        ByCode.TryGetValue(Key(set, code), out character);

    public static bool TryFind(Rune rune, byte preferredSet, out Marc8Character character) =>
        BySetAndRune.TryGetValue(Key(preferredSet, rune.Value), out character)
        || ByRune.TryGetValue(rune.Value, out character);

    /// <summary>A set and a code or character as one number. Neither of those needs more than 24 bits.</summary>
    private static int Key(byte set, int value) => (set << 24) | value;

    /// <summary>
    /// Adds a line of the table: a code, then the characters of it and the next codes. A * marks an accent.
    /// </summary>
    private static void AddRun(byte set, string line)
    {
        var columns = line.Split(' ');
        var code = int.Parse(columns[0], NumberStyles.HexNumber);
        foreach (var column in columns.AsSpan(1))
        {
            var rune = new Rune(int.Parse(column.AsSpan().TrimEnd('*'), NumberStyles.HexNumber));
            Add(new Marc8Character(set, code, rune, IsCombining: column.EndsWith('*')));
            code++;
        }
    }

    private static void Add(Marc8Character character)
    {
        ByCode.Add(Key(character.Set, character.Code), character);

        // East Asian codes with a space or DEL in them are vendors' additions: read, but never written.
        var isVendorsAddition = character.Set == EastAsian
            && BitConverter.GetBytes(character.Code).Any(part => part is (byte)' ' or Delete);
        if (!isVendorsAddition)
        {
            BySetAndRune.TryAdd(Key(character.Set, character.Rune.Value), character);
            ByRune.TryAdd(character.Rune.Value, character);
        }
    }
}

internal readonly record struct Marc8Character(byte Set, int Code, Rune Rune, bool IsCombining);
