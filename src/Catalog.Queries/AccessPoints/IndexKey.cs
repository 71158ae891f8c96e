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

        var end = KeptLength;
        while ((key[end] & 0xC0) == 0x80)
        {
            end++;
        }

        // An ideograph is a word by itself, so the hash may not be joined to one; and a long word has to stay one word.
        var gap = key.Contains(Folding.Space) && key[end - 1] != Folding.Space ? " " : "";
        return (byte[])[.. key[..end], .. Encoding.ASCII.GetBytes($"{gap}{XxHash3.HashToUInt64(key):x16}")];
    }
}
