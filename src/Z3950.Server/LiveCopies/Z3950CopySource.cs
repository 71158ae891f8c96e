using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Catalog.Index.Viewing;
using Catalog.Marc;
using Catalog.Marc.Holdings;
using Catalog.Services.Sources;
using Catalog.Services.Sources.Live;
using Z3950.Ber.Client;
using Z3950.Ber.Coding;

namespace Z3950.Server.LiveCopies;

/// <summary>Asks a library system's own Z39.50 server for the copies of one title.</summary>
internal sealed partial class Z3950CopySource : ICopySource
{
    /// <summary>A search for an id may find a few other records too, if the server takes it for words.</summary>
    private const int MostHits = 5;

    private const int UsualPort = 210;

    private readonly SourceSettings settings;
    private readonly RecordPreparer preparer;
    private readonly string database;
    private readonly AssociationPool pool;

    /// <summary>The record syntaxes to try. The one that last had copies comes first.</summary>
    private volatile Oid[] syntaxes;

    /// <exception cref="CatalogException">The address is malformed.</exception>
    public Z3950CopySource(string name, SourceSettings settings, RecordPreparer preparer)
    {
        this.settings = settings;
        this.preparer = preparer;
        var address = Address.Match(settings.Z3950!.Trim());
        var port = address.Groups["port"].Success ? int.Parse(address.Groups["port"].ValueSpan) : UsualPort;
        if (!address.Success || port is 0 or > IPEndPoint.MaxPort)
        {
            throw new CatalogException(
                $"The setting Sources:{name}:Z3950 must be host:port/database, such as ils.example.org:210/biblios.");
        }

        database = address.Groups["database"].Value;
        var server = new DnsEndPoint(address.Groups["host"].Value, port);
        pool = new AssociationPool(server, settings.Z3950User, settings.Z3950Password);
        syntaxes = settings.Z3950Syntax switch
        {
            CopySyntax.Opac => [Oid.Opac],
            CopySyntax.Marc => [Oid.Marc21],
            _ => [Oid.Opac, Oid.Marc21],
        };
    }

    // As YAZ writes it, with or without its "tcp:".
    [GeneratedRegex(@"^(?:tcp:)?(?:(?<host>[\w.-]+)|\[(?<host>[0-9A-Fa-f:.]+)\])"
        + "(?::(?<port>[0-9]{1,5}))?/(?<database>.+)$")]
    private static partial Regex Address { get; }

    public async Task<ReportedCopies?> FindAsync(string id, MarcRecord given, CancellationToken cancel)
    {
        var title = new WantedTitle(id, preparer.Prepare(given));
        try
        {
            return await pool.UseAsync(association => FindOnAsync(association, title, cancel), cancel);
        }
        catch (Exception fault) when (fault is IOException or SocketException)
        {
            throw new SourceException($"it cannot be reached: {fault.Message}");
        }
        catch (BerException)
        {
            throw new SourceException("its answer is not Z39.50, or is too large");
        }
    }

    public void Dispose() => pool.Dispose();

    private async Task<ReportedCopies?> FindOnAsync(
        Association association, WantedTitle title, CancellationToken cancel)
    {
        foreach (var term in title.Terms)
        {
            var hits = await SearchAsync(association, term, cancel);
            if (hits > 0 && await PresentAsync(association, title, Math.Min(hits, MostHits), cancel) is { } copies)
            {
                return copies;
            }
        }

        return null;
    }

    private async Task<int> SearchAsync(Association association, string term, CancellationToken cancel)
    {
        var request = ClientRequests.Search(database, settings.Z3950Use, term);
        var reply = await association.AskAsync<SearchReply>(request, cancel);
        if (reply.Failure is not null)
        {
            throw new SourceException(
                $"it refuses the search in {database} for Use attribute {settings.Z3950Use}, with {reply.Failure}");
        }

        return reply.Hits;
    }

    private async Task<ReportedCopies?> PresentAsync(
        Association association, WantedTitle title, int count, CancellationToken cancel)
    {
        var order = syntaxes;
        List<string> refusals = [];
        foreach (var syntax in order)
        {
            var reply = await association.AskAsync<PresentReply>(ClientRequests.Present(count, syntax), cancel);
            var copies = reply.Records.Select(record => RetrievedCopies.Of(record, title, preparer));
            if (copies.FirstOrDefault(found => found is not null) is { } reported)
            {
                syntaxes = [syntax, .. order.Where(other => other != syntax)];
                return reported;
            }

            if (reply is { Records.Count: 0, Failure: { } refusal })
            {
                refusals.Add(refusal);
            }
        }

        return refusals.Count < order.Length
            ? null
            : throw new SourceException($"it refuses to send the record, with {refusals[^1]}");
    }
}
