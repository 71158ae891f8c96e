using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// The last step of folding, for the few signs whose meaning depends on their neighbours. Those of C++ and C# are part
/// of the word, non-sorting marks vanish, and any other parts two words.
/// </summary>
internal static partial class Signs
{
    private static readonly SearchValues<byte> Undecided =
        SearchValues.Create(Encoding.ASCII.GetBytes(CharacterFolding.UndecidedSigns));

    public static bool AreIn(ReadOnlySpan<byte> folded) => folded.ContainsAny(Undecided);

    public static string Settle(string folded)
    {
        var unmarked = NonSortingMarks.Remove(folded);
        var settled = NameOrSign().Replace(unmarked, "${name} ");
        return string.Join(' ', settled.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    // Only a lone letter makes a name, so that "LGBTQ+" and "no#5" are still found by their letters.
    [GeneratedRegex(@"(?<=^|[ .+#<>])(?<name>[a-z](?:\+\+|#(?![a-z0-9])))|[+#<>]")]
    private static partial Regex NameOrSign();
}
