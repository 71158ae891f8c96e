namespace Catalog.Index.AccessPoints;

/// <summary>Tags as numbers, which are much quicker to look up and compare than strings.</summary>
internal static class TagNumber
{
    public const int Count = 1000;

    /// <summary>Null for a tag with a letter, such as Aleph's STA.</summary>
    public static int? Of(string tag)
    {
        if (tag.Length != 3 || !char.IsAsciiDigit(tag[0]) || !char.IsAsciiDigit(tag[1]) || !char.IsAsciiDigit(tag[2]))
        {
            return null;
        }

        return (tag[0] - '0') * 100 + (tag[1] - '0') * 10 + (tag[2] - '0');
    }
}
