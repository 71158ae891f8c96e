using System.Runtime.Versioning;
using static Z3950.Server.Tests.Operation.Operator;

namespace Z3950.Server.Tests.Operation;

[UnsupportedOSPlatform("windows")]
public sealed class OutputTests : IDisposable
{
    private static readonly string[] ToRecipient = ["publish", "export", "--recipient", "union", "--output"];

    private readonly TestSite site = new TestSite().Load(Book("a"), Book("b"));

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("\"$@\" | false; exit ${PIPESTATUS[0]}")]
    [InlineData("\"$@\" | dd bs=1 count=1; exit ${PIPESTATUS[0]}")]
    [InlineData("\"$@\" > /dev/full")]
    public void An_output_that_was_not_taken_leaves_the_recipient_where_it_was(string script)
    {
        var result = site.Shell(script, [.. ToRecipient, "-"]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("not delivered", result.Errors);
        Assert.Equal("a b", site.ExportChanges());
    }

    [Theory]
    [InlineData("export")]
    [InlineData("profile export")]
    [InlineData("sdi export --json")]
    public void Every_export_fails_on_a_broken_pipe(string command)
    {
        // The reader has ended before the program starts.
        var result = site.Shell("exec > >(true); wait $!; \"$@\"", command.Split(' '));

        Assert.Equal(2, result.ExitCode);
    }

    [Fact]
    public void A_file_that_is_replaced_keeps_its_mode()
    {
        var path = site.Folder.Write("union.mrc", "old");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);

        site.Run([.. ToRecipient, path]);

        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
        Assert.Contains("Tides", File.ReadAllText(path));
    }

    [Fact]
    public void A_named_pipe_is_written_to_and_not_replaced()
    {
        var result = site.Shell(
            "mkfifo pipe; timeout 60 cat pipe & \"$@\" >&2 && wait && test -p pipe", [.. ToRecipient, "pipe"]);

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("Tides", result.Output);
    }

    [Fact]
    public void Standard_output_in_a_file_follows_and_precedes_what_others_write()
    {
        var result = site.Shell("{ echo before; \"$@\"; echo after; } > all; cat all", "export", "--format", "text");

        Assert.Matches(@"(?s)^before\n=LDR.*Tides.*\nafter\n$", result.Output);
    }

    [Fact]
    public void The_summary_stays_out_of_records_that_go_to_dev_stdout()
    {
        var result = site.Run([.. ToRecipient, "/dev/stdout"]);

        Assert.DoesNotContain("Wrote", result.Output);
        Assert.Contains("Wrote 2 records", result.Errors);
    }

    [Theory]
    [InlineData("2999-01-01")]
    [InlineData("now")]
    public void A_since_that_skips_changes_does_not_move_the_recipient(string since)
    {
        site.ExportChanges();
        site.Load(Book("c"));
        site.Run("publish", "export", "--output", "all.mrc");

        var result = site.Run([.. ToRecipient, "-", "--since", since == "now" ? $"{DateTime.UtcNow:O}" : since]);

        Assert.Contains("has not moved", result.Errors);
        Assert.Equal("c", site.ExportChanges());
    }

    [Fact]
    public void The_store_is_never_an_output()
    {
        Assert.Equal(2, site.Try("export", "--output", site.StoreFile()).ExitCode);
        Assert.Equal(2, site.StoredHits());
    }
}
