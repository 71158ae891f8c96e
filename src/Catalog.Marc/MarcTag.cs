namespace Catalog.Marc;

/// <summary>What a field's tag says about it.</summary>
internal static class MarcTag
{
    public const int Length = 3;

    /// <summary>How many numeric tags there are: 000 to 999.</summary>
    public const int NumericCount = 1000;

    /// <summary>The <see cref="Number(string)"/> of a tag that has a letter, such as Aleph's FMT.</summary>
    public const int NotNumeric = -1;

    /// <summary>The field that repeats another in its original script.</summary>
    public const string OtherScript = "880";

    public static int Number(string tag) => Number(tag[0], tag[1], tag[2]);

    public static int Number(ReadOnlySpan<byte> tag) => Number((char)tag[0], (char)tag[1], (char)tag[2]);

    /// <summary>Whether the tag is 00X, whose fields have neither indicators nor subfields.</summary>
    public static bool IsControl(string tag) => tag is ['0', '0', _];

    /// <summary>Whether the tag is one under which text formats give the leader.</summary>
    public static bool IsLeader(ReadOnlySpan<char> tag) => tag is "LDR" or "000";

    public static bool HasOnlyDigits(string tag) => !tag.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>Whether the tag is three ASCII letters or digits.</summary>
    public static bool IsWellFormed(ReadOnlySpan<char> tag) =>
        tag.Length == Length
        && char.IsAsciiLetterOrDigit(tag[0])
        && char.IsAsciiLetterOrDigit(tag[1])
        && char.IsAsciiLetterOrDigit(tag[2]);

    private static int Number(char hundreds, char tens, char units)
    {
        if (!char.IsAsciiDigit(hundreds) || !char.IsAsciiDigit(tens) || !char.IsAsciiDigit(units))
        {
            return NotNumeric;
        }

        return (hundreds - '0') * 100 + (tens - '0') * 10 + (units - '0');
    }
}
