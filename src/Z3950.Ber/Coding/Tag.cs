namespace Z3950.Ber.Coding;

/// <summary>A tag's class and number. A bare number is a context-specific tag, as nearly all of Z39.50's are.</summary>
/// <param name="Class">The top two bits of the identifier (X.690 8.1.2.2).</param>
internal readonly record struct Tag(byte Class, int Number)
{
    public const byte Context = 0x80;

    public static readonly Tag EndOfContents = new(0, 0);
    public static readonly Tag Integer = new(0, 2);
    public static readonly Tag Oid = new(0, 6);
    public static readonly Tag External = new(0, 8);
    public static readonly Tag Sequence = new(0, 16);
    public static readonly Tag VisibleString = new(0, 26);
    public static readonly Tag GeneralString = new(0, 27);

    /// <summary>The number of a context-specific tag; -1 for any other.</summary>
    public int Choice => Class == Context ? Number : -1;

    public static implicit operator Tag(int number) => new(Context, number);

    public override string ToString() => Class == Context ? $"[{Number}]" : $"[class {Class >> 6}, {Number}]";
}
