using System.Text;

namespace Catalog.Marc.Reading;

/// <summary>Short pieces of a file's text, fit to be printed in a report.</summary>
internal static class Excerpts
{
    private const int LongestText = 200;
    private const int LongestQuotation = 40;
    private const int BytesOfField = 60;
    private const int BytesBeforePlace = 25;

    /// <summary>The tag, and a little of the text around a place in the field.</summary>
    public static string OfField(Field field, int at)
    {
        var data = field.Data.Span;
        var start = Math.Clamp(at - BytesBeforePlace, 0, data.Length);
        var end = Math.Min(start + BytesOfField, data.Length);

        // Either cut may fall within a character.
        var text = Encoding.UTF8.GetString(data[start..end]).Trim('\uFFFD').Replace((char)Field.Delimiter, '$');
        var before = start > 0 ? "..." : "";
        var after = end < data.Length ? "..." : "";
        return Printable($"{field.Tag} {before}{text}{after}");
    }

    /// <summary>The start of the text, in quotation marks.</summary>
    public static string Quoted(string text) => $"'{Printable(text, LongestQuotation)}'";

    /// <summary>The text with each control character spelt out, as &lt;1F&gt;.</summary>
    public static string Printable(string text, int most = LongestText) => string.Concat(text.Take(most).Select(Spelt));

    private static string Spelt(char character) =>
        char.IsControl(character) ? $"<{(int)character:X2}>" : character.ToString();
}
