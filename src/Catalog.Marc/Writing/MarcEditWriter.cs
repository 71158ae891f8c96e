using System.Buffers;
using System.Text;

namespace Catalog.Marc.Writing;

/// <summary>
/// Writes MarcEdit's text (.mrk) in UTF-8. Only the characters that the format itself uses become mnemonics.
/// </summary>
public static class MarcEditWriter
{
    private static readonly SearchValues<byte> SpecialInText = SearchValues.Create("\x1f${}\\"u8);
    private static readonly SearchValues<byte> SpecialInCodes = SearchValues.Create("\x1f${}\\ "u8);

    /// <summary>Writes the record and the empty line after it.</summary>
    public static void Write(MarcRecord record, IBufferWriter<byte> output)
    {
        Span<byte> leader = stackalloc byte[Iso2709Writer.LeaderLength];
        Iso2709Writer.FillLeader(leader, record, Iso2709Writer.Length(record));
        output.Write("=LDR  "u8);
        output.Write(leader);
        foreach (var field in record.FieldSpan())
        {
            Encoding.ASCII.GetBytes($"\r\n={field.Tag}  ", output);
            var data = field.Data.Span;
            if (field.IsControl)
            {
                WriteEscaped(data, SpecialInCodes, output);
            }
            else
            {
                output.Write([ShowingBlank(data[0]), ShowingBlank(data[1])]);
                WriteEscaped(data[Field.IndicatorCount..], SpecialInText, output);
            }
        }

        output.Write("\r\n\r\n"u8);
    }

    private static byte ShowingBlank(byte indicator) => indicator == ' ' ? (byte)'\\' : indicator;

    private static void WriteEscaped(ReadOnlySpan<byte> text, SearchValues<byte> special, IBufferWriter<byte> output)
    {
        var at = text.IndexOfAny(special);
        while (at >= 0)
        {
            output.Write(text[..at]);
            output.Write((char)text[at] switch
            {
                '$' => "{dollar}"u8,
                '{' => "{lcub}"u8,
                '}' => "{rcub}"u8,
                '\\' => "{bsol}"u8,
                ' ' => "\\"u8,
                _ => "$"u8, // the subfield delimiter
            });
            text = text[(at + 1)..];
            at = text.IndexOfAny(special);
        }

        output.Write(text);
    }
}
