using Catalog.Index.Sorting;

namespace Catalog.Web.Presentation;

/// <summary>An order of the result list.</summary>
/// <param name="Name">As the page's address and a patron's preferences have it.</param>
internal sealed record Order(string Name, string Label, params SortKey[] Keys)
{
    /// <summary>Its key serves a FIND command, which has no words to rank by.</summary>
    public static Order BestMatch { get; } = new("best", "Best match", new SortKey(SortField.Date, Descending: true));

    public static IReadOnlyList<Order> All { get; } =
    [
        BestMatch,
        new("newest", "Newest", new SortKey(SortField.Date, Descending: true)),
        new("oldest", "Oldest", new SortKey(SortField.Date)),
        new("title", "Title", new SortKey(SortField.Title)),
        new("author", "Author", new SortKey(SortField.Author), new SortKey(SortField.Title)),
    ];

    public static Order? Named(string? name) => All.FirstOrDefault(order => order.Name == name);
}
