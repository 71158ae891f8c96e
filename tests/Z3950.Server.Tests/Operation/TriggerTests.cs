using System.Globalization;
using static Z3950.Server.Tests.Operation.Operator;

namespace Z3950.Server.Tests.Operation;

public sealed class TriggerTests : IDisposable
{
    private readonly TestSite site = new TestSite().Load(Book("17"), Book("18"));

    public void Dispose() => site.Dispose();

    [Fact]
    public void A_changed_record_has_one_row_of_its_number_and_the_time_until_it_is_published()
    {
        site.ExportChanges();
        var before = DateTime.UtcNow.AddSeconds(-1);
        site.Load(Book("18", "Edited"));
        site.Run("hide", "18");

        var rows = site.Run("publish", "triggers", "--format", "aleph").Output;

        Assert.Matches(@"^000000018[0-9]{15}\n$", rows);
        var stamp = DateTime.ParseExact(rows[9..24], "yyyyMMddHHmmssf", CultureInfo.InvariantCulture);
        Assert.InRange(stamp, before, DateTime.UtcNow);
        site.ExportChanges();
        Assert.Equal("doc_number,timestamp", site.Run("publish", "triggers").Output.Trim());
    }

    [Fact]
    public void An_authority_record_is_named_by_its_id()
    {
        site.ExportChanges();
        site.Load(Records.Of("nz ", "sh85", "150 __ $aSea"));

        Assert.EndsWith(",AUTHORITY,,sh85", site.Run("publish", "triggers", "--with-ids").Output.Trim());
    }

    [Fact]
    public void Before_the_first_extract_the_command_says_why_there_are_none() =>
        Assert.Contains("needs no triggers", site.Run("publish", "triggers").Errors);
}
