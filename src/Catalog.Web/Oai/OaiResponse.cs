using System.Globalization;
using Catalog.Index.Storage;
using Catalog.Index.Viewing;
using Catalog.Marc.Delivery;
using Catalog.Services.Publishing;
using Catalog.Web.Responses;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Oai;

/// <summary>Writes the elements of an OAI-PMH response.</summary>
/// <param name="baseUrl">The address of the endpoint.</param>
internal sealed class OaiResponse(HttpResponse http, string baseUrl, OaiIdentifiers identifiers) : XmlResponse(http)
{
    private const string Schemas = "http://www.openarchives.org/OAI/2.0/";

    public void Begin(DateTimeOffset now)
    {
        Write(Declaration);
        Open("OAI-PMH", SchemaAttributes(Schemas, "OAI-PMH.xsd"));
        Element("responseDate", Datestamp(now));
    }

    /// <summary>Echoes the request.</summary>
    /// <param name="request">Null for an illegal one, whose arguments are not echoed (OAI-PMH 3.2).</param>
    public void Request(OaiRequest? request)
    {
        var attributes = request?.Arguments.Select(pair => $" {pair.Key}=\"{Escape(pair.Value)}\"") ?? [];
        Element("request", baseUrl, string.Concat(attributes));
    }

    public void Error(OaiException fault) => Element("error", fault.Message, $" code=\"{fault.Code}\"");

    public void Identify(string repositoryName, OaiSettings settings, DateTimeOffset earliest)
    {
        Open("Identify");
        Element("repositoryName", repositoryName);
        Element("baseURL", baseUrl);
        Element("protocolVersion", "2.0");
        Element("adminEmail", settings.AdminEmail);
        Element("earliestDatestamp", Datestamp(earliest));
        Element("deletedRecord", "persistent");
        Element("granularity", "YYYY-MM-DDThh:mm:ssZ");
        Element("compression", "gzip");
        Open("description");
        Open("oai-identifier", SchemaAttributes(Schemas + "oai-identifier", "oai-identifier.xsd"));
        Element("scheme", "oai");
        Element("repositoryIdentifier", settings.RepositoryIdentifier);
        Element("delimiter", ":");
        Element("sampleIdentifier", identifiers.Of(new RecordKey(DatabaseNames.Bibliographic, "", "12345")));
    }

    public void Set(PublishedSet set)
    {
        Open("set");
        Element("setSpec", set.Name);
        Element("setName", set.Title);
        Close();
    }

    public void MetadataFormat(string prefix, RecordFormat format)
    {
        Open("metadataFormat");
        Element("metadataPrefix", prefix);
        Element("schema", format.SchemaLocation!);
        Element("metadataNamespace", format.Namespace!);
        Close();
    }

    public void Record(Harvested entry, RecordFormat format)
    {
        Open("record");
        Header(entry);
        if (entry.Record is { } record)
        {
            Open("metadata");
            format.Write(record, Buffer);
            Close();
        }

        Close();
    }

    public void Header(Harvested entry)
    {
        Open("header", entry.Record is null ? " status=\"deleted\"" : "");
        Element("identifier", identifiers.Of(entry.Key));
        Element("datestamp", Datestamp(entry.Stamp.Time));
        foreach (var set in entry.Sets)
        {
            Element("setSpec", set);
        }

        Close();
    }

    /// <param name="token">Empty on the last page.</param>
    /// <param name="cursor">How many entries came before this page.</param>
    public void ResumptionToken(string token, long cursor) =>
        Element("resumptionToken", token, $" cursor=\"{cursor}\"");

    private static string Datestamp(DateTimeOffset time) =>
        time.UtcDateTime.ToString(OaiRequest.TimeFormat, CultureInfo.InvariantCulture);

    private static string SchemaAttributes(string xmlNamespace, string schemaFile) =>
        $" xmlns=\"{xmlNamespace}\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\""
        + $" xsi:schemaLocation=\"{xmlNamespace} {Schemas}{schemaFile}\"";
}
