using System.IO.Pipes;
using System.Runtime.Versioning;
using Catalog.Index.Files;

namespace Catalog.Storage.Tests;

[SupportedOSPlatform("linux")]
public sealed class FileTests : IDisposable
{
    private const UnixFileMode OwnerOfFile = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode OwnerOfFolder = OwnerOfFile | UnixFileMode.UserExecute;
    private const UnixFileMode OpenFolder = OwnerOfFolder | UnixFileMode.OtherRead | UnixFileMode.OtherExecute;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    private readonly TemporaryFolder folder;

    public FileTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "These are Linux's calls.");
        folder = new TemporaryFolder();
    }

    [Fact]
    public void A_renamed_file_keeps_its_identity()
    {
        var before = FileStatus.Of(folder.Write("old", "text"))!;

        File.Move(folder["old"], folder["new"]);

        Assert.Equal(before.Identity, FileStatus.Of(folder["new"])!.Identity);
    }

    [Fact]
    public void A_missing_file_has_no_status() => Assert.Null(FileStatus.Of(folder["missing"]));

    [Fact]
    public void A_folder_that_was_prepared_by_hand_is_closed_to_others()
    {
        File.SetUnixFileMode(folder.Path, OpenFolder);
        folder.Write("bathserver.json", "{}");

        PrivateFiles.CreateFolder(folder.Path);

        Assert.False(PrivateFiles.OthersMayEnter(folder.Path));
    }

    [Fact]
    public void A_folder_with_other_things_stays_open_and_the_stores_parts_are_closed()
    {
        File.SetUnixFileMode(folder.Path, OpenFolder);
        folder.Write("letter.txt", "Dear all");

        new Store(folder.Path).Dispose();

        Assert.True(PrivateFiles.OthersMayEnter(folder.Path));
        Assert.False(PrivateFiles.OthersMayEnter(folder["outbox"]));
    }

    [Fact]
    public void A_new_file_is_for_its_owner_alone()
    {
        PrivateFiles.CreateFile(folder["private"]);

        Assert.Equal(OwnerOfFile, File.GetUnixFileMode(folder["private"]));
    }

    [Fact]
    public void A_readable_file_in_a_closed_folder_is_not_open_to_all()
    {
        var path = folder.Write("readable", "text");
        File.SetUnixFileMode(path, OwnerOfFile | UnixFileMode.OtherRead);
        File.SetUnixFileMode(folder.Path, OwnerOfFolder);

        Assert.False(PrivateFiles.IsOpenToAll(path));
    }

    [Fact]
    public void A_pipe_that_nobody_reads_is_reported()
    {
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        pipe.Write("unread"u8);

        var fault = Assert.Throws<IOException>(() => Pipes.WaitUntilRead(pipe.SafePipeHandle, Patience));

        Assert.Contains("took nothing", fault.Message);
    }

    [Fact]
    public void A_pipe_whose_reader_has_gone_is_reported()
    {
        using var pipe = new AnonymousPipeServerStream(PipeDirection.Out);
        pipe.Write("unread"u8);
        pipe.DisposeLocalCopyOfClientHandle();

        var fault = Assert.Throws<IOException>(() => Pipes.WaitUntilRead(pipe.SafePipeHandle, Patience));

        Assert.Contains("left 6 bytes unread", fault.Message);
    }

    public void Dispose() => folder.Dispose();
}
