using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

/// <summary>
/// Compares the index, after rounds of random changes that leave several segments and deletions, with plain reading of the records.
/// </summary>
public class RandomCatalogueTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void Searches_scans_and_sorts_agree_with_reading_every_record(int seed, bool denied)
    {
        var random = new Random(seed);
        using var test = new TestCatalogue();
        var view = test.Catalogue.View(new Restriction(denied ? [new Denial("UNICORN", "wti=b?")] : []));
        List<Entry> entries = [];
        foreach (var size in new[] { 3000, 400, 60, 5 })
        {
            test.Change(run =>
            {
                for (var i = 0; i < size; i++)
                {
                    var entry = new Entry(
                        $"r{random.Next(3000)}", Phrase(random, 4), Phrase(random, 2), random.Next(8) == 0 ? null : 1990 + random.Next(10));
                    entries.RemoveAll(earlier => earlier.Id == entry.Id);
                    run.Delete(entry.Id);
                    if (random.Next(10) > 0)
                    {
                        entries.Add(entry);
                        run.Put(
                            TestCatalogue.Prepare(
                                Book(entry.Id, Fixed($"{entry.Year,4}"), $"245 00 $a{entry.Title}", $"246 3_ $a{entry.Other}")));
                    }
                }
            });
            var shown = entries.FindAll(entry => !denied || !entry.Words.Any(word => word[0] == 'b'));
            for (var i = 0; i < 60; i++)
            {
                CheckSearchAndSort(test, view, shown, random);
                CheckScan(test, view, shown, random);
            }
        }

        var order = test.Ids(new AllRecords());
        test.Catalogue.Indexer.Rebuild(TestContext.Current.CancellationToken);
        Assert.Equal(order, test.Ids(new AllRecords()));
        Assert.Empty(Checking.Integrity.Check(test.Catalogue, TestContext.Current.CancellationToken));
    }

    private static string Phrase(Random random, int most) =>
        string.Join(' ', Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => random.GetString("aaaacdeb", random.Next(1, 4))));

    private static void CheckSearchAndSort(TestCatalogue test, View view, List<Entry> entries, Random random)
    {
        var (query, matches) = RandomQuery(test, random, 2);
        var expected = entries.Where(matches).ToList();
        using var set = test.Search(query, 0, view);
        Assert.Equal(string.Join(' ', expected.Select(entry => entry.Id)), test.Ids(set, view));

        var descending = random.Next(2) == 0;
        using var sorted = view.Sort([set], [new SortKey(SortField.Date, descending), new SortKey(SortField.Title)]);
        var order = expected.OrderBy(entry => (descending ? -entry.Year : entry.Year) ?? int.MaxValue)
            .ThenBy(entry => entry.Title, StringComparer.Ordinal);
        Assert.Equal(string.Join(' ', order.Select(entry => entry.Id)), test.Ids(sorted, view));
        Assert.Equal(expected.Exists(entry => entry.Year is null), sorted.LacksSortKeys);
    }

    private static void CheckScan(TestCatalogue test, View view, List<Entry> entries, Random random)
    {
        var (headings, term, count) = (random.Next(2) == 0, Phrase(random, 2), random.Next(1, 150));
        var position = random.Next(count + 2);
        var list = entries.SelectMany(entry => (headings ? entry.Fields : entry.Words).Distinct()).CountBy(key => key)
            .OrderBy(pair => pair.Key, StringComparer.Ordinal).ToList();
        var start = list.Count(pair => string.CompareOrdinal(pair.Key, term) < 0);
        var first = Math.Max(0, start - position + 1);
        var result = view.Scan(view.Scope("UNICORN"), new ScanQuery(test.Catalogue.AccessPoints["title"], headings, term, count, position));
        Assert.Equal(list.Skip(first).Take(position > count ? start - first : count),
            result.Entries.Select(entry => KeyValuePair.Create(entry.Term, entry.Count)));
        Assert.Equal(start - first + 1, result.Position);
    }

    private static (Query Query, Func<Entry, bool> Matches) RandomQuery(TestCatalogue test, Random random, int depth)
    {
        if (depth > 0 && random.Next(2) == 0)
        {
            var (left, right, operation) =
                (RandomQuery(test, random, depth - 1), RandomQuery(test, random, depth - 1), (Operator)random.Next(3));
            return (new BooleanQuery(operation, left.Query, right.Query), entry => operation switch
            {
                Operator.And => left.Matches(entry) && right.Matches(entry),
                Operator.Or => left.Matches(entry) || right.Matches(entry),
                _ => left.Matches(entry) && !right.Matches(entry),
            });
        }

        var (text, match, truncation) = (Phrase(random, 2), (Match)random.Next(4), (Truncation)random.Next(4));
        var (before, after) = (truncation.HasFlag(Truncation.Left) ? @"\S*" : "", truncation.HasFlag(Truncation.Right) ? @"\S*" : "");
        var (start, end) = (match is Match.FirstWords or Match.Exact ? "^" : @"\b", match == Match.Exact ? "$" : @"\b");
        var parts = (match == Match.Words ? text.Split(' ') : [text])
            .Select(part => new System.Text.RegularExpressions.Regex(start + before + part + after + end)).ToList();
        return (test.Term(random.Next(2) == 0 ? "title" : "any", text, match, truncation),
            entry => parts.All(part => entry.Fields.Any(part.IsMatch)));
    }

    private sealed record Entry(string Id, string Title, string Other, int? Year)
    {
        public string[] Fields { get; } = [Title, Other];

        public string[] Words { get; } = $"{Title} {Other}".Split(' ');
    }
}
