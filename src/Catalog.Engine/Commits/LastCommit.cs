using Catalog.Engine.MappedFiles;
using Catalog.Engine.Reading;
using Lucene.Net.Index;

namespace Catalog.Engine.Commits;

/// <summary>
/// Keeps a folder's last commit open as a <see cref="Snapshot"/>. Any number of threads may take it, while one at a
/// time refreshes or disposes it.
/// </summary>
/// <param name="isGuarded">See <see cref="MappingGuard"/>.</param>
internal sealed class LastCommit(IndexFolder folder, bool isGuarded = false) : IDisposable
{
    private readonly MappedDirectory directory = folder.OpenDirectory(isGuarded);
    private volatile OpenCommit? current;

    public bool IsOpen => current is not null;

    /// <summary>The snapshot, which the caller disposes. Null when none is open, or it has just been closed.</summary>
    public Snapshot? TryTake()
    {
        var commit = current;
        return commit is not null && commit.Reader.TryIncRef() ? commit.Snapshot : null;
    }

    /// <summary>Moves on to the last commit. If that cannot be opened it throws, and keeps the earlier one.</summary>
    public void Refresh()
    {
        var earlier = current;
        var reader = OpenIfChanged(earlier);
        if (reader is null)
        {
            return;
        }

        var state = IndexState.FromCommitData(reader.IndexCommit.UserData);
        current = new OpenCommit(reader, new Snapshot(reader, state.Cursor), state.Build);
        if (earlier is not null)
        {
            earlier.Snapshot.IsOutdated = true;
            earlier.Snapshot.Dispose();
        }
    }

    /// <inheritdoc cref="MappedDirectory.LetGoOfChangingFiles"/>
    public List<string> LetGoOfChangingFiles() => directory.LetGoOfChangingFiles();

    public void Dispose()
    {
        current?.Snapshot.Dispose();
        current = null;
        directory.Dispose();
    }

    private DirectoryReader? OpenIfChanged(OpenCommit? earlier)
    {
        // A rebuilt index may use the old one's file names, so segments are shared only within one build.
        if (earlier is not null && folder.ReadState()?.Build == earlier.Build)
        {
            return DirectoryReader.OpenIfChanged(earlier.Reader);
        }

        return DirectoryReader.Open(directory);
    }

    private sealed record OpenCommit(DirectoryReader Reader, Snapshot Snapshot, string Build);
}
