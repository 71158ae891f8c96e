namespace Catalog.Marc;

/// <summary>
/// Where a bibliographic 008 keeps the values that we read. From 18 to 34 they depend on the material.
/// </summary>
internal static class Position008
{
    public const int Length = 40;

    public const int Frequency = 18;
    public const int TypeOfSerial = 21;
    public const int Audience = 22;
    public const int FormOfItem = 23;
    public const int TypeOfMap = 25;
    public const int TypeOfComputerFile = 26;
    public const int FormOfMapOrVisualItem = 29;
    public const int TypeOfVisualMaterial = 33;
    public const int LiteraryForm = 33;

    public static Range Date1 => 7..11;

    public static Range Country => 15..18;

    public static Range NatureOfContents => 24..28;

    public static Range Language => 35..38;

    /// <summary>That part of the record's 008. Empty when there is no 008, or it ends too soon.</summary>
    public static ReadOnlySpan<char> Read(MarcRecord record, Range part)
    {
        var data = record.First("008")?.Text ?? "";
        return data.Length >= part.End.Value ? data.AsSpan(part) : [];
    }
}
