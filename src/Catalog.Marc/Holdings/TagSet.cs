namespace Catalog.Marc.Holdings;

/// <summary>Numeric tags, written apart by spaces or commas with X for any digit: "942 98X".</summary>
internal sealed class TagSet
{
    private readonly bool[] members = new bool[1000];

    /// <param name="setting">The name to blame for a malformed list.</param>
    public static TagSet Parse(string list, string setting)
    {
        var set = new TagSet();
        foreach (var pattern in list.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries))
        {
            if (pattern.Length != 3 || !pattern.All(char.IsAsciiLetterOrDigit))
            {
                throw new CatalogException($"{setting}: \"{pattern}\" is not a tag such as 960 or 98X.");
            }

            for (var tag = 0; tag < set.members.Length; tag++)
            {
                set.members[tag] |= Allows(pattern[0], tag / 100) && Allows(pattern[1], tag / 10 % 10) && Allows(pattern[2], tag % 10);
            }
        }

        return set;
    }

    /// <summary>The tag as a number, or -1 when it has a letter.</summary>
    public static int Number(string tag)
    {
        uint hundreds = tag[0] - 48u, tens = tag[1] - 48u, units = tag[2] - 48u;
        return hundreds < 10 && tens < 10 && units < 10 ? (int)(hundreds * 100 + tens * 10 + units) : -1;
    }

    /// <summary>An 880 counts as the field that it stands for.</summary>
    public bool Covers(Field field) => Contains(Number(field.Tag == "880" ? field.LinkedTag : field.Tag));

    public bool CoversAny(ReadOnlySpan<Field> fields)
    {
        foreach (ref readonly var field in fields)
        {
            if (Covers(field))
            {
                return true;
            }
        }

        return false;
    }

    public bool Contains(int tag) => tag >= 0 && members[tag];

    private static bool Allows(char pattern, int digit) => pattern is 'X' or 'x' || pattern - '0' == digit;
}
