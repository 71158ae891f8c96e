namespace Catalog.Index.Tables;

/// <summary>The order of day, month and year in a date that is all numbers.</summary>
public enum DateOrder
{
    DMY,
    MDY,
    YMD,
}

/// <summary>How tables of items, patrons, profiles and alerts are read.</summary>
public sealed class TableSettings
{
    /// <summary>
    /// How to read 03/04/2027 when the column's other dates do not settle it. Without one, such a row is refused.
    /// </summary>
    public DateOrder? DateOrder { get; set; }
}
