using System.IO.Hashing;
using System.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>Keeps words, headings and identifiers short enough to be terms, yet distinct.</summary>
internal static class IndexKey
{
    public const int MaxLength = 200;

    /// <summary>So much of a longer key's start is kept whatever it holds; a hash of the whole follows.</summary>
    public const int KeptLength = MaxLength - 20;

    /// <summary>A shortened key is folded text too, so a scanned term finds its records.</summary>
    public static ReadOnlySpan<byte> Fit(ReadOnlySpan<byte> key)
    {
        if (key.Length <= MaxLength)
        {
            return key;
        }

        return Shorten(key);
    }

    private static byte[] Shorten(ReadOnlySpan<byte> key)
    {
        var end = KeptLength;
        while (IsWithinCharacter(key[end]))
        {
            end++;
        }

        // An ideograph is a word by itself, so the hash may not be joined to one; and a long word has to stay one word.
        var needsSpace = key.Contains(Folding.Space) && key[end - 1] != Folding.Space;
        var gap = needsSpace ? " " : "";
        var hash = XxHash3.HashToUInt64(key);
        return [.. key[..end], .. Encoding.ASCII.GetBytes($"{gap}{hash:x16}")];
    }

    // In UTF-8, every byte of a character but its first starts with the bits 10.
    private static bool IsWithinCharacter(byte value) => (value & 0b1100_0000) == 0b1000_0000;
}
