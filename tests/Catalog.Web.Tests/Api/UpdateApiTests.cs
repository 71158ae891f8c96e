namespace Catalog.Web.Tests.Api;

public sealed class UpdateApiTests : IDisposable
{
    private const string Tides = "=LDR  00000nam a2200000 a 4500\n=001  a/1\n=245  00$aTides\n";

    private readonly TestSite site = new();

    public void Dispose() => site.Dispose();

    [Fact]
    public void It_is_off_without_a_token()
    {
        site.Start();
        Assert.StartsWith("404", Send("PUT records", Tides, token: ""));
    }

    [Fact]
    public void A_change_shows_at_once_and_a_bad_one_says_why()
    {
        site.Settings.Add("Api:Token=sesame");
        site.Start();
        Assert.StartsWith("401", Send("PUT records", Tides, token: "guess"));
        Assert.Matches("^201.*added", Send("PUT records/UNICORN/a%2F1", Tides));
        Assert.Matches("^200.*\"unchanged\":1", Send("PUT records", Tides));
        Assert.StartsWith("201", Send("PUT items/7", """{"record": "a/1", "library": "MAIN", "location": "STACKS", "copy": 1}"""));
        Assert.Matches("^200.*updated", Send("PUT items/7", """{"due_date": "2027-01-31"}"""));
        Assert.Contains("CHECKEDOUT", Found());
        Send("PUT items/7", """{"due_date": null}""");
        Assert.Contains("STACKS", Found());

        Assert.Matches("^400.*colour is no field", Send("PUT items/7", """{"colour": "red"}"""));
        Assert.Matches("^400.*no date", Send("PUT items/7", """{"due_date": "soon"}"""));
        Assert.Matches("^400.*no item 8", Send("PUT items/8", "{}"));
        Assert.All(["{", "[]", """{"note": "\ud800"}"""], body => Assert.StartsWith("400", Send("PUT items/7", body)));
        Assert.Matches("^400.*the id b", Send("PUT records/UNICORN/b", Tides));
        Assert.Matches("^400.*no database", Send("PUT records/UNICRON/a%2F1", Tides));
        Assert.Matches("^400.*no database", Send("PUT records?database=UNICRON", Tides));
        Assert.Matches("^400.*not a database for bibliographic", Send("PUT records/AUTHORITY/a%2F1", Tides));
        Assert.Matches("^405.*error", Send("GET items/7"));
        Assert.StartsWith("201", Send("PUT records/UNICORN/h", "=LDR  00000ny  a2200000 a 4500\n=001  h\n=004  a/1\n=852  00$bLAW\n"));
        Assert.Matches("^200.*deleted", Send("DELETE records/UNICORN/h?holdings=true"));
        Assert.Matches("^400.*cannot be loaded", Send("PUT records", "hello"));

        Assert.Matches("^200.*deleted", Send("DELETE items/7"));
        Assert.DoesNotContain("MAIN", Found());
        Assert.Matches("^200.*deleted", Send("DELETE records/UNICORN/a%2F1"));
        Assert.Matches("^200.*not_found", Send("DELETE records/UNICORN/a%2F1"));
        Assert.DoesNotContain("Tides", Found());
    }

    private string Found() => site.Xml("/sru/UNICORN?query=tides").Value;

    private string Send(string line, string body = "", string token = "sesame")
    {
        using var request = new HttpRequestMessage(new HttpMethod(line.Split(' ')[0]), $"/api/{line.Split(' ')[1]}")
        {
            Content = new StringContent(body),
        };
        request.Headers.Authorization = new("Bearer", token);
        using var response = site.Http.Send(request);
        return $"{(int)response.StatusCode} {new StreamReader(response.Content.ReadAsStream()).ReadToEnd()}";
    }
}
