using Catalog.Index.Viewing;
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

    public static string StatusOf(this Language words, Item copy) => copy switch
    {
        { IsAvailable: true } => words["On the shelf"],
        { CurrentLocation: Item.Missing } => words["Missing"],
        { CurrentLocation: Item.CheckedOut, DueDate.Length: > 0 } => words["On loan until {0}", copy.DueDate],
        { CurrentLocation: Item.CheckedOut } => words["On loan"],
        { ProcessStatus.Length: > 0 } => words["In process"],
        _ => words["Not on the shelf"],
    };

    /// <summary>The status of a single copy, or how many of several are on the shelf.</summary>
    public static string StatusOf(this Language words, IReadOnlyList<Item> copies)
    {
        if (copies.Count == 1)
        {
            return words.StatusOf(copies[0]);
        }

        return words["{0:N0} of {1:N0} on the shelf", copies.Count(copy => copy.IsAvailable), copies.Count];
    }
}
