namespace Catalog.Index.Storage;

public enum Signal
{
    /// <summary>The index has a new commit.</summary>
    Index,

    /// <summary>Patrons or user profiles have changed.</summary>
    Access,

    /// <summary>An alert has been made or edited.</summary>
    Alerts,

    /// <summary>Somebody has begun to write to the store.</summary>
    Writing,

    /// <summary>
    /// The number that <see cref="Writing"/> had for the last write that is over. The two differ while a write may be
    /// going on.
    /// </summary>
    Written,
}
