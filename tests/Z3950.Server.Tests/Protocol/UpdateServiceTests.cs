using System.Text;
using Catalog.Index.Storage;
using Catalog.Marc;
using Catalog.Marc.Writing;
using Catalog.Services.Access;
using Z3950.Ber.Coding;
using Z3950.Ber.Messages;
using Z3950.Server.Protocol;
using Z3950.Server.Protocol.Services;
using static Testing.Records;
using static Testing.Wire;
using static Testing.WireTasks;

namespace Z3950.Server.Tests.Protocol;

/// <summary>The updates that no ordinary client can be made to send, and what each leaves in the catalogue.</summary>
public sealed class UpdateServiceTests : IDisposable
{
    private const int Replace = 2;
    private const int Delete = 3;
    private const int ElementUpdate = 4;
    private const int SpecialUpdate = 5;

    private static readonly Patron Administrator = new("boss") { IsAdmin = true };
    private static readonly byte[] Fresh = Bytes(Book("fresh", "245 00 $aFresh"));
    private static readonly byte[] Old = Bytes(Book("old", "245 00 $aChanged"));
    private static readonly byte[] InsertFresh = Parameters(CurrentUpdate, UpdateValue(Insert, [Supplied(Fresh)]));

    private readonly TestTarget target = new(Book("old", "245 00 $aOld"));

    public static TheoryData<byte[], Condition> RefusedRequests => new()
    {
        { Request("9.4", Parameters("9.4", Group(1))), Condition.UnsupportedExtendedService },
        { Request(CurrentUpdate, InsertFresh, function: 3), Condition.InvalidTaskFunction },
        { Request(CurrentUpdate, InsertFresh, waitAction: 9), Condition.InvalidWaitAction },
        { Request(CurrentUpdate, parameters: null), Condition.MissingTaskParameter },
        { Request(CurrentUpdate, Parameters("9.4", Group(1))), Condition.InvalidTaskParameters },
        { Request(Admin, InsertFresh), Condition.InvalidTaskParameters },
        { Update(Insert), Condition.MissingTaskParameter },
        { Update(ElementUpdate, Supplied(Fresh)), Condition.InvalidTaskAction },
        { Update(Insert, [.. Enumerable.Repeat(Supplied([]), 1001)]), Condition.TooManyRecordsInTask },
        { Update(Insert, Supplied(Fresh, Group(2, Text(2, "v7")))), Condition.UnsupportedTaskParameter },
        {
            Request(CurrentUpdate, Parameters(CurrentUpdate, UpdateValue(Insert, [Supplied(Fresh)], Group(5)))),
            Condition.UnsupportedTaskParameter
        },
    };

    public static TheoryData<byte[], string> FailingRecords => new()
    {
        { Update(Insert, Supplied(Old)), "There is already a record old" },
        { Update(Replace, Supplied(Fresh)), "There is no record fresh" },
        { Update(Delete, Supplied(Fresh)), "There is no record fresh" },
        { Update(Delete, Supplied(Fresh, RecordId("old"))), "the record's own id is fresh" },
        { Update(Replace, Supplied(Fresh, RecordId("old"))), "the record's own id is fresh" },
        { Update(Replace, Supplied("void"u8.ToArray(), RecordId("old"))), "cannot be read" },
        { Update(Replace, Supplied([], RecordId("old"))), "cannot be read" },
        { Update(Replace, Supplied(Old[..30])), "cannot be read" },
        { Update(SpecialUpdate, Supplied([.. Old, .. Fresh])), "several records" },
        { Update(Insert, Supplied(Bytes(Of("nz ", "fresh", "100 1_ $aName")))), "not a database for authority" },
        { Update(SpecialUpdate, Supplied(Bytes(Of("dam", "fresh", "245 00 $aGone")))), "marked as deleted" },
    };

    [Theory]
    [MemberData(nameof(RefusedRequests))]
    public void A_request_that_is_not_served_gets_its_diagnostic(byte[] request, Condition condition)
    {
        Assert.Equal(condition, Bib1.RefusalOf(() => Answer(request)).Condition);
        Assert.Null(TitleOf("fresh"));
    }

    [Theory]
    [MemberData(nameof(FailingRecords))]
    public void A_record_that_fails_says_why_and_changes_nothing(byte[] request, string reason)
    {
        Assert.Contains(reason, Assert.Single(Answer(request).Failures).AdditionalInformation);
        Assert.Equal("Old", TitleOf("old"));
        Assert.Null(TitleOf("fresh"));
    }

    [Fact]
    public void Each_of_several_records_succeeds_or_fails_by_itself()
    {
        var response = Answer(Update(Insert, Supplied(Old), Supplied(Fresh)));

        Assert.Equal([null, "fresh"], response.Package!.Results.Select(result => result.Id));
        Assert.StartsWith("Record 1 of 2: ", Assert.Single(response.Failures).AdditionalInformation);
        Assert.Equal("Fresh", TitleOf("fresh"));
    }

