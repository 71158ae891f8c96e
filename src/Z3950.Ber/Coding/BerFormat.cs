namespace Z3950.Ber.Coding;

/// <summary>How X.690 lays out the identifier and the length that open every value.</summary>
internal static class BerFormat
{
    // The first byte of the identifier (8.1.2).
    public const int ClassMask = 0xC0;
    public const int ConstructedFlag = 0x20;
    public const int NumberMask = 0x1F;

    /// <summary>In place of a tag number, says that the number follows in groups of bits (8.1.2.4).</summary>
    public const int HighTagNumber = 0x1F;

    // Each group is the low part of a byte, whose top bit says that another follows.
    public const int BitsInGroup = 7;
    public const int GroupMask = 0x7F;
    public const int MoreGroupsFlag = 0x80;

    /// <summary>
    /// In the first byte of a length, says that the other bits count the bytes that follow (8.1.3.5).
    /// </summary>
    public const int LongLengthFlag = 0x80;

    public const int IndefiniteLength = 0x80;
    public const int ReservedLength = 0xFF;

    public const int BitsInByte = 8;

    /// <summary>What ends a value of indefinite length (8.1.5).</summary>
    public static ReadOnlySpan<byte> EndOfContents => [0, 0];
}
