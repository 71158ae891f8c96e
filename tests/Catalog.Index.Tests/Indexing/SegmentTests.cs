using Catalog.Engine.Schema;
using Catalog.Index.Checking;
using static Testing.Records;

namespace Catalog.Index.Tests.Indexing;

/// <summary>Results stay in journal order, however the index divides and merges its segments.</summary>
public sealed class SegmentTests : IDisposable
{
    private const string Title = "245 00 $aWave";

    private readonly TestCatalogue test = new();

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    private int SegmentCount => Directory.GetFiles(test.Folder["index"], "*.si").Length;

    public void Dispose() => test.Dispose();

    [Fact]
    public void Many_small_changes_leave_few_segments()
    {
        var ids = Ids(60);

        foreach (var id in ids)
        {
            test.Load(Book(id, Title));
        }

        Assert.InRange(SegmentCount, 1, 4);
        Assert.Equal(ids, Found());
    }

    [Fact]
    public void A_load_that_crosses_every_threshold_keeps_its_order()
    {
        UseTinySegments();
        var ids = Ids(50);

        test.Load(ids.Select(id => Book(id, Title)));

        Assert.Equal(2, SegmentCount);
        Assert.Equal(ids, Found());
        Assert.Empty(Integrity.Check(test.Catalogue, Cancel));
    }

    [Fact]
    public void Changed_records_come_last_also_after_a_rebuild()
    {
        UseTinySegments();
        var ids = Ids(50);
        string[] expected = [.. ids[20..], .. ids[..20]];
        test.Load(ids.Select(id => Book(id, Title)));

        test.Load(ids[..20].Select(id => Book(id, Title, "500 __ $aRevised")));
        var beforeRebuild = Found();
        test.Catalogue.Indexer.Rebuild(Cancel);

        Assert.Equal(expected, beforeRebuild);
        Assert.Equal(expected, Found());
    }

    private static string[] Ids(int count) => [.. Enumerable.Range(0, count).Select(number => $"n{number}")];

    private string[] Found() => test.Find("wave").Split(' ');

    private void UseTinySegments() => test.Catalogue.Indexer.Thresholds = new IndexThresholds
    {
        SegmentDocs = 3,
        SegmentsPerLoadMerge = 4,
        LargeMergeDocs = 20,
    };
}
