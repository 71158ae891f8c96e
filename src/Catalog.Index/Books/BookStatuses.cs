using Catalog.Marc.Holdings;

namespace Catalog.Index.Books;

/// <summary>The statuses that people type in a list of books.</summary>
internal static class BookStatuses
{
    // What 926 $b says in the place of the shelf, and the statuses for it, in lower case and without spaces.
    private static readonly (string? State, string Statuses)[] Table =
    [
        (null, " available in onshelf ontheshelf inlibrary instock checkedin returned yes y ok disponible"),
        (Item.CheckedOut, "out checkedout onloan loan loaned lent borrowed issued overdue emprunte prete ausgeliehen"),
        (Item.Missing, "missing lost stolen perdu"),
        ("WITHDRAWN", "withdrawn discarded weeded sold"),
        ("ON-ORDER", "onorder ordered"),
        ("INPROCESS", "inprocess processing cataloguing cataloging"),
        ("REPAIR", "repair inrepair damaged mending"),
        ("BINDERY", "bindery binding"),
        ("HOLDS", "onhold reserved"),
        ("INTRANSIT", "intransit"),
    ];

    public static bool TryRead(string status, out string? state)
    {
        var place = Array.FindIndex(Table, row => row.Statuses.Split(' ').Contains(status));
        state = place < 0 ? null : Table[place].State;
        return place >= 0;
    }
}
