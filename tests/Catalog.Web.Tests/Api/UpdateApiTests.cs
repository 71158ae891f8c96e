using System.Net;
using static System.Net.HttpStatusCode;

namespace Catalog.Web.Tests.Api;

/// <summary>The tests share a server, in which each has a record and an item of its own.</summary>
public sealed class UpdateApiTests(UpdateApiTests.Server server) : IClassFixture<UpdateApiTests.Server>
{
    private const string Token = "sesame";

    /// <summary>A word that only this test's record has. It is also its item's barcode.</summary>
    private readonly string word = $"w{Guid.NewGuid():N}";

    /// <summary>The record's id has a slash, which the address has to escape.</summary>
    private string Record => $"=LDR  00000nam a2200000 a 4500\n=001  {word}/1\n=245  00$aTides {word}\n";

    private string RecordPath => $"records/UNICORN/{word}%2F1";

    private string ItemPath => $"items/{word}";

    [Fact]
    public void It_is_off_without_a_token()
    {
        using var site = new TestSite().Start();

        Assert.Equal(NotFound, Send(site, HttpMethod.Put, "records", Record, token: "").Status);
    }

    [Fact]
    public void A_wrong_token_is_refused() =>
        Assert.Equal(Unauthorized, Send(server.Site, HttpMethod.Put, "records", Record, token: "guess").Status);

    [Fact]
    public void A_new_record_is_found_at_once()
    {
        Expect(Created, "added", Put(RecordPath, Record));

        Assert.Contains("Tides", Found());
    }

    [Fact]
    public void A_record_whose_id_another_title_has_is_answered_with_its_own()
    {
        Put(RecordPath, Record);

        var vendors = Record.Replace("=245  00$aTides", "=003  VENDOR\n=245  00$aMarketing");

        Expect(Created, $"\"id\":\"{word}/1-VENDOR\"", Put(RecordPath, vendors));
    }

    [Fact]
    public void A_load_of_records_is_answered_with_its_report()
    {
        Put(RecordPath, Record);

        Expect(OK, "\"unchanged\":1", Put("records", Record));
    }

    [Fact]
    public void A_loan_shows_at_once()
    {
        AddRecordAndItem();

        Expect(OK, "updated", Put(ItemPath, """{"due_date": "2027-01-31"}"""));

        Assert.Contains("CHECKEDOUT", Found());
    }

    [Fact]
    public void A_null_due_date_ends_a_loan()
    {
        AddRecordAndItem();
        Put(ItemPath, """{"due_date": "2027-01-31"}""");

        Put(ItemPath, """{"due_date": null}""");

        Assert.Contains("STACKS", Found());
    }

    [Theory]
    [InlineData("""{"colour": "red"}""", "colour is no field")]
    [InlineData("""{"due_date": "soon"}""", "no date")]
    [InlineData("""{"note": ["a"]}""", "note must be text")]
    [InlineData("""{"barcode": "other"}""", "not the one in the address")]
    [InlineData("""{"note": "\ud800"}""", "one JSON object in UTF-8")]
    [InlineData("[]", "one JSON object in UTF-8")]
    [InlineData("{", "error")]
    public void A_bad_item_says_why(string body, string reason)
    {
        AddRecordAndItem();

        Expect(BadRequest, reason, Put(ItemPath, body));
    }

    [Fact]
    public void An_unknown_item_needs_a_record() => Expect(BadRequest, "no item 8", Put("items/8", "{}"));

    [Theory]
    [InlineData("records/UNICORN/b", "the id b")]
    [InlineData("records/UNICRON/{0}%2F1", "no database")]
    [InlineData("records?database=UNICRON", "no database")]
    [InlineData("records/AUTHORITY/{0}%2F1", "not a database for bibliographic")]
    public void A_record_at_the_wrong_address_says_why(string path, string reason) =>
        Expect(BadRequest, reason, Put(string.Format(path, word), Record));

    [Theory]
    [InlineData("records", "cannot be loaded")]
    [InlineData("records/UNICORN/a", "no record")]
    public void A_body_that_is_no_record_says_why(string path, string reason) =>
        Expect(BadRequest, reason, Put(path, "hello"));

    [Fact]
    public void Another_method_is_refused() =>
        Expect(MethodNotAllowed, "error", Send(server.Site, HttpMethod.Get, ItemPath));

    [Fact]
    public void A_holdings_record_is_deleted_by_its_own_id()
    {
        Put(RecordPath, Record);
        var holdings = $"=LDR  00000ny  a2200000 a 4500\n=001  h\n=004  {word}/1\n=852  00$bLAW\n";
        Assert.Equal(Created, Put("records/UNICORN/h", holdings).Status);

        Expect(OK, "deleted", Delete("records/UNICORN/h?holdings=true"));
    }

    [Fact]
    public void A_deleted_item_goes_at_once()
    {
        AddRecordAndItem();

        Expect(OK, "deleted", Delete(ItemPath));

        Assert.DoesNotContain("MAIN", Found());
    }

    [Fact]
    public void A_deleted_record_goes_at_once()
    {
        Put(RecordPath, Record);

        Expect(OK, "deleted", Delete(RecordPath));

        Assert.DoesNotContain("Tides", Found());
    }

    [Fact]
    public void Deleting_a_record_twice_is_no_fault()
    {
        Put(RecordPath, Record);
        Delete(RecordPath);

        Expect(OK, "not_found", Delete(RecordPath));
    }

    private static void Expect(HttpStatusCode status, string partOfBody, Answer answer)
    {
        Assert.Contains(partOfBody, answer.Body);
        Assert.Equal(status, answer.Status);
    }

    private static Answer Send(TestSite site, HttpMethod method, string path, string body = "", string token = Token)
    {
        using var request = new HttpRequestMessage(method, $"/api/{path}") { Content = new StringContent(body) };
        request.Headers.Authorization = new("Bearer", token);
        using var response = site.Http.Send(request);
        using var reader = new StreamReader(response.Content.ReadAsStream());
        return new Answer(response.StatusCode, reader.ReadToEnd());
    }

    private Answer Put(string path, string body) => Send(server.Site, HttpMethod.Put, path, body);

    private Answer Delete(string path) => Send(server.Site, HttpMethod.Delete, path);

    private void AddRecordAndItem()
    {
        Put(RecordPath, Record);
        var item = $$"""{"record": "{{word}}/1", "library": "MAIN", "location": "STACKS", "copy": 1}""";
        Assert.Equal(Created, Put(ItemPath, item).Status);
    }

    /// <summary>The text of this test's record, as SRU delivers it.</summary>
    private string Found() => server.Site.Xml($"/sru/UNICORN?query={word}").Value;

    public sealed class Server : IDisposable
    {
        internal TestSite Site { get; } = new TestSite($"Api:Token={Token}").Start();

        public void Dispose() => Site.Dispose();
    }

    private sealed record Answer(HttpStatusCode Status, string Body);
}
