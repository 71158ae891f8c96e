using System.Buffers;
using System.Text;

namespace Catalog.Marc.Text;

/// <summary>MARC-8, the character encoding of MARC 21 before Unicode.</summary>
public static class Marc8
{
    /// <summary>
    /// Decodes as much as can be read. True when every escape is known, every code assigned, and every accent has its
    /// letter.
    /// </summary>
    public static bool TryDecode(ReadOnlySpan<byte> bytes, out string text)
    {
        var output = new ArrayBufferWriter<byte>(bytes.Length * 2 + 8);
        var decoder = new Marc8Decoder(output);
        decoder.Decode(bytes);
        text = Encoding.UTF8.GetString(output.WrittenSpan);
        return !decoder.MetDamage;
    }

    /// <summary>
    /// A character that MARC-8 lacks becomes a reference such as &amp;#x2603;, by the standard's lossless method.
    /// </summary>
    public static byte[] Encode(string text)
    {
        var output = new ArrayBufferWriter<byte>(text.Length + 8);
        new Marc8Encoder(output).Encode(text);
        return output.WrittenSpan.ToArray();
    }
}
