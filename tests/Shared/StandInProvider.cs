using System.Collections.Concurrent;
using System.Collections.Specialized;
using System.Net;
using System.Security;
using System.Text;
using Catalog.Marc;

namespace Testing;

/// <summary>A record as a <see cref="StandInProvider"/> holds it.</summary>
/// <param name="Metadata">Null for a deleted one.</param>
internal sealed record Offered(string Identifier, string Datestamp, string? Metadata, string About = "");

/// <summary>A request as a <see cref="StandInProvider"/> got it.</summary>
internal sealed record Asked(string Address, NameValueCollection Arguments, NameValueCollection Headers)
{
    public string? Verb => Arguments["verb"];

    public string? Token => Arguments["resumptionToken"];
}

internal sealed record WebReply(string Body, int Status = 200, string? Header = null);

/// <summary>
/// An OAI-PMH provider on loopback, which shares no code with the program. As it is made it keeps to the protocol, and
/// a test gives it the quirks of a library system.
/// </summary>
internal sealed class StandInProvider : IDisposable
{
    private readonly HttpListener listener = new();
    private readonly ConcurrentQueue<Asked> requests = [];
    private readonly ConcurrentDictionary<string, (NameValueCollection First, int Offset)> tokens = [];

    public StandInProvider()
    {
        listener.Prefixes.Add($"{Root}/");
        listener.Start();
        _ = Task.Run(ServeAsync);
    }

    public string Root { get; } = $"http://127.0.0.1:{Ports.Free()}";

    public List<Offered> Records { get; } = [];

    public List<Asked> Requests => [.. requests];

    public List<Asked> Lists => Requests.FindAll(asked => asked.Verb == "ListRecords");

    public int PageSize { get; set; } = 2;

    public string Now { get; set; } = "2027-03-01T12:00:00Z";

    public string Granularity { get; set; } = "YYYY-MM-DDThh:mm:ssZ";

    public string[] Prefixes { get; set; } = ["oai_dc", "marc21"];

    /// <summary>The HTTP status of an OAI-PMH error.</summary>
    public int ErrorStatus { get; set; } = 200;

    /// <summary>The token for the rest of a list, from its first request and an offset.</summary>
    public Func<NameValueCollection, int, string> MakeToken { get; set; } = (_, offset) => $"at{offset}";

    /// <summary>Changes a record for the prefix that is asked for.</summary>
    public Func<Offered, string?, Offered> AsServed { get; set; } = (record, _) => record;

    /// <summary>Is asked first. Null leaves the request to the usual rules.</summary>
    public Func<Asked, WebReply?> Quirk { get; set; } = _ => null;

    public static string Xml(MarcRecord record)
    {
        var fields = record.Fields.Select(field => field.Tag is ['0', '0', _]
            ? $"<controlfield tag='{field.Tag}'>{SecurityElement.Escape(field.Text)}</controlfield>"
            : $"<datafield tag='{field.Tag}' ind1='{(char)field.Data.Span[0]}' ind2='{(char)field.Data.Span[1]}'>"
                + $"{string.Concat(field.Subfields.Select(SubfieldXml))}</datafield>");
        return $"<record xmlns='http://www.loc.gov/MARC21/slim'><leader>{record.Leader}</leader>"
            + $"{string.Concat(fields)}</record>";

        static string SubfieldXml(Subfield subfield) =>
            $"<subfield code='{subfield.Code}'>{SecurityElement.Escape(subfield.Text)}</subfield>";
    }

    /// <summary>Adds a record, or replaces the one with that identifier. Null deletes it, with a header.</summary>
    public void Put(string identifier, MarcRecord? record, string datestamp = "2027-01-01T00:00:00Z") =>
        Put(new Offered(identifier, datestamp, record is null ? null : Xml(record)));

    public void Put(Offered record)
    {
        var place = Records.FindIndex(each => each.Identifier == record.Identifier);
        if (place < 0)
        {
            Records.Add(record);
        }
        else
        {
            Records[place] = record;
        }
    }

