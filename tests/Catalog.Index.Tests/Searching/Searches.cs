using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Viewing;

namespace Catalog.Index.Tests.Searching;

internal static class Searches
{
    public static TermQuery Term(
        this TestCatalogue test, string point, string text, Match match = Match.Words, Truncation truncation = Truncation.None) =>
        new(test.Catalogue.AccessPoints[point], match, text, truncation);

    public static ResultSet Search(this TestCatalogue test, Query query, int limit = 0, View? view = null, string database = "UNICORN") =>
        (view ??= test.Catalogue.Unrestricted).Search(view.Scope(database), query, new SearchLimits(limit));

    public static string Ids(this TestCatalogue test, ResultSet set, View? view = null) =>
        string.Join(' ', (view ?? test.Catalogue.Unrestricted).Fetch(set, 0, set.Count).Select(found => found?.Key.Id ?? "gone"));

    public static string Ids(this TestCatalogue test, Query query, View? view = null, string database = "UNICORN")
    {
        using var set = test.Search(query, 0, view, database);
        return test.Ids(set, view);
    }
}
