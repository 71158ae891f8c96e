using System.Text.RegularExpressions;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Marc.Writing;
using Catalog.Services.Sources;
using Z3950.Ber.Client;
using Z3950.Ber.Messages;
using Z3950.Server.LiveCopies;
using static Z3950.Server.Tests.Operation.Operator;

namespace Z3950.Server.Tests.Sources;

/// <summary>Our Z39.50 client, against YAZ's test server and against another BathServer.</summary>
public class Z3950CopySourceTests
{
    /// <summary>The 001 of yaz-ztest's first record. A search for a number there finds that many records.</summary>
    private const string FirstOfYaz = "11224466";

    private static readonly RecordPreparer Preparer = new(new ItemSettings());

    [Fact]
    public async Task The_copies_in_an_OPAC_record_of_YAZ_are_read_and_only_for_the_right_title()
    {
        var port = Ports.Free();
        using var server = new BackgroundTool("yaz-ztest", port, "-T", $"tcp:127.0.0.1:{port}");
        using var source = SourceAt($"tcp:127.0.0.1:{port}/Default");

        var copy = Assert.Single((await FindAsync(source, FirstOfYaz))!.Items);

        Assert.Equal(("1226176", true), (copy.Barcode, copy.IsAvailable));
        Assert.Null(await FindAsync(source, "3"));
    }

    [Fact]
    public async Task A_database_that_YAZ_does_not_have_is_reported_with_its_diagnostic()
    {
        var port = Ports.Free();
        using var server = new BackgroundTool("yaz-ztest", port, "-T", $"tcp:127.0.0.1:{port}");
        using var source = SourceAt($"127.0.0.1:{port}/nonesuch");

        var fault = await Assert.ThrowsAsync<SourceException>(() => FindAsync(source, FirstOfYaz));

        Assert.Contains("search in nonesuch for Use attribute 12, with diagnostic 109", fault.Message);
    }

    [Fact]
    public async Task Item_fields_are_read_over_one_connection_which_is_opened_again_after_a_restart()
    {
        using var ils = new TestSite().Load(Books(1, 2)).Start();
        using var source = SourceAt($"127.0.0.1:{ils.Port}/UNICORN", new() { Z3950Syntax = CopySyntax.Marc });
        await FindAsync(source, "r1");
        await FindAsync(source, "r2");
        ils.Stop();
        var inits = Regex.Count(ils.Log, @"\binit\b", RegexOptions.IgnoreCase);
        ils.Start();

        var copies = await FindAsync(source, "r1");

        Assert.Equal((1, true, "QA1"), (inits, copies!.HasExportCodes, Assert.Single(copies.Items).CallNumber));
    }

    [Fact]
    public async Task The_sign_in_is_sent_and_a_refusal_or_a_wrong_port_is_explained()
    {
        using var ils = new TestSite("Access:RequireLogin=true").Load(Books(1, 1));
        ils.Run("patron", "import", ils.Table("id,password", "ann,open-sesame"));
        var address = $"127.0.0.1:{ils.Start().Port}/UNICORN";
        using var known = SourceAt(address, new() { Z3950User = "ann", Z3950Password = "open-sesame" });
        using var unknown = SourceAt(address);
        using var nowhere = SourceAt($"127.0.0.1:{Ports.Free()}/UNICORN");

        Assert.NotNull(await FindAsync(known, "r1"));
        Assert.Contains("Check Z3950User", (await Record.ExceptionAsync(() => FindAsync(unknown, "r1")))!.Message);
        Assert.Contains("cannot be reached", (await Record.ExceptionAsync(() => FindAsync(nowhere, "r1")))!.Message);
    }

    [Theory]
    [InlineData("ils.example.org")]
    [InlineData("ils.example.org:99999/biblios")]
    [InlineData("https://ils.example.org/sru")]
    public void A_malformed_address_is_refused_by_its_setting(string address) =>
        Assert.Contains("Sources:ils:Z3950 must be", Assert.Throws<CatalogException>(() => SourceAt(address)).Message);

    [Theory]
    [InlineData(true, null, "RESERVE", "RESERVE", null)]
    [InlineData(false, "2027-07-17T23:59:00", null, "CHECKEDOUT", "2027-07-17")]
    [InlineData(false, "07/17/2027", null, "CHECKEDOUT", "2027-07-17")]
    [InlineData(false, "03/04/2027", null, "CHECKEDOUT", null)]
    [InlineData(false, null, "Checked out", "CHECKEDOUT", null)]
    [InlineData(false, "2020-01-01", "Declared lost", "MISSING", null)]
    [InlineData(false, null, null, "UNAVAILABLE", null)]
    public void An_OPAC_records_words_give_the_status(
        bool isAvailable, string? date, string? temporaryLocation, string status, string? dueDate)
    {
        var circulation = new Circulation(isAvailable, date, "BOOK", null, "B1", temporaryLocation);
        var holding = new OpacHolding("MAIN", "STACKS", "Q1", null, null, null, circulation);
        var record = new RetrievedRecord(Iso2709Writer.ToBytes(Records.Book("r1", "245 00 $aTides")), [holding]);

        var copy = Assert.Single(RetrievedCopies.Of(record, Wanted("r1", Book("r1")), Preparer)!.Items);

        Assert.Equal((isAvailable, status, dueDate), (copy.IsAvailable, copy.CurrentLocation, copy.DueDate));
    }

    [Theory]
    [InlineData("7", "2027-07-17")]
    [InlineData("8", null)]
    public void Kohas_item_fields_count_only_if_the_record_has_the_stored_biblionumber(string number, string? dueDate)
    {
        static MarcRecord Koha(string number, string loan) => Records.Book(
            "555", "245 00 $aTides", "942 __ $cBK", $"952 __ $aCPL$bCPL$oQ1$pB1$yBK{loan}", $"999 __ $c{number}$d1");
        var wanted = Wanted("555-n7", Koha("7", loan: ""));
        var retrieved = new RetrievedRecord(Iso2709Writer.ToBytes(Koha(number, "$q2027-07-17")), Holdings: []);

        var copies = RetrievedCopies.Of(retrieved, wanted, Preparer);

        Assert.Equal(["555", "7", "555-n7"], wanted.Terms);
        Assert.Equal(dueDate, copies?.Items[0].DueDate);
    }

    private static WantedTitle Wanted(string id, MarcRecord record) => new(id, Preparer.Prepare(record));

    private static Z3950CopySource SourceAt(string address, SourceSettings? settings = null)
    {
        settings ??= new SourceSettings();
        settings.Z3950 = address;
        return new Z3950CopySource("ils", settings, Preparer);
    }

    private static Task<ReportedCopies?> FindAsync(Z3950CopySource source, string id) =>
        source.FindAsync(id, Book(id), TestContext.Current.CancellationToken);
}
