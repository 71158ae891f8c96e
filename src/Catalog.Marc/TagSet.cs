namespace Catalog.Marc;

/// <summary>Numeric tags, written apart by spaces or commas with X for any digit: "942 98X".</summary>
internal sealed class TagSet
{
    private readonly bool[] members = new bool[MarcTag.NumericCount];

    /// <param name="setting">The name to blame for a malformed list.</param>
    public static TagSet Parse(string list, string setting)
    {
        var set = new TagSet();
        foreach (var pattern in list.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries))
        {
            if (!MarcTag.IsWellFormed(pattern))
            {
                throw new CatalogException($"{setting}: \"{pattern}\" is not a tag such as 960 or 98X.");
            }

            for (var tag = 0; tag < set.members.Length; tag++)
            {
                set.members[tag] |= Matches(pattern, tag);
            }
        }

        return set;
    }

    /// <summary>Whether the field's tag is in the set. An 880 counts as the field that it stands for.</summary>
    public bool Covers(Field field) => Contains(MarcTag.Number(field.LinkedTag));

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

    /// <param name="tag">A tag's <see cref="MarcTag.Number(string)"/>.</param>
    public bool Contains(int tag) => tag != MarcTag.NotNumeric && members[tag];

    private static bool Matches(string pattern, int tag) =>
        Allows(pattern[0], tag / 100) && Allows(pattern[1], tag / 10 % 10) && Allows(pattern[2], tag % 10);

    private static bool Allows(char pattern, int digit) => pattern is 'X' or 'x' || pattern - '0' == digit;
}
