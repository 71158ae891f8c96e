using System.Globalization;
using System.Text;

namespace Catalog.Marc.Text;

/// <summary>
/// Unicode decomposition from our own table, because <c>string.Normalize</c> depends on the host's ICU.
/// </summary>
public static class Decomposition
{
    private static readonly Dictionary<int, string> CanonicalParts = [];
    private static readonly Dictionary<int, string> CompatibleParts = [];

    static Decomposition()
    {
        // Each line has a character, "=" if the decomposition is canonical, and the parts, all in hexadecimal.
        var resource = typeof(Decomposition).Assembly.GetManifestResourceStream("decompositions.txt")!;
        using var table = new StreamReader(resource);
        while (table.ReadLine() is { } line)
        {
            if (line.StartsWith('#'))
            {
                continue;
            }

            var columns = line.Split(' ');
            var parts = columns.Skip(2).Select(part => char.ConvertFromUtf32(Hexadecimal(part)));
            var decompositions = columns[1] == "=" ? CanonicalParts : CompatibleParts;
            decompositions[Hexadecimal(columns[0])] = string.Concat(parts);
        }
    }

    /// <summary>The letter and its marks (NFD), or null when the character is not composed.</summary>
    public static string? Canonical(Rune character) => CanonicalParts.GetValueOrDefault(character.Value);

    /// <summary>As <see cref="Canonical"/>, and ligatures, widths and other variants too (NFKD).</summary>
    public static string? Compatible(Rune character) =>
        CompatibleParts.GetValueOrDefault(character.Value) ?? Canonical(character);

    private static int Hexadecimal(string digits) => int.Parse(digits, NumberStyles.HexNumber);
}
