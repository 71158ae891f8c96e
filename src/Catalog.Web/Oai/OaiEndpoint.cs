using Catalog.Index.Queries;
using Catalog.Index.Searching;
using Catalog.Services;
using Catalog.Services.Access;
using Catalog.Services.Monitoring;
using Catalog.Services.Publishing;
using Catalog.Web.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Catalog.Web.Oai;

/// <summary>OAI-PMH 2.0 at /oai.</summary>
internal sealed class OaiEndpoint(
    Repository repository,
    Publisher publisher,
    PublishedSets sets,
    OaiSettings settings,
    HttpSettings site,
    SearchLanes lanes,
    RequestStatistics statistics)
{
    private const string RetryAfterSeconds = "30";

    /// <summary>
    /// How long a request may spend helping the publisher to catch up. It is well inside the time for which harvesters
    /// wait.
    /// </summary>
    private static readonly TimeSpan CatchUpTime = TimeSpan.FromSeconds(10);

    private readonly OaiIdentifiers identifiers = new(settings.RepositoryIdentifier);

    public static void Map(IEndpointRouteBuilder routes)
    {
        var endpoint = ActivatorUtilities.CreateInstance<OaiEndpoint>(routes.ServiceProvider);
        routes.MapMethods("/oai", [HttpMethods.Get, HttpMethods.Head, HttpMethods.Post], endpoint.AnswerAsync);
    }

    /// <summary>All the sets but those of databases that the harvester is denied.</summary>
    public static List<PublishedSet> SetsOfferedTo(Visitor harvester, PublishedSets sets) =>
        sets.All().FindAll(set => !set.IsDatabase || harvester.View.MayName(set.Base!.Name));

    /// <summary>The limits of a read, which leave it all its own time after the publisher has caught up.</summary>
    private static SearchLimits Limits(HttpContext context, TimeSpan time) =>
        new(Time: time + CatchUpTime, Cancel: context.RequestAborted);

    /// <summary>
    /// Asks the harvester to come again (OAI-PMH 3.1.2.2). The work goes on meanwhile, so its next try fares better.
    /// </summary>
    private static Task AnswerBusyAsync(HttpContext context)
    {
        context.Response.Headers.RetryAfter = RetryAfterSeconds;
        var busy = Results.Text("The repository is busy.\n", statusCode: StatusCodes.Status503ServiceUnavailable);
        return busy.ExecuteAsync(context);
    }

    private async Task AnswerAsync(HttpContext context)
    {
        context.Response.ContentType = "text/xml; charset=utf-8";
        context.Response.Headers.CacheControl = "private, no-cache";
        var response = new OaiResponse(context.Response, $"{site.Address()}/oai", identifiers);
        response.Begin(publisher.Now());
        OaiRequest? request = null;
        try
        {
            request = await OaiRequest.ReadAsync(context.Request);
            response.Request(request);
            await AnswerVerbAsync(context, request, response);
        }
        catch (QueryException fault) when (fault.Fault == QueryFault.TimeLimit)
        {
            await AnswerBusyAsync(context);
            return;
        }
        catch (OaiException fault)
        {
            if (request is null)
            {
                response.Request(null);
            }

            response.Error(fault);
            var client = $"{context.Connection.RemoteIpAddress}";
            statistics.Refused("oai", fault.Code, client, $"{context.Request.QueryString}");
        }

        await response.EndAsync();
    }

    private async Task AnswerVerbAsync(HttpContext context, OaiRequest request, OaiResponse response)
    {
        switch (request.Verb)
        {
            case "Identify":
                var earliest = repository.Earliest?.Time ?? DateTimeOffset.UnixEpoch;
                response.Identify(settings.RepositoryName ?? site.SiteName, settings, earliest);
                break;
            case "ListSets":
                ListSets(context.Visitor(), request, response);
                break;
            case "ListMetadataFormats":
                await ListFormatsAsync(context, request, response);
                break;
            case "GetRecord":
                await GetRecordAsync(context, request, response);
                break;
            default:
                await ListRecordsOrIdentifiersAsync(context, request, response);
                break;
        }
    }

    private void ListSets(Visitor harvester, OaiRequest request, OaiResponse response)
    {
        if (request["resumptionToken"] is not null)
        {
            throw OaiException.BadToken();
        }

        var offered = SetsOfferedTo(harvester, sets);
        if (offered.Count == 0)
        {
            throw new OaiException("noSetHierarchy", "This repository has no sets for you.");
        }

        response.Open("ListSets");
        foreach (var set in offered)
        {
            response.Set(set);
        }
    }

    private async Task ListFormatsAsync(HttpContext context, OaiRequest request, OaiResponse response)
    {
        var isAuthority = false;
        if (request["identifier"] is { } identifier)
        {
            var entry = await FindAsync(context, identifier);
            isAuthority = repository.IsAuthority(entry.Key);
        }

        response.Open("ListMetadataFormats");
        foreach (var (prefix, format) in OaiFormats.ByPrefix)
        {
            if (!isAuthority || OaiFormats.CarriesAuthorities(format))
            {
                response.MetadataFormat(prefix, format);
            }
        }
    }

    private async Task GetRecordAsync(HttpContext context, OaiRequest request, OaiResponse response)
    {
        var format = OaiFormats.Of(request["metadataPrefix"]!);
        var entry = await FindAsync(context, request["identifier"]!);
        if (repository.IsAuthority(entry.Key) && !OaiFormats.CarriesAuthorities(format))
        {
            throw OaiException.AuthoritiesNeedMarc();
        }

        response.Open("GetRecord");
        response.Record(entry, format);
    }

    private async Task<Harvested> FindAsync(HttpContext context, string identifier)
    {
        Harvested? entry = null;
        if (identifiers.Parse(identifier) is { } key)
        {
            entry = await lanes.RunApartAsync(
                context.Caller(),
                time => repository.Find(context.Visitor(), key, CatchUpTime, Limits(context, time)));
        }

        return entry ?? throw new OaiException("idDoesNotExist", "No record with that identifier has been published.");
    }

    private async Task ListRecordsOrIdentifiersAsync(HttpContext context, OaiRequest request, OaiResponse response)
    {
        var place = PlaceOf(request);
        var format = OaiFormats.Of(place.Prefix);
        var entries = await ReadPageAndOneMoreAsync(context, place, titlesOnly: !OaiFormats.CarriesAuthorities(format));
        if (entries.Count == 0)
        {
            throw new OaiException("noRecordsMatch", "Nothing was published in that time.");
        }

        response.Open(request.Verb);
        foreach (var entry in entries.Take(settings.PageSize))
        {
            if (request.Verb == "ListRecords")
            {
                response.Record(entry, format);
            }
            else
            {
                response.Header(entry);
            }

            await response.SendIfLargeAsync();
        }

        if (entries.Count > settings.PageSize)
        {
            var lastSent = entries[settings.PageSize - 1];
            var next = place with { After = lastSent.Stamp, Cursor = place.Cursor + settings.PageSize };
            response.ResumptionToken(next.ToString(), place.Cursor);
        }
        else if (place.Cursor > 0)
        {
            response.ResumptionToken("", place.Cursor);
        }
    }

    /// <summary>Where in a list the request wants to go on: at its token's place, or at the start.</summary>
    private Resumption PlaceOf(OaiRequest request)
    {
        if (request["resumptionToken"] is not { } token)
        {
            return Resumption.StartOf(request);
        }

        var place = Resumption.Parse(token);
        if (place is null || !OaiFormats.ByPrefix.ContainsKey(place.Prefix) || sets.Find(place.Set) is null)
        {
            throw OaiException.BadToken();
        }

        return place;
    }

    /// <summary>Reads one entry more than a page holds, so that the last page is known to be the last.</summary>
    private Task<List<Harvested>> ReadPageAndOneMoreAsync(HttpContext context, Resumption place, bool titlesOnly)
    {
        var set = sets.Find(place.Set)
            ?? throw new OaiException("noRecordsMatch", "There is no such set. ListSets names them.");
        if (titlesOnly && set.Base is { IsAuthority: true })
        {
            throw OaiException.AuthoritiesNeedMarc();
        }

        var wanted = settings.PageSize + 1;
        return lanes.RunApartAsync(context.Caller(), time =>
        {
            var limits = Limits(context, time);
            var entries = repository.List(
                context.Visitor(), set, place.After, place.UpTo, wanted, CatchUpTime, titlesOnly, limits);
            return entries.Take(wanted).ToList();
        });
    }
}
