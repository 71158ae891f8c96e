using Catalog.Engine.Commits;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Lucene.Net.Index;
using Lucene.Net.Search;
using static Testing.Records;

namespace Catalog.Engine.Tests.Stock;

public class StockIndexTests
{
    [Fact]
    public void A_stock_index_can_be_searched_in_a_process_that_has_used_our_codec()
    {
        using var folder = new TemporaryFolder();
        Assert.Null(new IndexFolder(folder.Path).ReadState());
        var points = new AccessPointTable();
        var record = new IndexedRecord("a", Book("a", "245 00 $aHigh tide"), Items: [], Serials: []);
        var titleWords = FieldNames.Of("main")[points.Zone("title"), TermList.Words];
        var phrase = new PhraseQuery { new Term(titleWords, "high"), new Term(titleWords, "tide") };

        using var reader = StockIndex.Open(points, [new IndexDocument(RowId: 1, Changed: 1, "main", record)]);

        Assert.Equal(1, new IndexSearcher(reader).Search(phrase, n: 1).TotalHits);
    }
}