    /// <summary>Removes records without a trace.</summary>
    public void Drop(params string[] identifiers) => Records.RemoveAll(each => identifiers.Contains(each.Identifier));

    public void ForgetTokens() => tokens.Clear();

    public WebReply Reply(string content, int status = 200) => new(
        "<?xml version='1.0' encoding='UTF-8'?>\n<OAI-PMH xmlns='http://www.openarchives.org/OAI/2.0/'>"
        + $"<responseDate>{Now}</responseDate><request>{Root}</request>{content}</OAI-PMH>",
        status);

    public WebReply Error(string code, string text = "") => Reply($"<error code='{code}'>{text}</error>", ErrorStatus);

    public WebReply Page(IEnumerable<Offered> records, string token) => Reply(
        $"<ListRecords>{string.Concat(records.Select(EntryXml))}"
        + $"<resumptionToken>{SecurityElement.Escape(token)}</resumptionToken></ListRecords>");

    public WebReply Usual(Asked asked) => asked.Verb switch
    {
        "Identify" => Reply($"<Identify><granularity>{Granularity}</granularity></Identify>"),
        "ListMetadataFormats" => Reply($"<ListMetadataFormats>{FormatsXml()}</ListMetadataFormats>"),
        "ListRecords" => ListRecords(asked),
        "GetRecord" => Records.Find(record => record.Identifier == asked.Arguments["identifier"]) is { } found
            ? Reply($"<GetRecord>{EntryXml(found)}</GetRecord>")
            : Error("idDoesNotExist"),
        _ => Error("badVerb"),
    };

    public void Dispose() => listener.Close();

    private static string EntryXml(Offered record)
    {
        var status = record.Metadata is null ? " status='deleted'" : "";
        var metadata = record.Metadata is null ? "" : $"<metadata>{record.Metadata}</metadata>";
        var about = record.About.Length == 0 ? "" : $"<about>{record.About}</about>";
        return $"<record><header{status}><identifier>{record.Identifier}</identifier>"
            + $"<datestamp>{record.Datestamp}</datestamp></header>{metadata}{about}</record>";
    }

    private string FormatsXml() => string.Concat(
        Prefixes.Select(prefix => $"<metadataFormat><metadataPrefix>{prefix}</metadataPrefix></metadataFormat>"));

    private WebReply ListRecords(Asked asked)
    {
        if (asked.Token is null)
        {
            return Prefixes.Contains(asked.Arguments["metadataPrefix"])
                ? PageOf(asked.Arguments, offset: 0)
                : Error("cannotDisseminateFormat");
        }

        if (asked.Arguments["metadataPrefix"] is not null || asked.Arguments["from"] is not null)
        {
            return Error("badArgument");
        }

        return tokens.TryGetValue(asked.Token, out var place)
            ? PageOf(place.First, place.Offset)
            : Error("badResumptionToken");
    }

    private WebReply PageOf(NameValueCollection first, int offset)
    {
        var matching = Records.FindAll(record => string.CompareOrdinal(record.Datestamp, first["from"]) >= 0);
        if (matching.Count == 0)
        {
            return Error("noRecordsMatch");
        }

        var next = offset + PageSize;
        var token = next < matching.Count ? MakeToken(first, next) : "";
        tokens[token] = (first, next);
        var page = matching.Skip(offset).Take(PageSize);
        return Page(page.Select(record => AsServed(record, first["metadataPrefix"])), token);
    }

    private async Task ServeAsync()
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            _ = Task.Factory.StartNew(() => Respond(context), TaskCreationOptions.LongRunning);
        }
    }

    private void Respond(HttpListenerContext context)
    {
        var asked = new Asked(context.Request.RawUrl!, context.Request.QueryString, context.Request.Headers);
        requests.Enqueue(asked);
        var answer = Quirk(asked) ?? Usual(asked);
        context.Response.StatusCode = answer.Status;
        if (answer.Header is not null)
        {
            context.Response.Headers.Add(answer.Header);
        }

        context.Response.Close(Encoding.UTF8.GetBytes(answer.Body), willBlock: true);
    }
}
