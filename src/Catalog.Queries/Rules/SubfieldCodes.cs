namespace Catalog.Index.AccessPoints;

/// <summary>A set of subfield codes, a bit for each ASCII character. Other characters are never members.</summary>
internal readonly record struct SubfieldCodes(ulong Low, ulong High)
{
    private const int BitsInHalf = 64;

    public bool IsEmpty => (Low | High) == 0;

    public static SubfieldCodes Of(ReadOnlySpan<char> codes)
    {
        SubfieldCodes set = default;
        foreach (var code in codes)
        {
            set = set.With(code);
        }

        return set;
    }

    public SubfieldCodes With(char code) => (int)code switch
    {
        < BitsInHalf => new(Low | (1UL << code), High),
        < 2 * BitsInHalf => new(Low, High | (1UL << (code - BitsInHalf))),
        _ => this,
    };

    public bool Contains(char code) => (int)code switch
    {
        < BitsInHalf => (Low & (1UL << code)) != 0,
        < 2 * BitsInHalf => (High & (1UL << (code - BitsInHalf))) != 0,
        _ => false,
    };

    public SubfieldCodes Intersect(SubfieldCodes other) => new(Low & other.Low, High & other.High);

    public bool Overlaps(SubfieldCodes other) => !Intersect(other).IsEmpty;
}
