using Catalog.Marc.Holdings;

namespace Catalog.Marc.Delivery.Layouts;

/// <summary>A subfield that a value is written to.</summary>
/// <param name="IsInPlaceField">It is in the 852 that goes before an 876, and not in the copy's own field.</param>
/// <param name="Occurrence">Which of the subfields with that code, counted from 1.</param>
internal readonly record struct Slot(bool IsInPlaceField, char Code, int Occurrence)
{
    /// <summary>The slot that a preset's path names. Null for a place elsewhere in the record.</summary>
    /// <param name="tag">The tag of the preset's copies.</param>
    public static Slot? Of(string path, string tag)
    {
        var parsed = SubfieldPath.Parse(path);
        var isInPlaceField = tag == Pieces.Tag && parsed.Tag == Pieces.PlaceTag;
        var isWritable = (parsed.Tag is null || isInPlaceField) && char.IsAsciiLetterOrDigit(parsed.Code);
        return isWritable ? new Slot(isInPlaceField, parsed.Code, Math.Max(1, parsed.Occurrence)) : null;
    }
}

/// <summary>Where one of a copy's values goes: the reverse of a preset's source.</summary>
/// <param name="Opening">What stands before the value, such as Symphony's ".PUBLIC.".</param>
internal sealed record Destination(Slot Slot, string Opening)
{
    /// <summary>The first choice of the source that lies in the copy's field. Null if none does.</summary>
    /// <remarks>Of subfields that are joined, the main one takes all.</remarks>
    public static Destination? Of(string? source, string tag)
    {
        foreach (var choice in (source ?? "").Split('|', StringSplitOptions.RemoveEmptyEntries))
        {
            var pathAndMarks = MainPart(choice).Split('>', count: 2, StringSplitOptions.TrimEntries);
            if (pathAndMarks[0] is not "" && Slot.Of(pathAndMarks[0], tag) is { } slot)
            {
                var opening = pathAndMarks is [_, var marks] ? marks.Split('<')[0] : "";
                return new Destination(slot, opening);
            }
        }

        return null;
    }

    /// <summary>A call number of three parts or more opens with its prefix, unless with MARC's $h or $a.</summary>
    private static string MainPart(string choice)
    {
        var parts = choice.Split('+', StringSplitOptions.TrimEntries);
        var hasPrefix = parts is [not ("h" or "a"), _, _, ..];
        return hasPrefix ? parts[1] : parts[0];
    }
}
