using System.Globalization;
using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Monitoring;
using Catalog.Services.Publishing;
using Catalog.Web.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Oai;

/// <summary>OAI-PMH 2.0 at /oai.</summary>
internal sealed class OaiEndpoint(
    Repository repository, Publisher publisher, PublishedSets sets, OaiSettings settings, HttpSettings site, SearchLanes lanes,
    RequestStatistics statistics)
{
    private const string Schemas = "http://www.openarchives.org/OAI/2.0/";

    // Well inside the time for which harvesters wait.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly OaiIdentifiers identifiers = new(settings.RepositoryIdentifier);

    public static Dictionary<string, RecordFormat> Formats { get; } = new()
    {
        ["oai_dc"] = RecordFormat.OaiDublinCore,
        ["marc21"] = RecordFormat.MarcXml,
        ["mods"] = RecordFormat.Mods,
    };

    public static void Map(IEndpointRouteBuilder routes) => routes.MapMethods(
        "/oai", [HttpMethods.Get, HttpMethods.Head, HttpMethods.Post],
        ActivatorUtilities.CreateInstance<OaiEndpoint>(routes.ServiceProvider).AnswerAsync);

    private static string Datestamp(DateTimeOffset time) => time.UtcDateTime.ToString(OaiRequest.TimeFormat, CultureInfo.InvariantCulture);

    private static string InSchema(string space, string schema) =>
        $" xmlns=\"{space}\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xsi:schemaLocation=\"{space} {Schemas}{schema}\"";

    private static RecordFormat FormatOf(string prefix) => Formats.GetValueOrDefault(prefix)
        ?? throw new OaiException("cannotDisseminateFormat", $"The formats are {string.Join(", ", Formats.Keys)}.");

    // Dublin Core and MODS describe titles. A harvester would take a heading for one.
    private static bool CarriesAuthorities(RecordFormat format) => format == RecordFormat.MarcXml;

    private static OaiException AuthoritiesNeedMarc() =>
        new("cannotDisseminateFormat", "Authority records are given only as marc21.");

    // Helping the publisher has a limit of its own, and must not use up the time for reading.
    private static SearchLimits Limits(HttpContext context, TimeSpan time) => new(Time: time + Patience, Cancel: context.RequestAborted);

    private static OaiException BadToken() => new("badResumptionToken", "This repository gave no such token.");

    private static async Task<OaiRequest> ReadAsync(HttpRequest http)
    {
        try
        {
            return new OaiRequest(HttpMethods.IsPost(http.Method) && http.HasFormContentType
                && await http.ReadFormAsync() is { Count: > 0 } form ? form : http.Query);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException)
        {
            throw new OaiException("badArgument", fault.Message);
        }
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var xml = new XmlResponse(context.Response);
        (context.Response.ContentType, context.Response.Headers.CacheControl) = ("text/xml; charset=utf-8", "private, no-cache");
        xml.Write(XmlResponse.Declaration);
        xml.Open("OAI-PMH", InSchema(Schemas, "OAI-PMH.xsd"));
        xml.Element("responseDate", Datestamp(publisher.Now()));
        OaiRequest? request = null;
        try
        {
            request = await ReadAsync(context.Request);
            xml.Element("request", $"{site.Address()}/oai",
                string.Concat(request.Arguments.Select(pair => $" {pair.Key}=\"{XmlResponse.Escape(pair.Value)}\"")));
            await (request.Verb switch
            {
                "Identify" => Identify(xml),
                "ListSets" => ListSets(context.Visitor(), xml, request),
                "ListMetadataFormats" => ListFormatsAsync(context, xml, request),
                "GetRecord" => GetRecordAsync(context, xml, request),
                _ => ListAsync(context, xml, request),
            });
        }
        catch (QueryException fault) when (fault.Fault == QueryFault.TimeLimit)
        {
            // OAI-PMH 3.1.2.2. The work goes on meanwhile, so the harvester's next try fares better.
            context.Response.Headers.RetryAfter = "30";
            await Results.Text("The repository is busy.\n", statusCode: StatusCodes.Status503ServiceUnavailable).ExecuteAsync(context);
            return;
        }
        catch (OaiException fault)
        {
            if (request is null)
            {
                xml.Element("request", $"{site.Address()}/oai");
            }

            xml.Element("error", fault.Message, $" code=\"{fault.Code}\"");
            statistics.Refused("oai", fault.Code, $"{context.Connection.RemoteIpAddress}", $"{context.Request.QueryString}");
        }

        await xml.EndAsync();
    }

    private Task Identify(XmlResponse xml)
    {
        xml.Open("Identify");
        xml.Element("repositoryName", settings.RepositoryName ?? site.SiteName);
        xml.Element("baseURL", $"{site.Address()}/oai");
        xml.Element("protocolVersion", "2.0");
        xml.Element("adminEmail", settings.AdminEmail);
        xml.Element("earliestDatestamp", Datestamp(repository.Earliest?.Time ?? DateTimeOffset.UnixEpoch));
        xml.Element("deletedRecord", "persistent");
        xml.Element("granularity", "YYYY-MM-DDThh:mm:ssZ");
        xml.Element("compression", "gzip");
        xml.Open("description");
        xml.Open("oai-identifier", InSchema(Schemas + "oai-identifier", "oai-identifier.xsd"));
        xml.Element("scheme", "oai");
        xml.Element("repositoryIdentifier", settings.RepositoryIdentifier);
        xml.Element("delimiter", ":");
        xml.Element("sampleIdentifier", identifiers.Of(new RecordKey(DatabaseNames.Bibliographic, "", "12345")));
        return Task.CompletedTask;
    }

    private Task ListSets(Visitor harvester, XmlResponse xml, OaiRequest request)
    {
        if (request["resumptionToken"] is not null)
        {
            throw BadToken();
        }

        var offered = sets.All().FindAll(set => !set.IsDatabase || harvester.View.MayName(set.Base!.Name));
        if (offered.Count == 0)
        {
            throw new OaiException("noSetHierarchy", "This repository has no sets for you.");
        }

        xml.Open("ListSets");
        foreach (var set in offered)
        {
            xml.Open("set");
            xml.Element("setSpec", set.Name);
            xml.Element("setName", set.Title);
            xml.Close();
        }

        return Task.CompletedTask;
    }

    private async Task ListFormatsAsync(HttpContext context, XmlResponse xml, OaiRequest request)
    {
        var formats = Formats.AsEnumerable();
        if (request["identifier"] is { } identifier && repository.IsAuthority((await FindAsync(context, identifier)).Key))
        {
            formats = formats.Where(pair => CarriesAuthorities(pair.Value));
        }

        xml.Open("ListMetadataFormats");
        foreach (var (prefix, format) in formats)
        {
            xml.Open("metadataFormat");
            xml.Element("metadataPrefix", prefix);
            xml.Element("schema", format.SchemaLocation!);
            xml.Element("metadataNamespace", format.Namespace!);
            xml.Close();
        }
    }

    private async Task GetRecordAsync(HttpContext context, XmlResponse xml, OaiRequest request)
    {
        var format = FormatOf(request["metadataPrefix"]!);
        var entry = await FindAsync(context, request["identifier"]!);
        if (repository.IsAuthority(entry.Key) && !CarriesAuthorities(format))
        {
            throw AuthoritiesNeedMarc();
        }

        xml.Open("GetRecord");
        WriteRecord(xml, entry, format);
    }

    private async Task<Harvested> FindAsync(HttpContext context, string identifier) =>
        (identifiers.Parse(identifier) is { } key
            ? await lanes.RunApartAsync(context.Caller(), time => repository.Find(context.Visitor(), key, Patience, Limits(context, time)))
            : null)
        ?? throw new OaiException("idDoesNotExist", "No record with that identifier has been published.");

    private async Task ListAsync(HttpContext context, XmlResponse xml, OaiRequest request)
    {
        var place = request["resumptionToken"] is not { } token ? Start(request)
            : Resumption.Parse(token) is { } resumed && Formats.ContainsKey(resumed.Prefix) && sets.Find(resumed.Set) is not null ? resumed
            : throw BadToken();
        var format = FormatOf(place.Prefix);
        var set = sets.Find(place.Set)
            ?? throw new OaiException("noRecordsMatch", "There is no such set. ListSets names them.");
        var titlesOnly = !CarriesAuthorities(format);
        if (titlesOnly && set.Base is { IsAuthority: true })
        {
            throw AuthoritiesNeedMarc();
        }

        // One more than a page is read, so that the last page is known to be the last.
        var wanted = settings.PageSize + 1;
        var page = await lanes.RunApartAsync(context.Caller(),
            time => repository
                .List(context.Visitor(), set, place.After, place.UpTo, wanted, Patience, titlesOnly, Limits(context, time))
                .Take(wanted)
                .ToList());
        xml.Open(page.Count > 0 ? request.Verb : throw new OaiException("noRecordsMatch", "Nothing was published in that time."));
        foreach (var entry in page.Take(settings.PageSize))
        {
            if (request.Verb == "ListRecords")
            {
                WriteRecord(xml, entry, format);
            }
            else
            {
                WriteHeader(xml, entry);
            }

            await xml.SendIfLargeAsync();
        }

        if (page.Count == wanted || place.Cursor > 0)
        {
            var next = page.Count == wanted ? $"{place with { After = page[^2].Stamp, Cursor = place.Cursor + settings.PageSize }}" : "";
            xml.Element("resumptionToken", next, $" cursor=\"{place.Cursor}\"");
        }
    }

    private static Resumption Start(OaiRequest request) => new(
        request["metadataPrefix"]!, request.From is { } from ? Stamp.Before(from) : default,
        request.Before is { } before ? Stamp.Before(before) : Stamp.Last, 0, request["set"] ?? "");

    private void WriteRecord(XmlResponse xml, Harvested entry, RecordFormat format)
    {
        xml.Open("record");
        WriteHeader(xml, entry);
        if (entry.Record is { } record)
        {
            xml.Open("metadata");
            format.Write(record, xml.Buffer);
            xml.Close();
        }

        xml.Close();
    }

    private void WriteHeader(XmlResponse xml, Harvested entry)
    {
        xml.Open("header", entry.Record is null ? " status=\"deleted\"" : "");
        xml.Element("identifier", identifiers.Of(entry.Key));
        xml.Element("datestamp", Datestamp(entry.Stamp.Time));
        foreach (var set in entry.Sets)
        {
            xml.Element("setSpec", set);
        }

        xml.Close();
    }
}
