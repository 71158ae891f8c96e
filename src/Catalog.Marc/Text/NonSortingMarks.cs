using System.Text.RegularExpressions;

namespace Catalog.Marc.Text;

/// <summary>
/// The marks around words that do not count in sorting, as in "&lt;&lt;Der&gt;&gt; Zauberberg". Aleph and the German
/// networks write angle brackets, and MARC 21 has two control characters.
/// </summary>
internal static partial class NonSortingMarks
{
    /// <summary>The text as it is read. Angle brackets that are no such pair stay.</summary>
    public static string Remove(string text)
    {
        var bare = text.Replace("\u0098", "").Replace("\u009C", "");
        return bare.Contains("<<", StringComparison.Ordinal) ? Bracketed().Replace(bare, "${words}") : bare;
    }

    [GeneratedRegex("<<(?<words>[^<> ][^<>]*)>>")]
    private static partial Regex Bracketed();
}
