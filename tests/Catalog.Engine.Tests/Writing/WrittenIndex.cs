using Catalog.Engine.Commits;
using Catalog.Engine.MappedFiles;
using Catalog.Engine.Schema;
using Catalog.Engine.Writing;
using Catalog.Index.AccessPoints;
using Lucene.Net.Index;

namespace Catalog.Engine.Tests.Writing;

/// <summary>An index in a temporary folder, written by our own inversion and codec.</summary>
internal sealed class WrittenIndex : IDisposable
{
    private readonly TemporaryFolder temporary = new();
    private readonly IndexThresholds thresholds;
    private readonly MappedDirectory directory;

    public WrittenIndex(IndexThresholds? thresholds = null)
    {
        this.thresholds = thresholds ?? IndexThresholds.Standard;
        Folder = new IndexFolder(temporary.Path);
        directory = Folder.OpenDirectory();
    }

    public static AccessPointTable Points { get; } = new();

    public IndexFolder Folder { get; }

    public IndexSession BeginSession() => Folder.ReadState() is { } state
        ? IndexSession.Append(Folder, state, Points, thresholds)
        : IndexSession.Create(Folder, "shape", Points, thresholds);

    /// <summary>Writes and commits in one session.</summary>
    /// <param name="merge">Whether the session ends with its last merge, as the indexer's do.</param>
    public void Write(IEnumerable<IndexDocument> documents, bool merge = false)
    {
        using var session = BeginSession();
        var cursor = 0L;
        foreach (var document in documents)
        {
            session.Add(document);
            cursor = document.Changed;
        }

        if (merge)
        {
            session.Merge();
        }

        session.Commit(cursor);
    }

    public DirectoryReader Open() => DirectoryReader.Open(directory);

    /// <summary>The documents of each segment, with the deleted ones.</summary>
    public int[] SegmentSizes()
    {
        using var reader = Open();
        return [.. reader.Leaves.Select(leaf => leaf.Reader.MaxDoc)];
    }

    public void AssertPassesCheckIndex()
    {
        using var report = new StringWriter();
        var status = new CheckIndex(directory) { InfoStream = report }.DoCheckIndex();
        Assert.True(status.Clean, report.ToString());
    }

    public void Dispose()
    {
        directory.Dispose();
        temporary.Dispose();
    }
}
