using System.Globalization;
using System.Text;

namespace Catalog.Marc.Text;

/// <summary>Unicode decomposition from our own table, because <c>string.Normalize</c> depends on the host's ICU.</summary>
public static class Decomposition
{
    private static readonly Dictionary<int, string> CanonicalParts = [];
    private static readonly Dictionary<int, string> CompatibleParts = [];

    static Decomposition()
    {
        using var table = new StreamReader(typeof(Decomposition).Assembly.GetManifestResourceStream("decompositions.txt")!);
        while (table.ReadLine() is { } line)
        {
            if (line[0] != '#')
            {
                var columns = line.Split(' ');
                var parts = string.Concat(columns.Skip(2).Select(part => char.ConvertFromUtf32(Hexadecimal(part))));
                (columns[1] == "=" ? CanonicalParts : CompatibleParts)[Hexadecimal(columns[0])] = parts;
            }
        }
    }

    /// <summary>The letter and its marks (NFD), or null when the character is not composed.</summary>
    public static string? Canonical(Rune character) => CanonicalParts.GetValueOrDefault(character.Value);

    /// <summary>As <see cref="Canonical"/>, and ligatures, widths and other variants too (NFKD).</summary>
    public static string? Compatible(Rune character) => CompatibleParts.GetValueOrDefault(character.Value) ?? Canonical(character);

    private static int Hexadecimal(string digits) => int.Parse(digits, NumberStyles.HexNumber);
}
