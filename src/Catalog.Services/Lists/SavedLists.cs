using Catalog.Index.Storage;
using Catalog.Services.Access;

namespace Catalog.Services.Lists;

/// <param name="Name">Empty for the basket. Any other list is a course reading list.</param>
public sealed record SavedList(string PatronId, string Name)
{
    public bool IsBasket => Name is "";

    public Permissions Needs => IsBasket ? Permissions.Save : Permissions.CourseSave;
}

/// <summary>
/// Patrons' baskets and course reading lists, as row ids. Whoever shows one reads its records through a view.
/// </summary>
public sealed class SavedLists(Store store)
{
    public const int LongestName = 100;
    public const int MostPerPatron = 10_000;

    /// <param name="patronId">Null for everybody's.</param>
    public IReadOnlyList<SavedList> Of(string? patronId) =>
        store.Read(connection => SavedRecordTable.Lists(connection, patronId));

    public IReadOnlyList<int> Records(SavedList list) =>
        store.Read(connection => SavedRecordTable.RowIds(connection, list));

    /// <returns>False, with nothing saved, when the patron would have more than <see cref="MostPerPatron"/>.</returns>
    public bool Add(SavedList list, IReadOnlyList<int> rowIds) => store.Write(connection =>
    {
        if (SavedRecordTable.Count(connection, list.PatronId) + rowIds.Count > MostPerPatron)
        {
            return false;
        }

        foreach (var rowId in rowIds)
        {
            SavedRecordTable.Add(connection, list, rowId);
        }

        return true;
    });

    public void Remove(SavedList list, IEnumerable<int> rowIds) => store.Write(connection =>
    {
        foreach (var rowId in rowIds)
        {
            SavedRecordTable.Delete(connection, list, rowId);
        }
    });
}
