using Catalog.Index.Changes;
using Catalog.Marc.Holdings;

namespace Z3950.Server.LiveCopies;

/// <summary>A title of ours, as its library system may know it.</summary>
/// <param name="Id">What it is served under. That is not its record's own id if another title had that first.</param>
/// <param name="Stored">Its record as it was loaded.</param>
internal sealed record WantedTitle(string Id, PreparedRecord Stored)
{
    /// <summary>What to search for, in turn. Koha finds a title by its 999 $c, which need not be the 001.</summary>
    public IEnumerable<string> Terms =>
        new[] { Stored.Id, Stored.SystemNumber?.Value, Id }.OfType<string>().Distinct();

    /// <summary>A search may find another title, whose copies must never be shown for this one.</summary>
    public bool Is(PreparedRecord found)
    {
        if (Stored.SystemNumber is { } ours && found.SystemNumber is { } theirs && ours.Source == theirs.Source)
        {
            return ours == theirs;
        }

        if (found.Id == Id || found.Source.ControlNumber == Id)
        {
            return true;
        }

        return found.Id == Stored.Id && Likeness.HaveSameTitle(found.Public, Stored.Public);
    }
}
