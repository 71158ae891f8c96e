namespace Catalog.Marc.Holdings;

/// <summary>
/// The $8 of a holdings field, link.sequence\type, which pairs values with their captions and orders them.
/// </summary>
/// <param name="Number">Without leading zeros. It stays text, since Alma puts ids of twenty digits there.</param>
internal readonly record struct FieldLink(string Number, long Sequence)
{
    public const char Code = '8';

    // A longer $8 is the id of a holdings record, and not the number that pairs captions with values.
    private const int LongestNumber = 4;

    public bool IsRecordId => Number.Length > LongestNumber;

    public static FieldLink Of(Field field) => Parse(field[Code] ?? "");

    public static FieldLink Parse(string text)
    {
        var parts = text.Split(['.', '\\'], StringSplitOptions.TrimEntries);
        var number = parts[0].Length > 0 ? parts[0].TrimStart('0').PadLeft(1, '0') : "";
        var sequence = long.TryParse(parts.ElementAtOrDefault(1), out var given) ? given : 0;
        return new FieldLink(number, sequence);
    }
}