    [Fact]
    public void A_record_without_a_001_takes_the_id_of_the_request()
    {
        var record = new MarcRecord(Book("x").Leader, [Line("245 00 $aNameless")]);

        var response = Answer(Update(Insert, Supplied(Bytes(record), RecordId("given"))));

        Assert.Equal("Nameless", TitleOf("given"));
        Assert.Contains("had no 001", response.Package!.Results[0].Receipt);
    }

    [Theory]
    [InlineData(Replace)]
    [InlineData(Delete)]
    public void Another_title_with_the_same_001_leaves_the_stored_one_alone(int action)
    {
        var response = Answer(Update(action, Supplied(Bytes(Book("old", "003 VENDOR", "245 00 $aUnrelated")))));

        Assert.Single(response.Failures);
        Assert.Equal("Old", TitleOf("old"));
    }

    [Fact]
    public void Another_title_with_the_same_001_is_inserted_under_an_id_that_the_client_is_told()
    {
        var response = Answer(Update(Insert, Supplied(Bytes(Book("old", "003 VENDOR", "245 00 $aUnrelated")))));

        Assert.Equal("Unrelated", TitleOf(response.Package!.Results[0].Id!));
        Assert.Equal("Old", TitleOf("old"));
    }

    [Fact]
    public void A_repair_is_reported_with_the_record()
    {
        var latin1 = Encoding.Latin1.GetString(Bytes(Book("cafe", "245 00 $aCafe noir"))).Replace("Cafe", "Café");

        var result = Answer(Update(Insert, Supplied(Encoding.Latin1.GetBytes(latin1)))).Package!.Results[0];

        Assert.Matches("(?s)^cafe added\n.*encoding", result.Receipt);
    }

    [Fact]
    public void A_holdings_record_is_inserted_and_deleted_apart_from_its_title()
    {
        var holdings = Supplied(Bytes(Of("ny ", "old", "852 __ $bMAIN", "866 _0 $av.1-9")));

        Assert.Equal("old added", Answer(Update(Insert, holdings)).Summary);
        Assert.Equal("old deleted", Answer(Update(Delete, holdings)).Summary);
        Assert.Equal("Old", TitleOf("old"));
    }

    [Fact]
    public void No_package_is_sent_if_none_is_wanted() =>
        Assert.Null(Answer(Request(CurrentUpdate, InsertFresh, waitAction: 4)).Package);

    [Fact]
    public void An_update_is_in_the_staff_log()
    {
        Answer(Update(Replace, Supplied(Old)));

        var entry = Assert.Single(target.Desk.LogFor(Administrator, long.MaxValue, count: 9)!);
        Assert.Equal("boss update UNICORN old updated", $"{entry.Who} {entry.Action} {entry.Subject}");
    }

    [Fact]
    public void Many_updates_do_not_push_other_deeds_out_of_the_staff_log()
    {
        target.Catalogue.Store.Write(connection =>
        {
            StaffLog.Add(connection, StaffAction.By(Administrator, StaffLog.Upload, "file"));
            for (var count = 0; count <= StaffLog.MostKept; count++)
            {
                StaffLog.Add(connection, StaffAction.By(Administrator, StaffLog.Update, "record"));
            }
        });

        var log = target.Desk.LogFor(Administrator, long.MaxValue, int.MaxValue)!;
        Assert.Equal(StaffLog.MostKept + 1, log.Count);
        Assert.Equal(StaffLog.Upload, log[^1].Action);
    }

    [Fact]
    public void A_damaged_update_is_answered_or_refused()
    {
        var answered = 0;

        // None of these replacements finds its record, which keeps the test quick.
        Fuzzing.Run([Update(Replace, Supplied(Fresh, RecordId("fresh")))], [[0], [0xFF], [0x1E], [0x1F]], input =>
        {
            try
            {
                ResponseWriter.Write(Answer(input)).Dispose();
                answered++;
            }
            catch (Exception fault) when (fault is BerException || DiagnosticException.Of(fault) is not null)
            {
                // A refusal is as good as an answer.
            }
        });

        Assert.NotEqual(0, answered);
    }

    public void Dispose() => target.Dispose();

    private static byte[] Bytes(MarcRecord record) => Iso2709Writer.ToBytes(record);

    private TaskResponse Answer(byte[] message)
    {
        using var session = target.OpenSession(new Z3950Settings { Update = true });
        session.Visitor = session.Visitor with { Patron = Administrator };
        var request = RequestReader.Read(message, new BerLimits(Size: 1 << 19, Depth: 100)) as TaskRequest
            ?? throw new BerException("The message asks for no task.");
        return UpdateService.Answer(session, request, target.Desk, TestContext.Current.CancellationToken);
    }

    private string? TitleOf(string id) =>
        target.Catalogue.Unrestricted.Fetch(new RecordKey("UNICORN", "", id))?.Record.Description.First("245")?.Text;
}
