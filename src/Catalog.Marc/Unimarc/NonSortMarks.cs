using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc.Text;

namespace Catalog.Marc.Unimarc;

/// <summary>The marks with which UNIMARC encloses text that does not sort, such as an article.</summary>
internal static partial class NonSortMarks
{
    private const string Start = "\u0098";
    private const string End = "\u009C";

    // ISO 5426's two bytes after a conversion that kept their numbers, or took them for Windows-1252.
    // After Ã they are part of a letter that was converted twice.
    [GeneratedRegex("(?<![Â-Å])(?:[\u0088ˆ](?<text>[^\u001F]{1,30}?)[\u0089‰]|˜(?<text>[^\u001F]{1,30}?)œ)")]
    private static partial Regex Misconverted { get; }

    [GeneratedRegex("<<(?<text>[^<>]*)>>")]
    private static partial Regex Angled { get; }

    /// <summary>The field with Unicode's marks for any that were badly converted. Null when it has none.</summary>
    public static Field? Mended(Field field)
    {
        var data = field.Data.Span;
        var text = Ascii.IsValid(data) || !System.Text.Unicode.Utf8.IsValid(data) ? "" : Encoding.UTF8.GetString(data);
        return Misconverted.IsMatch(text)
            ? new Field(field.Tag, Encoding.UTF8.GetBytes(Misconverted.Replace(text, Start + "${text}" + End)))
            : null;
    }

    /// <summary>The text without marks, and how many characters at its start do not sort.</summary>
    public static (string Text, int Skipped) Read(string text)
    {
        // Marks of direction come in with text that was copied from a web page.
        var marked = text.Replace("\u200E", "").Trim();
        if (marked.Contains("<<"))
        {
            marked = Angled.Replace(marked, Start + "${text}" + End);
        }

        // Some systems write only the second mark.
        var end = marked.IndexOf(End, StringComparison.Ordinal);
        var isAtStart = end > 0 && marked.LastIndexOf(Start, end, StringComparison.Ordinal) <= 0;
        var plain = Without(marked);
        var skipped = isAtStart ? Without(marked[..end]).Length : 0;
        while (skipped > 0 && skipped < plain.Length && plain[skipped] == ' ')
        {
            skipped++;
        }

        return (plain, skipped < plain.Length ? skipped : 0);
    }

    /// <summary>The characters as a MARC 21 indicator counts them, for which an accent is one of its own.</summary>
    public static int Count(string skipped) =>
        skipped.EnumerateRunes().Sum(character => Decomposition.Canonical(character)?.Length ?? 1);

    /// <summary>
    /// The text with MARC 21's marks around its start, for a field that has no indicator to count it.
    /// </summary>
    public static string Enclose(string text, int skipped) => Start + text[..skipped] + End + text[skipped..];

    private static string Without(string marked) => marked.Replace(Start, "").Replace(End, "");
}
