using Catalog.Engine.Commits;
using Catalog.Engine.Tests.Writing;

namespace Catalog.Engine.Tests.Commits;

public sealed class LastCommitTests : IDisposable
{
    private readonly WrittenIndex index = new();
    private readonly LastCommit lastCommit;

    public LastCommitTests()
    {
        index.Write(Documents.Numbered(2));
        lastCommit = new LastCommit(index.Folder);
    }

    public void Dispose()
    {
        lastCommit.Dispose();
        index.Dispose();
    }

    [Fact]
    public void There_is_nothing_to_take_before_the_first_refresh() => Assert.Null(lastCommit.TryTake());

    [Fact]
    public void A_refresh_without_a_new_commit_keeps_the_snapshot()
    {
        lastCommit.Refresh();
        using var earlier = lastCommit.TryTake();

        lastCommit.Refresh();

        using var later = lastCommit.TryTake();
        Assert.Same(earlier, later);
    }

    [Fact]
    public void A_refresh_moves_to_a_new_commit_and_leaves_a_taken_snapshot_readable()
    {
        lastCommit.Refresh();
        using var earlier = lastCommit.TryTake()!;
        index.Write(Documents.Numbered(1, first: 3), merge: true);

        lastCommit.Refresh();

        using var later = lastCommit.TryTake()!;
        Assert.True(earlier.IsOutdated);
        Assert.Equal([1, 2], IndexContents.RowIds(earlier.Reader));
        Assert.Equal([1, 2, 3], IndexContents.RowIds(later.Reader));
    }

    [Fact]
    public void A_rebuilt_index_with_the_same_file_names_is_read_anew()
    {
        lastCommit.Refresh();
        index.Folder.Clear();
        index.Write(Documents.Numbered(2, first: 7));

        lastCommit.Refresh();

        using var snapshot = lastCommit.TryTake()!;
        Assert.Equal([7, 8], IndexContents.RowIds(snapshot.Reader));
    }

    [Fact]
    public void A_refresh_that_fails_keeps_the_earlier_commit()
    {
        lastCommit.Refresh();
        index.Folder.Clear();

        Assert.True(IndexFolder.IsDamage(Assert.ThrowsAny<Exception>(lastCommit.Refresh)));

        using var snapshot = lastCommit.TryTake()!;
        Assert.Equal([1, 2], IndexContents.RowIds(snapshot.Reader));
    }
}
