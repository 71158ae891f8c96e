using System.Text;
using System.Text.RegularExpressions;

namespace Catalog.Marc.Reading;

/// <summary>
/// Builds fields for XML and JSON, whose indicators and subfield codes may be what ISO 2709 cannot hold.
/// </summary>
internal static class MarkupFields
{
    private const int LongestCodeShown = 20;

    /// <summary>The value if it is one ASCII character, or else a blank.</summary>
    public static char Indicator(string? value) => value is [<= '~'] ? value[0] : ' ';

    /// <summary>
    /// Adds a subfield to a field's data. A long code is cut to its first character, and an unusable one becomes a.
    /// </summary>
    public static void AppendSubfield(RecordDraft draft, StringBuilder data, string tag, string? code, string text)
    {
        code ??= "";
        var isUsable = code.Length > 0 && Field.IsPrintable(code[0]);
        if (!isUsable || code.Length > 1)
        {
            var shown = code[..Math.Min(code.Length, LongestCodeShown)];
            draft.Note(RepairKind.Field, Excerpts.Printable($"{tag} has the subfield code '{shown}'"));
        }

        data.Append((char)Field.Delimiter);
        data.Append(isUsable ? code[0] : 'a');

        // A delimiter in the text must not open a subfield. As a tab, it is later mended like any control character.
        data.Append(text.Replace((char)Field.Delimiter, '\t'));
    }

    public static Field ToField(string tag, StringBuilder data) => new(tag, Encoding.UTF8.GetBytes(data.ToString()));

    /// <summary>
    /// Gives the draft what fields can be picked out of text that does not parse, since a preset may look for the id in
    /// any.
    /// </summary>
    /// <param name="pieces">Each has the group "tag" or "code", and perhaps "text".</param>
    public static void Salvage(RecordDraft draft, MatchCollection pieces, Func<string, string> unescape)
    {
        List<(string Tag, StringBuilder Data)> found = [];
        foreach (Match piece in pieces)
        {
            var tag = piece.Groups["tag"];
            var text = unescape(piece.Groups["text"].Value);
            if (tag.Success)
            {
                const string blankIndicators = "  ";
                found.Add((tag.Value, new StringBuilder(MarcTag.IsControl(tag.Value) ? text : blankIndicators)));
            }
            else if (found.Count > 0)
            {
                AppendSubfield(draft, found[^1].Data, found[^1].Tag, piece.Groups["code"].Value, text);
            }
        }

        draft.Fields.Clear();
        draft.Fields.AddRange(found.Select(field => ToField(field.Tag, field.Data)));
    }
}
