using System.Text;
using Catalog.Marc.Text;
using Catalog.Marc.Unimarc;

namespace Catalog.Marc.Reading;

/// <summary>
/// Turns the fields of a UNIMARC record into UTF-8. What its 100 declares is mostly untrue, so that only breaks a tie.
/// </summary>
internal static class UnimarcDecoder
{
    /// <param name="named">The encoding that the user has named for whatever is not UTF-8.</param>
    public static void Decode(RecordDraft draft, Encoding? named, CodePageChooser codePages)
    {
        var fields = draft.Fields;
        var total = new Utf8Count();
        fields.ForEach(field => total += EncodingSigns.CountUtf8(field.Data.Span));

        var encoding = named;
        var isUtf8 = total.Good >= total.Bad;
        for (var i = 0; i < fields.Count; i++)
        {
            var data = fields[i].Data.Span;
            if (data.Contains(Marc8Table.Escape))
            {
                draft.Note(RepairKind.Garbled, "it changes to another character set, which is not read; export UTF-8");
            }

            // Bad bytes amid UTF-8 are replaced later, with the other repairs.
            var count = EncodingSigns.CountUtf8(data);
            var isUtf8Field = count.IsAscii || (isUtf8 && count.Good > 0);
            if (!isUtf8Field && encoding is not UTF8Encoding)
            {
                encoding ??= codePages.Choose(draft, Declared(fields), mayBeMarc8: false);
                fields[i] = new Field(fields[i].Tag, Encoding.UTF8.GetBytes(encoding.GetString(data)));
            }

            if (NonSortMarks.Mended(fields[i]) is { } mended)
            {
                draft.Note(RepairKind.ControlCharacters, $"the non-sort marks in {mended.Tag} became Unicode's");
                fields[i] = mended;
            }
        }

        if (!isUtf8)
        {
            UnimarcSigns.DeclareUnicode(fields);
        }
    }

    private static CodePage Declared(List<Field> fields) =>
        UnimarcSigns.DeclareIso5426(fields) ? CodePage.Iso5426 : CodePage.Windows1252;
}
