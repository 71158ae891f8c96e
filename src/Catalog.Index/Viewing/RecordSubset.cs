using Catalog.Engine.Inversion;
using Catalog.Engine.Reading;
using Catalog.Index.Indexing;
using Catalog.Index.Storage;
using Lucene.Net.Index;

namespace Catalog.Index.Viewing;

/// <summary>
/// Some records in a small index of their own, in memory, so that searching them costs the same in a catalogue of any size.
/// </summary>
public sealed class RecordSubset : IDisposable
{
    private readonly HashSet<int> rowIds = [];

    internal RecordSubset(Catalogue catalogue, IEnumerable<StoredRecord> records)
    {
        List<SegmentBuilder> builders = [];
        foreach (var record in records)
        {
            if (builders is [] or [.., { IsFull: true }])
            {
                builders.Add(new SegmentBuilder(catalogue.AccessPoints));
            }

            builders[^1].Add(IndexDocuments.Of(catalogue.Store.Read(connection => RecordTable.WithHiddenItems(connection, record), isSmall: true)));
            rowIds.Add(record.Row.RowId);
        }

        Snapshot = new Snapshot(new MultiReader([.. builders.Select(builder => builder.Seal())]), long.MaxValue);
    }

    internal Snapshot Snapshot { get; }

    /// <summary>False for a record that was asked for, but is hidden or deleted.</summary>
    public bool Holds(int rowId) => rowIds.Contains(rowId);

    public void Dispose() => Snapshot.Dispose();
}
