namespace Catalog.Engine.Translation;

/// <summary>The ends of ranges of terms. Terms are UTF-8, in the order of their bytes.</summary>
internal static class TermBounds
{
    private const byte InNoText = 0xFF;
    private const byte AfterSpace = (byte)' ' + 1;

    public static byte[] BeforeAll { get; } = [];

    public static byte[] PastAll { get; } = [InNoText];

    /// <summary>After that term, and before every other.</summary>
    public static byte[] JustAfter(ReadOnlySpan<byte> term) => [.. term, 0];

    /// <summary>After every term that starts so.</summary>
    public static byte[] PastPrefix(ReadOnlySpan<byte> prefix) => [.. prefix, InNoText];

    /// <summary>After every heading that opens with those whole words.</summary>
    public static byte[] PastWords(ReadOnlySpan<byte> words) => [.. words, AfterSpace];
}
