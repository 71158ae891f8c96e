using Catalog.Marc.Holdings;

namespace Catalog.Index.Books;

/// <summary>The statuses that people type in a list of books.</summary>
internal static class BookStatuses
{
    // Words that no library system uses, in lower case and without spaces, by the status that they mean.
    private static readonly (string Status, string Words)[] OwnWords =
    [
        ("", "ontheshelf inlibrary instock returned yes y ok disponible verfugbar"),
        (Item.CheckedOut, "loaned lent borrowed issued emprunte prete ausgeliehen"),
        (Item.Missing, "stolen perdu"),
        ("WITHDRAWN", "withdrawn discarded weeded sold"),
        ("HOLDS", "reserved"),
        (Availability.NotForLoan, "referenceonly"),
        (Availability.Unavailable, "no n"),
    ];

    /// <summary>Our status: empty for a copy on its shelf, and null for a word that is not known.</summary>
    public static string? Of(string cell)
    {
        var word = string.Concat(BookCells.Words(cell));
        var own = OwnWords.Where(row => row.Words.Split(' ').Contains(word)).Select(row => row.Status);
        return word == "" ? "" : own.FirstOrDefault() ?? Availability.StatusOf(word);
    }
}
