using System.Globalization;
using System.Text;
using System.Text.Unicode;
using System.Web;
using System.Xml;
using Catalog.Marc.Text;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Sru;

internal enum SruOperation
{
    Explain,
    SearchRetrieve,
    Scan,
}

/// <summary>A request's parameters, from its address, a posted form or a SOAP envelope.</summary>
internal sealed class SruRequest
{
    public const string LatestVersion = "2.0";

    private static readonly string[] Versions = ["1.1", "1.2", LatestVersion];
    private static readonly string[] Everywhere =
        ["operation", "version", "stylesheet", "recordPacking", "recordXMLEscaping", "httpAccept", "renderedBy"];

    private static readonly Dictionary<SruOperation, string[]> Parameters = new()
    {
        [SruOperation.Explain] = Everywhere,
        [SruOperation.SearchRetrieve] =
            [.. Everywhere, "query", "queryType", "startRecord", "maximumRecords", "recordSchema", "sortKeys", "resultSetTTL"],
        [SruOperation.Scan] = [.. Everywhere, "scanClause", "responsePosition", "maximumTerms"],
    };

    private readonly Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);
    private string? contradicted;

    /// <summary>The namespace of the SOAP envelope that the request came in, if it did.</summary>
    public string? Envelope { get; private set; }

    /// <summary>The version to answer in. Only 1.x has the parameter operation, so that implies it.</summary>
    public string Version =>
        Array.Find(Versions, version => version == this["version"]) ?? (this["operation"] is null ? LatestVersion : "1.2");

    public SruOperation Operation => Named
        ?? (this["operation"] is not null ? SruOperation.Explain
            : values.ContainsKey("query") || this["queryType"] is not null ? SruOperation.SearchRetrieve
            : values.ContainsKey("scanClause") ? SruOperation.Scan
            : SruOperation.Explain);

    /// <summary>Records go as escaped text, not as elements.</summary>
    public bool EscapesRecords => (this["recordXMLEscaping"] ?? this["recordPacking"]) == "string";

    private SruOperation? Named => this["operation"]?.ToLowerInvariant() switch
    {
        "explain" => SruOperation.Explain,
        "searchretrieve" => SruOperation.SearchRetrieve,
        "scan" => SruOperation.Scan,
        _ => null,
    };

    /// <summary>Null for one that is absent or blank, as a form sends its empty boxes.</summary>
    public string? this[string name] => values.GetValueOrDefault(name) is { Length: > 0 } value ? value : null;

    /// <exception cref="BadHttpRequestException">The body is too large, malformed, or of another media type.</exception>
    public static async Task<SruRequest> ReadAsync(HttpRequest http)
    {
        var request = new SruRequest();
        request.AddForm(http.QueryString.Value?.TrimStart('?') ?? "");
        if (HttpMethods.IsPost(http.Method))
        {
            using var body = new MemoryStream();
            await http.Body.CopyToAsync(body, http.HttpContext.RequestAborted);
            switch (http.ContentType?.Split(';')[0].Trim().ToLowerInvariant())
            {
                case null or "application/x-www-form-urlencoded":
                    request.AddForm(Decode(body.ToArray()));
                    break;
                case "text/xml" or "application/xml" or "application/soap+xml":
                    body.Position = 0;
                    request.AddEnvelope(body);
                    break;
                default:
                    throw new BadHttpRequestException(
                        "Post a URL-encoded form or a SOAP envelope.", StatusCodes.Status415UnsupportedMediaType);
            }
        }

        return request;
    }

    /// <exception cref="SruException">The version, the operation or a parameter is not supported.</exception>
    public void Check()
    {
        if (this["version"] is { } version && version != Version)
        {
            throw new SruException(SruFault.UnsupportedVersion, $"The versions are {string.Join(", ", Versions)}.", LatestVersion);
        }

        if (this["operation"] is { } operation && Named is null)
        {
            throw new SruException(SruFault.UnsupportedOperation, "The operations are searchRetrieve, scan and explain.", operation);
        }

        if (contradicted is not null)
        {
            throw new SruException(SruFault.UnsupportedValue, $"{contradicted} is given twice, with different values.", contradicted);
        }

        var known = Parameters[Operation];
        if (values.Keys.FirstOrDefault(name => this[name] is not null && !known.Contains(name, values.Comparer)) is { } unknown)
        {
            throw values.Comparer.Equals(unknown, "recordXPath")
                ? new SruException(SruFault.XPathUnsupported, "XPath retrieval is not supported.", unknown)
                : Operation == SruOperation.Explain && Parameters[SruOperation.SearchRetrieve].Contains(unknown) && Named is null
                    ? Missing("query")
                : new SruException(SruFault.UnsupportedParameter, $"The parameter {unknown} is not supported here.", unknown);
        }

        Allow("recordPacking", SruFault.UnsupportedPacking, "xml", "string", "packed", "unpacked");
        Allow("recordXMLEscaping", SruFault.UnsupportedPacking, "xml", "string");
        Allow("queryType", SruFault.UnsupportedValue, "cql", "searchTerms");
        Allow("renderedBy", SruFault.UnsupportedValue, "client");
    }

    public string Required(string name) => this[name] ?? throw Missing(name);

    public int Number(string name, int absent, int least) => this[name] switch
    {
        null => absent,
        var text when long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) && number >= least =>
            (int)Math.Min(number, int.MaxValue),
        _ => throw new SruException(
            SruFault.UnsupportedValue, $"{name} must be a whole number{(least < 0 ? "" : $", {least} or more")}.", name),
    };

    private static SruException Missing(string name) => new(SruFault.MissingParameter, $"The parameter {name} is needed.", name);

    // SRU asks for UTF-8, but old gateways pass on Latin-1 as it came.
    private static string Decode(byte[] bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : TextFile.Windows1252).GetString(bytes);

    private void Allow(string name, SruFault fault, params string[] choices)
    {
        if (this[name] is { } value && !choices.Contains(value))
        {
            var details = fault == SruFault.UnsupportedValue ? name : value;
            throw new SruException(fault, $"{name} may be {string.Join(" or ", choices)}.", details);
        }
    }

    // Names that open with x- are extensions, which a server is free to ignore.
    private void Add(string name, string value)
    {
        if (!name.StartsWith("x-", StringComparison.OrdinalIgnoreCase)
            && !values.TryAdd(name, value.Trim()) && values[name] != value.Trim())
        {
            contradicted = name;
        }
    }

    private void AddForm(string form)
    {
        foreach (var pair in form.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = Array.ConvertAll(pair.Split('=', 2), part => Decode(HttpUtility.UrlDecodeToBytes(part)));
            Add(parts[0], parts.ElementAtOrDefault(1) ?? "");
        }
    }

    // Envelope / Body / searchRetrieveRequest / query. It is read as a stream, so deep nesting costs nothing.
    private void AddEnvelope(Stream body)
    {
        try
        {
            using var xml = XmlReader.Create(body, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
            xml.MoveToContent();
            Envelope = xml.LocalName == "Envelope" && xml.NamespaceURI.Length > 0
                ? xml.NamespaceURI
                : throw new XmlException("It is no SOAP envelope.");
            var path = new string[4];
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, Depth: < 4 })
                {
                    path[xml.Depth] = xml.LocalName;
                }

                if (path[1] == "Body" && xml is { NodeType: XmlNodeType.Element, Depth: 2 })
                {
                    Add("operation", xml.LocalName.Replace("Request", ""));
                }
                else if (path[1] == "Body" && xml is { NodeType: XmlNodeType.Text or XmlNodeType.CDATA, Depth: 4 })
                {
                    Add(path[3], xml.Value);
                }
            }
        }
        catch (XmlException fault)
        {
            throw new BadHttpRequestException($"The posted XML cannot be read. {fault.Message}");
        }
    }
}
