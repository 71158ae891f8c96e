using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Services.Sources;
using Catalog.Services.Sources.Live;
using Microsoft.Extensions.Time.Testing;

namespace Catalog.Services.Tests.Sources;

/// <summary>Which copies are delivered, and when a library system is asked for them.</summary>
public sealed class LiveAvailabilityTests : IDisposable
{
    private static readonly RecordKey Place = new("UNICORN", "", "");
    private static readonly Item First =
        new() { Barcode = "B1", Library = "MAIN", Location = "STACKS", CallNumber = "Q1" };
    private static readonly Item Second = First with { Barcode = "B2", CallNumber = "Q2" };
    private static readonly Item Third = First with { Barcode = "B3", CallNumber = "Q3" };

    private readonly TestCatalogue library = new();
    private readonly FakeTimeProvider clock = new();
    private readonly ScriptedSystem system = new();
    private readonly LiveAvailability live;

    public LiveAvailabilityTests()
    {
        library.Load(Records.Book(
            "r1",
            "245 00 $aTides",
            "926 __ $aMAIN$bSTACKS$cQ1$pB1",
            "926 __ $aMAIN$bSTACKS$cQ2$pB2",
            "852 __ $bMAIN",
            "866 __ $av.1"));
        live = new LiveAvailability([new LiveSource("ils", new SourceSettings(), Place, system, clock)]);
    }

    private View View => library.Catalogue.Unrestricted;

    private FoundRecord Stored => View.Fetch(Place with { Id = "r1" })!;

    public void Dispose()
    {
        live.Dispose();
        library.Dispose();
    }

    [Fact]
    public async Task The_reported_copies_take_the_place_of_the_stored_ones_and_serial_holdings_stay()
    {
        system.Report(Lent(First), Third);

        Assert.Equal("MAIN CHECKEDOUT Q1, MAIN STACKS Q3", await CopiesAsync());
        Assert.Single((await live.RefreshAsync(View, Stored)).Record.Serials);
    }

    [Fact]
    public async Task A_copy_that_is_stored_as_lent_shows_its_return()
    {
        library.Change(run => run.PutItem(null, new Item { Barcode = "B1", DueDate = "2027-01-01" }));
        system.Report(First);

        Assert.Equal("MAIN STACKS Q1", await CopiesAsync());
    }

    [Theory]
    [InlineData(false, "MAIN STACKS Q1")]
    [InlineData(true, "Main Library Floor 2 Q1")]
    public async Task The_stored_codes_stay_unless_the_report_is_in_the_exports_own_terms(bool hasCodes, string shown)
    {
        var named = First with { Library = "Main Library", Location = "Floor 2" };
        system.Answer = () => Task.FromResult<ReportedCopies?>(new([named], IsWhole: true, hasCodes));

        Assert.Equal(shown, await CopiesAsync());
    }

    [Theory]
    [InlineData("B1", "B2", "B3", "MAIN CHECKEDOUT Q1, MAIN STACKS Q3")]
    [InlineData(null, null, null, "MAIN CHECKEDOUT Q1")]
    [InlineData("B1", null, "B3", "MAIN CHECKEDOUT Q1")]
    [InlineData("71", "72", "73", "MAIN STACKS Q1")]
    public async Task A_copy_that_is_hidden_here_stays_hidden_whatever_the_report_has_for_barcodes(
        string? first, string? second, string? third, string shown)
    {
        Hide("B2");
        system.Report(
            Lent(First) with { Barcode = first }, Second with { Barcode = second }, Third with { Barcode = third });

        Assert.Equal(shown, await CopiesAsync());
    }

    [Fact]
    public async Task A_copy_that_was_hidden_on_another_record_or_that_the_report_hides_is_left_out()
    {
        library.Load(Records.Book("r2", "926 __ $aMAIN$bSTACKS$pB3"));
        Hide("B3");
        system.Report(First, Second with { Hidden = true }, Third);

        Assert.Equal("MAIN STACKS Q1", await CopiesAsync());
    }

