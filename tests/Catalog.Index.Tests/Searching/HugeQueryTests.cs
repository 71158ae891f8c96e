using Catalog.Index.Queries;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class HugeQueryTests : IDisposable
{
    private const int WordsWithStem = 2000;

    private readonly TestCatalogue test = new();

    public HugeQueryTests() =>
        test.Load(Enumerable.Range(0, WordsWithStem).Select(number => Book($"r{number}", $"245 00 $aStem{number}")));

    [Fact]
    public void The_terms_of_a_truncated_phrase_are_not_copied_for_each_field()
    {
        var inOneField = BytesAllocatedBy(test.Term("title", "absent stem", Match.Phrase, Truncation.Right));
        var inManyFields = BytesAllocatedBy(test.Term("any", "absent stem", Match.Phrase, Truncation.Right));

        Assert.InRange(inManyFields, 0, inOneField * 3 / 2);
    }

    public void Dispose() => test.Dispose();

    private long BytesAllocatedBy(Query query)
    {
        // The first search fills the caches.
        test.Search(query).Dispose();
        var before = GC.GetAllocatedBytesForCurrentThread();
        test.Search(query).Dispose();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
