namespace Catalog.Index.Storage;

/// <summary>The reasons for which a record is not served. The numbers are stored, and SQL tests them.</summary>
[Flags]
internal enum Withheld
{
    No = 0,
    Deleted = 1,

    /// <summary>By a command.</summary>
    Hidden = 2,

    /// <summary>By the export that it came in.</summary>
    Suppressed = 4,
}

/// <summary>A record's row, without its content.</summary>
/// <param name="Changed">The journal number of the last change to it, its items or its holdings.</param>
/// <param name="Arrived">It has been public.</param>
/// <param name="Hash">Of what was loaded, as <see cref="RecordTable.StorableHash"/> gives it.</param>
internal sealed record RecordRow(int RowId, RecordKey Key, long Changed, Withheld Withheld, bool Arrived, long Hash)
{
    /// <summary>Another record has taken one of the items that this one listed when it was loaded.</summary>
    public bool HasLostItems { get; init; }

    public bool Exists => !Withheld.HasFlag(Withheld.Deleted);

    public bool IsPublic => Withheld == Withheld.No;
}
