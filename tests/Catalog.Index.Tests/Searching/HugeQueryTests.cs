using Catalog.Index.Queries;
using static Testing.Records;

namespace Catalog.Index.Tests.Searching;

public sealed class HugeQueryTests : IDisposable
{
    private const int WordsWithStem = 2000;

    // The highest that Z3950:MaxOperands can be set to.
    private const int MostOperands = 4000;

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

    [Theory]
    [InlineData(Operator.Or, WordsWithStem)]
    [InlineData(Operator.And, 0)]
    public void A_chain_of_one_operator_needs_no_stack(Operator operation, int hits)
    {
        var chain = Chain(_ => operation);

        var fault = OnASmallStack(() =>
        {
            using var set = test.Search(chain);
            Assert.Equal(hits, set.Count);
        });

        Assert.Null(fault);
    }

    [Theory]
    [InlineData(Operator.And, Operator.Or)]
    [InlineData(Operator.AndNot, Operator.AndNot)]
    public void Nesting_that_the_stack_has_no_room_for_is_refused(Operator even, Operator odd)
    {
        var chain = Chain(depth => depth % 2 == 0 ? even : odd);

        var fault = OnASmallStack(() => test.Search(chain).Dispose());

        Assert.Contains("nested too deeply", Assert.IsType<QueryException>(fault).Message);
    }

    public void Dispose() => test.Dispose();

    private static Exception? OnASmallStack(Action work)
    {
        Exception? fault = null;
        var thread = new Thread(() => fault = Record.Exception(work), maxStackSize: 384 * 1024);
        thread.Start();
        thread.Join();
        return fault;
    }

    private Query Chain(Func<int, Operator> operatorAt)
    {
        Query chain = test.Term("title", "stem0");
        for (var depth = 1; depth < MostOperands; depth++)
        {
            chain = new BooleanQuery(operatorAt(depth), chain, test.Term("title", $"stem{depth}"));
        }

        return chain;
    }

    private long BytesAllocatedBy(Query query)
    {
        // The first search fills the caches.
        test.Search(query).Dispose();
        var before = GC.GetAllocatedBytesForCurrentThread();
        test.Search(query).Dispose();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
