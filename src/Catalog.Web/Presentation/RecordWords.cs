using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Delivery;
using Catalog.Marc.Holdings;
using Catalog.Services.Languages;

namespace Catalog.Web.Presentation;

/// <summary>What pages say of a record and its copies.</summary>
internal static class RecordWords
{
    public static string TitleOf(this Language words, FoundRecord found)
    {
        var title = found.Record.Description.Title();
        return title is "" ? words["(No title)"] : title;
    }

    public static string StatusOf(this Language words, Item copy) => copy.Standing switch
    {
        Standing.OnShelf => words["On the shelf"],
        Standing.Online => words["Online"],
        Standing.NotForLoan => words["Not for loan"],
        Standing.OnLoan when copy.DueDate is { Length: > 0 } due => words["On loan until {0}", due],
        Standing.OnLoan => words["On loan"],
        Standing.Missing => words["Missing"],
        Standing.InTransit => words["In transit"],
        Standing.OnHoldShelf => words["Held for a reader"],
        Standing.AtBindery => words["At the bindery"],
        Standing.InRepair => words["In repair"],
        Standing.OnInterlibraryLoan => words["On interlibrary loan"],
        Standing.OnOrder => words["On order"],
        Standing.InProcess => words["In process"],
        _ => words["Not on the shelf"],
    };

    /// <summary>What to call a title's 927s. Only a serial has issues.</summary>
    public static string HoldingsOf(this Language words, MarcRecord title) =>
        title.BibliographicLevel == 's' ? words["Issues held"] : words["Held by the library"];

    /// <summary>The status of a single copy, or how many of several are on the shelf.</summary>
    public static string StatusOf(this Language words, IReadOnlyList<Item> copies)
    {
        var physical = copies.Where(copy => copy.Standing != Standing.Online).ToList();
        if (physical.Count <= 1)
        {
            return words.StatusOf(physical.FirstOrDefault() ?? copies[0]);
        }

        var forLoan = physical.Count(copy => copy.IsAvailable);
        var notForLoan = physical.Count(copy => copy.Standing == Standing.NotForLoan);
        return notForLoan == 0
            ? words["{0:N0} of {1:N0} on the shelf", forLoan, physical.Count]
            : words["{0:N0} of {1:N0} to borrow, {2:N0} for use in the library", forLoan, physical.Count, notForLoan];
    }
}
