namespace Catalog.Index.Tables;

public enum DateOrder
{
    DMY,
    MDY,
    YMD,
}

public sealed class TableSettings
{
    /// <summary>How to read 03/04/2027 when the column's other dates do not settle it. Without one, such a row is refused.</summary>
    public DateOrder? DateOrder { get; set; }
}