    [Fact]
    public async Task A_shortened_report_takes_no_copy_away()
    {
        system.Answer = () => Task.FromResult<ReportedCopies?>(new([Lent(Second)], IsWhole: false, false));

        Assert.Equal("MAIN STACKS Q1, MAIN CHECKEDOUT Q2", await CopiesAsync());
    }

    [Fact]
    public async Task An_answer_is_kept_for_ten_seconds()
    {
        system.Report(First);
        await CopiesAsync();
        clock.Advance(TimeSpan.FromSeconds(9));
        await CopiesAsync();
        var questionsWithin = system.Questions;
        clock.Advance(TimeSpan.FromSeconds(2));

        await CopiesAsync();

        Assert.Equal((1, 2), (questionsWithin, system.Questions));
    }

    [Fact]
    public async Task Past_the_deadline_the_stored_copies_are_delivered_and_marked()
    {
        system.Answer = () => new TaskCompletionSource<ReportedCopies?>().Task;
        var waiting = live.RefreshAsync(View, Stored);
        Assert.False(waiting.IsCompleted);

        clock.Advance(TimeSpan.FromSeconds(1));

        var found = await waiting;
        Assert.Equal((2, true), (found.Record.Copies.Count, found.IsUnconfirmed));
        Assert.Contains("does not answer within 1 s", Assert.Single(live.Troubles));
    }

    [Fact]
    public async Task A_system_that_fails_is_left_alone_for_a_while_and_then_asked_again()
    {
        system.Answer = () => throw new SourceException("it is down");
        for (var i = 0; i < 10; i++)
        {
            await CopiesAsync();
        }

        Assert.Equal(3, system.Questions);
        system.Report(Third);
        clock.Advance(TimeSpan.FromSeconds(16));

        Assert.Equal("MAIN STACKS Q3", await CopiesAsync());
        Assert.Empty(live.Troubles);
    }

    [Fact]
    public async Task A_fault_that_nobody_foresaw_still_leaves_the_stored_copies()
    {
        system.Answer = () => throw new FormatException();

        Assert.Equal("MAIN STACKS Q1, MAIN STACKS Q2", await CopiesAsync());
        Assert.Contains("could not be read", Assert.Single(live.Troubles));
    }

    [Fact]
    public async Task A_system_that_never_has_the_copies_is_reported()
    {
        for (var i = 0; i < 5; i++)
        {
            Assert.Equal("MAIN STACKS Q1, MAIN STACKS Q2", await CopiesAsync());
            clock.Advance(TimeSpan.FromMinutes(1));
        }

        Assert.Contains("Check Sources:ils:Z3950Use", Assert.Single(live.Troubles));
    }

    [Fact]
    public async Task Nobody_is_asked_for_a_long_list_or_for_another_database()
    {
        library.Load([Records.Book("r1", "245 00 $aLaw")], new() { Database = "LAW" });

        await live.RefreshAsync(View, [.. Enumerable.Repeat(Stored, 11)]);
        await live.RefreshAsync(View, View.Fetch(new RecordKey("LAW", "", "r1"))!);

        Assert.Equal(0, system.Questions);
    }

    private static Item Lent(Item item) => item with { Status = Item.CheckedOut, DueDate = "2027-07-17" };

    private void Hide(string barcode) =>
        library.Change(run => run.PutItem(null, new Item { Barcode = barcode, Hidden = true }));

    private async Task<string> CopiesAsync()
    {
        var copies = (await live.RefreshAsync(View, Stored)).Record.Copies;
        return string.Join(", ", copies.Select(copy => $"{copy.Library} {copy.CurrentLocation} {copy.CallNumber}"));
    }

    private sealed class ScriptedSystem : ICopySource
    {
        private int questions;

        public Func<Task<ReportedCopies?>> Answer { get; set; } = () => Task.FromResult<ReportedCopies?>(null);

        public int Questions => questions;

        public void Report(params Item[] items) =>
            Answer = () => Task.FromResult<ReportedCopies?>(new(items, IsWhole: true, HasExportCodes: false));

        public Task<ReportedCopies?> FindAsync(string id, MarcRecord given, CancellationToken cancel)
        {
            Interlocked.Increment(ref questions);
            return Answer();
        }

        public void Dispose()
        {
        }
    }
}
