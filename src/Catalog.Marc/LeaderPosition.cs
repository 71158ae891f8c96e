namespace Catalog.Marc;

/// <summary>Where the leader of a MARC 21 record keeps each of its values.</summary>
internal static class LeaderPosition
{
    public const int RecordLength = 0;
    public const int Status = 5;
    public const int TypeOfRecord = 6;
    public const int BibliographicLevel = 7;
    public const int TypeOfControl = 8;

    /// <summary>'a' for Unicode, blank for MARC-8.</summary>
    public const int CharacterCoding = 9;

    /// <summary>The lengths of the indicators and of a subfield code: always "22".</summary>
    public const int IndicatorCount = 10;

    /// <summary>Where the fields start, after the directory.</summary>
    public const int BaseAddress = 12;

    public const int EncodingLevel = 17;
    public const int CatalogingForm = 18;
    public const int MultipartLevel = 19;

    /// <summary>The layout of a directory entry: always "4500".</summary>
    public const int EntryMap = 20;

    /// <summary>The digits of <see cref="RecordLength"/>, and of <see cref="BaseAddress"/>.</summary>
    public const int NumberLength = 5;
}
