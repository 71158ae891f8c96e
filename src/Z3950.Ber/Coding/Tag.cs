namespace Z3950.Ber.Coding;

/// <summary>A tag's class and number. A bare number is a context-specific tag, as nearly all of Z39.50's are.</summary>
/// <param name="Class">The top two bits of the identifier (X.690 8.1.2.2).</param>
internal readonly record struct Tag(byte Class, int Number)
{
    public const byte Universal = 0;
    public const byte Context = 0x80;

    private const int ClassShift = 6;
    private const int NoChoice = -1;

    public static readonly Tag EndOfContents = new(Universal, 0);
    public static readonly Tag Integer = new(Universal, 2);
    public static readonly Tag Oid = new(Universal, 6);
    public static readonly Tag External = new(Universal, 8);
    public static readonly Tag Sequence = new(Universal, 16);
    public static readonly Tag VisibleString = new(Universal, 26);
    public static readonly Tag GeneralString = new(Universal, 27);

    /// <summary>Which alternative of a CHOICE this is. A tag that is not context-specific matches none.</summary>
    public int Choice => Class == Context ? Number : NoChoice;

    public static implicit operator Tag(int number) => new(Context, number);

    public override string ToString() => Class == Context ? $"[{Number}]" : $"[class {Class >> ClassShift}, {Number}]";
}
