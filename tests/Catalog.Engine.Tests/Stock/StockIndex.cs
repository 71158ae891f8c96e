using System.Text;
using Catalog.Engine.Schema;
using Catalog.Index.AccessPoints;
using Catalog.Index.Sorting;
using Lucene.Net.Codecs.Lucene46;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Store;
using Lucene.Net.Util;

namespace Catalog.Engine.Tests.Stock;

/// <summary>
/// Indexes documents with Lucene's own writer and codec, under our field names and with our positions and doc values.
/// It shares only the analysis of records with the engine, so it is an independent check of the rest.
/// </summary>
internal static class StockIndex
{
    /// <summary>
    /// One segment in memory, numbered as a SegmentBuilder numbers it. Unlike ours, it has no doc values for a sort
    /// key that every record lacks.
    /// </summary>
    public static DirectoryReader Open(AccessPointTable points, IEnumerable<IndexDocument> documents)
    {
        var directory = new RAMDirectory();
        var config = new IndexWriterConfig(LuceneVersion.LUCENE_48, analyzer: null)
        {
            Codec = new Lucene46Codec(),
            RAMBufferSizeMB = 1024,
        };

        using (var writer = new IndexWriter(directory, config))
        {
            var analyzer = new RecordAnalyzer(points.Zones);
            foreach (var document in documents)
            {
                var row = new Term(FieldNames.Row, new BytesRef(FieldNames.RowTerm(document.RowId)));
                if (document.Record is { } record)
                {
                    var terms = new DocumentTerms(document, points.Zone(Zones.AnyWord));
                    analyzer.Analyze(record, terms);
                    writer.UpdateDocument(row, [.. terms.Fields(), .. DocValues(document, record)]);
                }
                else
                {
                    writer.DeleteDocuments(row);
                }
            }
        }

        return DirectoryReader.Open(directory);
    }

    private static List<Field> DocValues(IndexDocument document, IndexedRecord record)
    {
        List<Field> fields =
        [
            new NumericDocValuesField(FieldNames.Row, document.RowId),
            new NumericDocValuesField(FieldNames.Changed, document.Changed),
        ];

        byte[] scratch = [];
        foreach (var sortField in Enum.GetValues<SortField>())
        {
            var key = SortKey.Value(sortField, record, ref scratch).ToArray();
            if (key.Length > 0)
            {
                fields.Add(new SortedDocValuesField(FieldNames.Sort(sortField), new BytesRef(key)));
            }
        }

        return fields;
    }

    /// <summary>Gathers the terms of one document, as a token stream for each Lucene field.</summary>
    private sealed class DocumentTerms : ITermSink
    {
        private readonly Dictionary<string, ListedTokens> streams = [];
        private readonly FieldNames names;
        private readonly Zone anyWord;
        private readonly Dictionary<(string Field, string Word), int> weights = [];
        private string currentTag = "";

        public DocumentTerms(IndexDocument document, Zone anyWord)
        {
            this.anyWord = anyWord;
            names = FieldNames.Of(document.Database);
            AddKey(FieldNames.Row, FieldNames.RowTerm(document.RowId));
            AddKey(FieldNames.Database, Encoding.UTF8.GetBytes(document.Database));
        }

        public IEnumerable<Field> Fields()
        {
            foreach (var ((field, word), weight) in weights.OrderBy(entry => entry.Value))
            {
                Stream(field, hasPositions: true).Add(TermOf(word), position: Math.Min(weight, WordWeights.Most));
            }

            return streams.Select(stream => new Field(stream.Key, stream.Value, TypeOf(stream.Value)));
        }

        public void StartField(string tag) => currentTag = tag;

        public void Words(Zone zone, ReadOnlySpan<byte> words)
        {
            var positions = Encoding.UTF8.GetString(words)
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(variants => variants.Split((char)WordVariants.SamePosition))
                .ToList();
            if (zone.Name == Zones.TitleProper)
            {
                Weigh(zone, positions, WordWeights.ShareOfTitle(words));
                return;
            }

            var terms = positions.Select(variants => Array.ConvertAll(variants, TermOf));
            Stream(names[zone, TermList.Words], hasPositions: true).AddMarcField(terms);
            if (zone.PooledIn is not null)
            {
                Weigh(anyWord, positions, WordWeights.InPool(zone, currentTag, words));
            }
        }

        public void Key(Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original) =>
            AddKey(names[zone, list], key.ToArray());

        private static FieldType TypeOf(ListedTokens tokens) => new()
        {
            IsIndexed = true,
            IsTokenized = true,
            OmitNorms = true,
            IndexOptions = tokens.HasPositions ? IndexOptions.DOCS_AND_FREQS_AND_POSITIONS : IndexOptions.DOCS_ONLY,
        };

        private static byte[] TermOf(string word) => IndexKey.Fit(Encoding.UTF8.GetBytes(word)).ToArray();

        private void AddKey(string field, byte[] key) => Stream(field, hasPositions: false).AddMarcField([[key]]);

        private void Weigh(Zone zone, List<string[]> positions, int weight)
        {
            foreach (var word in positions.SelectMany(variants => variants))
            {
                var key = (names[zone, TermList.Words], word);
                weights[key] = weights.GetValueOrDefault(key) + weight;
            }
        }

        private ListedTokens Stream(string field, bool hasPositions)
        {
            if (!streams.TryGetValue(field, out var tokens))
            {
                tokens = new ListedTokens(hasPositions);
                streams[field] = tokens;
            }

            return tokens;
        }
    }
}
