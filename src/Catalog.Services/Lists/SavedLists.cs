using Catalog.Index.Storage;
using Catalog.Services.Access;

namespace Catalog.Services.Lists;

/// <param name="Name">Empty for the basket. Any other list is a course reading list.</param>
public sealed record SavedList(string PatronId, string Name)
{
    public bool IsBasket => Name is "";

    public Permissions Needs => IsBasket ? Permissions.Save : Permissions.CourseSave;
}

/// <summary>Patrons' baskets and course reading lists, as row ids. Whoever shows one reads its records through a view.</summary>
public sealed class SavedLists(Store store)
{
    public const int LongestName = 100;
    public const int MostPerPatron = 10_000;

    /// <param name="patronId">Null for everybody's.</param>
    public IReadOnlyList<SavedList> Of(string? patronId) => store.Read(connection => connection.All(
        "SELECT DISTINCT patron, list FROM saved_records WHERE ?1 IS NULL OR patron = ?1 ORDER BY list, patron",
        row => new SavedList(row.Text(0), row.Text(1)), patronId));

    public IReadOnlyList<int> Records(SavedList list) => store.Read(connection => connection.All(
        "SELECT record FROM saved_records WHERE patron = ? AND list = ? ORDER BY id", row => (int)row.Number(0), list.PatronId, list.Name));

    /// <returns>False, with nothing saved, when the patron would have more than <see cref="MostPerPatron"/>.</returns>
    public bool Add(SavedList list, IReadOnlyList<int> rowIds) => store.Write(connection =>
    {
        var fits = connection.Number("SELECT count(*) FROM saved_records WHERE patron = ?", list.PatronId) + rowIds.Count <= MostPerPatron;
        foreach (var rowId in fits ? rowIds : [])
        {
            connection.Execute("INSERT OR IGNORE INTO saved_records VALUES (NULL, ?, ?, ?)", list.PatronId, list.Name, rowId);
        }

        return fits;
    });

    public void Remove(SavedList list, IEnumerable<int> rowIds) => store.Write(connection =>
        rowIds.Sum(rowId =>
            connection.Execute("DELETE FROM saved_records WHERE patron = ? AND list = ? AND record = ?", list.PatronId, list.Name, rowId)));
}
