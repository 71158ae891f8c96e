using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;

namespace Catalog.Index.Tests.Searching;

internal static class Searches
{
    public static TermQuery Term(
        this TestCatalogue test,
        string point,
        string text,
        Match match = Match.Words,
        Truncation truncation = Truncation.None) =>
        new(test.Catalogue.AccessPoints[point], match, text, truncation);

    /// <param name="limit">The truncation limit; 0 for none.</param>
    public static ResultSet Search(
        this TestCatalogue test, Query query, int limit = 0, View? view = null, string database = "UNICORN")
    {
        view ??= test.Catalogue.Unrestricted;
        return view.Search(view.Scope(database), query, new SearchLimits(limit));
    }

    /// <summary>The members' ids apart by spaces, with "gone" for each that the view withholds.</summary>
    public static string Ids(this TestCatalogue test, ResultSet set, View? view = null)
    {
        view ??= test.Catalogue.Unrestricted;
        return string.Join(' ', view.Fetch(set, 0, set.Count).Select(found => found?.Key.Id ?? "gone"));
    }

    public static string Ids(this TestCatalogue test, Query query, View? view = null, string database = "UNICORN")
    {
        using var set = test.Search(query, view: view, database: database);
        return test.Ids(set, view);
    }
}
