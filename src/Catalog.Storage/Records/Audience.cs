namespace Catalog.Index.Storage;

/// <summary>Who a stored field is for. The numbers are stored.</summary>
[Flags]
internal enum Audience : byte
{
    /// <summary>It is served.</summary>
    Public = 1,

    /// <summary>It was in the record as given, and so is in an export.</summary>
    Export = 2,

    /// <summary>It is searched.</summary>
    Index = 4,

    /// <summary>It is served to those who ask for the UNIMARC from which the public fields were derived.</summary>
    Unimarc = 8,
}
