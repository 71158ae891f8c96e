using System.IO.Hashing;
using System.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>A key that links a heading and an authority record. As a term it is the hash, then any thesaurus.</summary>
internal readonly record struct LinkKey(ulong Hash, string? Thesaurus = null)
{
    public const char ThesaurusMark = '-';

    /// <summary>The most bytes of a term.</summary>
    public const int MaxLength = HashLength + 1 + LongestThesaurus;

    // Twelve digits of five bits. Among ten million headings on each side, a false link has odds of 1 in 10,000.
    private const int HashLength = 12;
    private const int BitsOfDigit = 5;
    private const int LongestThesaurus = 40;

    private static ReadOnlySpan<byte> Digits => "0123456789abcdefghijklmnopqrstuv"u8;

    public static LinkKey Of(ReadOnlySpan<byte> text) => new(XxHash3.HashToUInt64(text));

    /// <summary>Writes the term, and gives its length.</summary>
    public int Write(Span<byte> term)
    {
        for (var place = 0; place < HashLength; place++)
        {
            term[place] = Digits[(int)(Hash >> (place * BitsOfDigit)) & (Digits.Length - 1)];
        }

        if (Thesaurus is null)
        {
            return HashLength;
        }

        term[HashLength] = (byte)ThesaurusMark;
        var source = Thesaurus.AsSpan(0, Math.Min(Thesaurus.Length, LongestThesaurus));
        return HashLength + 1 + Encoding.ASCII.GetBytes(source, term[(HashLength + 1)..]);
    }

    /// <summary>The term.</summary>
    public override string ToString()
    {
        Span<byte> term = stackalloc byte[MaxLength];
        return Encoding.ASCII.GetString(term[..Write(term)]);
    }
}
