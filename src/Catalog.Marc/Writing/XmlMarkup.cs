using System.Buffers;
using System.Runtime.CompilerServices;

namespace Catalog.Marc.Writing;

/// <summary>One MARCXML element as it is written. It asks the output once for all the room that it can need.</summary>
/// <param name="dataLength">The bytes of the field or leader that the element holds.</param>
internal ref struct XmlMarkup(IBufferWriter<byte> output, int dataLength)
{
    // No byte grows beyond a delimiter's 2 bytes becoming a subfield element with an escaped code.
    private const int MostGrowth = 22;
    private const int MostMarkup = 128;

    // In UTF-8 this byte begins U+FFFE and U+FFFF, which XML forbids.
    private const byte StartOfForbidden = 0xEF;

    private static readonly SearchValues<byte> Special = SearchValues.Create(
        [.. Enumerable.Range(0, ' ').Select(control => (byte)control), .. "&<>"u8, StartOfForbidden]);

    private readonly Span<byte> room = output.GetSpan(MostMarkup + dataLength * MostGrowth);

    public int Length { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(scoped ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(room[Length..]);
        Length += bytes.Length;
    }

    public void AddTag(string tag) => Add([(byte)tag[0], (byte)tag[1], (byte)tag[2]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddEscaped(byte value)
    {
        if ((char)value is '"' or '&' or '<' or '>')
        {
            Add(Entity(value));
        }
        else
        {
            room[Length] = value;
            Length++;
        }
    }

    /// <summary>
    /// Adds the text up to the next subfield delimiter, and returns what follows that. Control characters become
    /// spaces, and the two characters that XML forbids are left out.
    /// </summary>
    public ReadOnlySpan<byte> AddText(ReadOnlySpan<byte> text)
    {
        while (true)
        {
            var at = text.IndexOfAny(Special);
            if (at < 0)
            {
                Add(text);
                return [];
            }

            Add(text[..at]);
            var special = text[at];
            text = text[(at + 1)..];
            if (special == Field.Delimiter)
            {
                return text;
            }

            var isForbidden = special == StartOfForbidden && text is [0xBF, 0xBE or 0xBF, ..];
            if (isForbidden)
            {
                text = text[2..];
            }
            else
            {
                AddEscaped(special < ' ' ? (byte)' ' : special);
            }
        }
    }

    private static ReadOnlySpan<byte> Entity(byte value) => (char)value switch
    {
        '&' => "&amp;"u8,
        '<' => "&lt;"u8,
        '>' => "&gt;"u8,
        _ => "&quot;"u8,
    };
}
