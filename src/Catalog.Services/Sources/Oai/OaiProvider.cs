using System.Globalization;

namespace Catalog.Services.Sources.Oai;

/// <summary>The verbs of OAI-PMH that a pull needs. Each throws <see cref="SourceException"/> if it fails.</summary>
/// <param name="set">Null for all that the provider has.</param>
internal sealed class OaiProvider(
    ProviderConnection connection, ProviderAddress address, string? set, CancellationToken cancel)
{
    public const string BadResumptionToken = "badResumptionToken";

    private const string NoRecordsMatch = "noRecordsMatch";

    private bool hasSeconds;

    public string Host => address.Host;

    /// <summary>Learns how exact the provider's dates are. Evergreen announces seconds without their Z.</summary>
    public void Identify()
    {
        var reply = connection.Get(address.With([("verb", "Identify")]), cancel);
        hasSeconds = reply.Granularity?.Contains("hh", StringComparison.OrdinalIgnoreCase) == true;
    }

    public List<OaiFormat> Formats() => Ask("ListMetadataFormats").Formats;

    /// <param name="from">Null for every record. It is inclusive, and is rounded down.</param>
    public OaiReply FirstPage(string prefix, DateTimeOffset? from)
    {
        try
        {
            var form = hasSeconds ? "yyyy-MM-dd'T'HH:mm:ss'Z'" : "yyyy-MM-dd";
            var date = from?.UtcDateTime.ToString(form, CultureInfo.InvariantCulture);
            return Ask("ListRecords", ("metadataPrefix", prefix), ("set", set), ("from", date));
        }
        catch (SourceException fault) when (fault.Code == "badArgument" && from is not null && hasSeconds)
        {
            // Every provider must take days, whatever it has announced.
            hasSeconds = false;
            return FirstPage(prefix, from);
        }
    }

    public OaiReply NextPage(string token) => Ask("ListRecords", ("resumptionToken", token));

    /// <summary>That record, or null if it is unknown, deleted or no longer in the set.</summary>
    public OaiEntry? Find(string identifier, string prefix)
    {
        var request = address.With([("verb", "GetRecord"), ("identifier", identifier), ("metadataPrefix", prefix)]);
        var entry = connection.GetOnce(request, cancel).Entries.Find(each => each.Identifier == identifier);
        return entry is { IsDeleted: false } && IsInSet(entry) ? entry : null;
    }

    /// <inheritdoc cref="ProviderAddress.WithoutSecrets"/>
    public string WithoutSecrets(string text) => address.WithoutSecrets(text);

    /// <summary>A set takes in the sets below it, whose names go on after a colon.</summary>
    private bool IsInSet(OaiEntry entry) =>
        set is null || entry.Sets.Exists(name => $"{name}:".StartsWith($"{set}:", StringComparison.Ordinal));

    private OaiReply Ask(string verb, params (string Name, string? Value)[] arguments)
    {
        var reply = connection.Get(address.With([("verb", verb), .. arguments]), cancel);
        if (reply.Error is { Code: not NoRecordsMatch } error)
        {
            var reason = address.WithoutSecrets($"{error.Code} {error.Text}".Trim());
            throw new SourceException($"{Host} refuses {verb}: {reason}") { Code = error.Code };
        }

        // Taking such a reply for the end of a list would make the rest seem deleted.
        if (reply.Error is null && reply.Verb != verb)
        {
            throw new SourceException($"{Host} answers {verb} with neither a list nor an error");
        }

        return reply;
    }
}
