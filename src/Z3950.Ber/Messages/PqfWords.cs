using System.Globalization;
using System.Text;

namespace Z3950.Ber.Messages;

/// <summary>A word of a query in Prefix Query Format, without its quotes and escapes.</summary>
/// <param name="IsKeyword">It begins with an @ that is neither quoted nor escaped.</param>
internal readonly record struct PqfWord(byte[] Bytes, bool IsKeyword)
{
    public string Text => Encoding.UTF8.GetString(Bytes);
}

/// <summary>Cuts Prefix Query Format into words. It works on bytes, since an escape such as \xE2 gives one.</summary>
internal static class PqfWords
{
    /// <exception cref="FormatException">A quotation is not closed.</exception>
    public static Queue<PqfWord> Split(string query)
    {
        Queue<PqfWord> words = [];
        var rest = Encoding.UTF8.GetBytes(query).AsSpan();
        rest = rest[Ascii.TrimStart(rest)];
        while (!rest.IsEmpty)
        {
            words.Enqueue(TakeWord(ref rest));
            rest = rest[Ascii.TrimStart(rest)];
        }

        return words;
    }

    private static PqfWord TakeWord(ref Span<byte> rest)
    {
        var isKeyword = rest[0] == '@';
        var closing = rest[0] switch
        {
            (byte)'"' => "\""u8,
            (byte)'{' => "}"u8,
            _ => [],
        };
        var ends = closing.IsEmpty ? " \t\r\n"u8 : closing;
        rest = rest[closing.Length..];

        List<byte> word = [];
        while (!rest.IsEmpty && !ends.Contains(rest[0]))
        {
            word.Add(TakeByte(ref rest));
        }

        if (!rest.StartsWith(closing))
        {
            throw new FormatException($"a closing {(char)closing[0]} is missing");
        }

        rest = rest[closing.Length..];
        return new PqfWord([.. word], isKeyword);
    }

    private static byte TakeByte(ref Span<byte> rest)
    {
        if (rest is not [(byte)'\\', var escaped, .. var after])
        {
            var plain = rest[0];
            rest = rest[1..];
            return plain;
        }

        const int HexDigits = 2;
        if (escaped == 'x' && after.Length >= HexDigits
            && byte.TryParse(after[..HexDigits], NumberStyles.AllowHexSpecifier, provider: null, out var value))
        {
            rest = after[HexDigits..];
            return value;
        }

        rest = after;
        return escaped switch
        {
            (byte)'n' => (byte)'\n',
            (byte)'r' => (byte)'\r',
            (byte)'t' => (byte)'\t',
            _ => escaped,
        };
    }
}
