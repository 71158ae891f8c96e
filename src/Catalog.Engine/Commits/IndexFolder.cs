using Catalog.Engine.FlatPostings;
using Catalog.Engine.MappedFiles;
using Catalog.Marc;
using Lucene.Net.Index;

namespace Catalog.Engine.Commits;

/// <summary>The folder that holds an index, and what can be told of its last commit without opening that.</summary>
internal sealed class IndexFolder(string path)
{
    // Lucene finds a segment's codec by name, so ours has to be known before any commit is read.
    static IndexFolder() => FlatCodec.Register();

    public string Path => path;

    /// <summary>
    /// Whether a fault may come from a damaged file, which Lucene reports as whatever its bytes happen to break.
    /// </summary>
    public static bool IsDamage(Exception fault) => fault is not (
        OperationCanceledException or UnauthorizedAccessException or ObjectDisposedException or CatalogException);

    /// <param name="isGuarded">See <see cref="MappingGuard"/>.</param>
    public MappedDirectory OpenDirectory(bool isGuarded = false) => new(path, isGuarded);

    /// <summary>Null when there is no commit that can be read.</summary>
    public IndexState? ReadState()
    {
        try
        {
            using var directory = OpenDirectory();
            return IndexState.FromCommitData(LastCommitIn(directory).UserData);
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            return null;
        }
    }

    /// <summary>The files of the last commit that are missing or damaged. The caller holds the index lock.</summary>
    public List<string> DamagedFiles()
    {
        using var directory = OpenDirectory();
        var names = LastCommitIn(directory).GetFiles(directory, includeSegmentsFile: true);
        return [.. names.Where(name => !Checksums.IsSound(System.IO.Path.Combine(path, name)))];
    }

    /// <summary>Leaves the folder there and empty. The caller holds the index lock.</summary>
    public void Clear()
    {
        Directory.CreateDirectory(path);
        foreach (var file in Directory.GetFiles(path))
        {
            File.Delete(file);
        }
    }

    private static SegmentInfos LastCommitIn(MappedDirectory directory)
    {
        var commit = new SegmentInfos();
        commit.Read(directory);
        return commit;
    }
}
