using System.Text.RegularExpressions;
using Catalog.Index.Changes;
using Catalog.Index.Checking;
using Catalog.Index.Queries;
using Catalog.Index.Scanning;
using Catalog.Index.Sorting;
using Catalog.Index.Viewing;
using static Testing.Records;
using Match = Catalog.Index.Queries.Match;

namespace Catalog.Index.Tests.Searching;

/// <summary>
/// Compares the index with plain reading of the records, after rounds of random changes that leave several segments
/// and deletions.
/// </summary>
public class RandomCatalogueTests
{
    private const int Ids = 3000;
    private const int ChecksInARound = 60;

    private static readonly int[] ChangesInRounds = [3000, 400, 60, 5];

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void Searches_scans_and_sorts_agree_with_reading_every_record(int seed, bool denied)
    {
        var random = new Random(seed);
        using var test = new TestCatalogue();
        var view = test.Catalogue.View(new Restriction(denied ? [new Denial("UNICORN", "wti=b?")] : []));
        List<Entry> entries = [];
        foreach (var changes in ChangesInRounds)
        {
            test.Change(run => ChangeAtRandom(run, changes, entries, random));
            var shown = entries.FindAll(entry => !denied || !entry.Words.Any(word => word.StartsWith('b')));
            for (var i = 0; i < ChecksInARound; i++)
            {
                CheckSearchAndSort(test, view, shown, random);
                CheckScan(test, view, shown, random);
            }
        }
    }

    [Fact]
    public void A_rebuild_after_random_changes_keeps_the_order_of_the_records()
    {
        var random = new Random(3);
        using var test = new TestCatalogue();
        List<Entry> entries = [];
        foreach (var changes in ChangesInRounds)
        {
            test.Change(run => ChangeAtRandom(run, changes, entries, random));
        }

        var order = test.Ids(new AllRecords());
        test.Catalogue.Indexer.Rebuild(TestContext.Current.CancellationToken);

        Assert.Equal(order, test.Ids(new AllRecords()));
        Assert.Empty(Integrity.Check(test.Catalogue, TestContext.Current.CancellationToken));
    }

    /// <summary>Adds, replaces and deletes records, in the catalogue and in the model alike.</summary>
    private static void ChangeAtRandom(ChangeRun run, int changes, List<Entry> entries, Random random)
    {
        for (var i = 0; i < changes; i++)
        {
            var id = $"r{random.Next(Ids)}";
            entries.RemoveAll(earlier => earlier.Id == id);
            run.Delete(id);
            if (OneIn(10, random))
            {
                continue;
            }

            int? year = OneIn(8, random) ? null : random.Next(1990, 2000);
            var entry = new Entry(id, Phrase(random, mostWords: 4), Phrase(random, mostWords: 2), year);
            entries.Add(entry);
            var record = Book(id, Fixed($"{year,4}"), $"245 00 $a{entry.Title}", $"246 3_ $a{entry.OtherTitle}");
            run.Put(TestCatalogue.Prepare(record));
        }
    }

    private static bool OneIn(int chances, Random random) => random.Next(chances) == 0;

    private static T Any<T>(Random random)
        where T : struct, Enum => random.GetItems(Enum.GetValues<T>(), 1)[0];

    private static string Phrase(Random random, int mostWords)
    {
        var count = random.Next(1, mostWords + 1);
        var words = Enumerable.Range(0, count).Select(_ => random.GetString("aaaacdeb", random.Next(1, 4)));
        return string.Join(' ', words);
    }

    private static string IdsOf(IEnumerable<Entry> entries) => string.Join(' ', entries.Select(entry => entry.Id));

    private static void CheckSearchAndSort(TestCatalogue test, View view, List<Entry> entries, Random random)
    {
        var (query, matches) = RandomQuery(test, random, depth: 2);
        var expected = entries.Where(matches).ToList();
        using var set = test.Search(query, view: view);
        Assert.Equal(IdsOf(expected), test.Ids(set, view));

        var descending = OneIn(2, random);
        using var sorted = view.Sort([set], [new SortKey(SortField.Date, descending), new SortKey(SortField.Title)]);
        var expectedOrder = expected
            .OrderBy(entry => entry.Year is null)
            .ThenBy(entry => descending ? -entry.Year : entry.Year)
            .ThenBy(entry => entry.Title, StringComparer.Ordinal);
        Assert.Equal(IdsOf(expectedOrder), test.Ids(sorted, view));
        Assert.Equal(expected.Exists(entry => entry.Year is null), sorted.LacksSortKeys);
    }

    private static void CheckScan(TestCatalogue test, View view, List<Entry> entries, Random random)
    {
        var headings = OneIn(2, random);
        var term = Phrase(random, mostWords: 2);
        var count = random.Next(1, 150);
        var position = random.Next(count + 2);
        var allTerms = entries
            .SelectMany(entry => (headings ? entry.Fields : entry.Words).Distinct())
            .CountBy(key => key)
            .OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .ToList();
        var start = allTerms.Count(pair => string.CompareOrdinal(pair.Key, term) < 0);
        var first = Math.Max(0, start - position + 1);
        var expected = allTerms.Skip(first).Take(position > count ? start - first : count);

        var query = new ScanQuery(test.Catalogue.AccessPoints["title"], headings, term, count, position);
        var result = view.Scan(view.Scope("UNICORN"), query);

        Assert.Equal(expected, result.Entries.Select(entry => KeyValuePair.Create(entry.Term, entry.Count)));
        Assert.Equal(start - first + 1, result.Position);
    }

    private static ModelledQuery RandomQuery(TestCatalogue test, Random random, int depth)
    {
        if (depth == 0 || OneIn(2, random))
        {
            return RandomTerm(test, random);
        }

        var left = RandomQuery(test, random, depth - 1);
        var right = RandomQuery(test, random, depth - 1);
        var operation = Any<Operator>(random);
        return new ModelledQuery(new BooleanQuery(operation, left.Query, right.Query), entry => operation switch
        {
            Operator.And => left.Matches(entry) && right.Matches(entry),
            Operator.Or => left.Matches(entry) || right.Matches(entry),
            _ => left.Matches(entry) && !right.Matches(entry),
        });
    }

    private static ModelledQuery RandomTerm(TestCatalogue test, Random random)
    {
        var point = OneIn(2, random) ? "title" : "any";
        var term = test.Term(point, Phrase(random, mostWords: 2), Any<Match>(random), Any<Truncation>(random));

        var start = term.Match is Match.FirstWords or Match.Exact ? "^" : @"\b";
        var before = term.Truncation.HasFlag(Truncation.Left) ? @"\S*" : "";
        var after = term.Truncation.HasFlag(Truncation.Right) ? @"\S*" : "";
        var end = term.Match == Match.Exact ? "$" : @"\b";
        var parts = term.Match == Match.Words ? term.Text.Split(' ') : [term.Text];
        var patterns = Array.ConvertAll(parts, part => new Regex(start + before + part + after + end));
        return new ModelledQuery(term, entry => patterns.All(pattern => entry.Fields.Any(pattern.IsMatch)));
    }

    /// <summary>A query, and the test that tells by reading a record whether the query should find it.</summary>
    private sealed record ModelledQuery(Query Query, Func<Entry, bool> Matches);

    private sealed record Entry(string Id, string Title, string OtherTitle, int? Year)
    {
        public string[] Fields { get; } = [Title, OtherTitle];

        public string[] Words { get; } = $"{Title} {OtherTitle}".Split(' ');
    }
}
