using System.Text;

namespace Catalog.Marc.Holdings;

/// <summary>
/// Accepts the texts that equal one of the patterns, whatever the case of A to Z. A closing * stands for any ending.
/// </summary>
/// <param name="inverted">Accepts the texts that match none instead.</param>
internal sealed class TextFilter(IEnumerable<string> patterns, bool inverted)
{
    private readonly byte[][] patterns = [.. patterns.Select(Encoding.UTF8.GetBytes)];

    public static TextFilter Anything { get; } = new([], inverted: true);

    /// <summary>The text if it is accepted, or else nothing.</summary>
    public ReadOnlySpan<byte> Pass(ReadOnlySpan<byte> text)
    {
        var isAccepted = inverted ? !MatchesAny(text) : MatchesAny(text);
        return isAccepted ? text : [];
    }

    private static bool Matches(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern)
    {
        if (pattern is [.. var start, (byte)'*'])
        {
            return text.Length >= start.Length && Same(text[..start.Length], start);
        }

        return Same(text, pattern);
    }

    // The first comparison fails on any text beyond ASCII, which must then be equal byte for byte.
    private static bool Same(ReadOnlySpan<byte> one, ReadOnlySpan<byte> other) =>
        one.Length == other.Length && (Ascii.EqualsIgnoreCase(one, other) || one.SequenceEqual(other));

    private bool MatchesAny(ReadOnlySpan<byte> text)
    {
        foreach (var pattern in patterns)
        {
            if (Matches(text, pattern))
            {
                return true;
            }
        }

        return false;
    }
}
