using System.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>Makes one of the simplified and the traditional forms of a Han character, by han-variants.txt.</summary>
internal static class HanVariants
{
    private static readonly Lazy<Dictionary<Rune, Rune>> Standards = new(Read);

    /// <summary>The form under which the character is indexed, which for most is the character itself.</summary>
    public static Rune Standard(Rune character) => Standards.Value.GetValueOrDefault(character, character);

    private static Dictionary<Rune, Rune> Read()
    {
        using var file = new StreamReader(typeof(HanVariants).Assembly.GetManifestResourceStream("han-variants.txt")!);
        var lines = file.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries).Where(line => !line.StartsWith('#'));

        Dictionary<Rune, Rune> standards = [];
        foreach (var group in lines.SelectMany(line => line.Split(' ')))
        {
            foreach (var variant in group.EnumerateRunes())
            {
                standards.Add(variant, Rune.GetRuneAt(group, 0));
            }
        }

        return standards;
    }
}
