using System.Text;
using System.Text.Unicode;
using System.Web;
using System.Xml;
using Catalog.Marc.Text;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Sru;

/// <summary>A request's parameters as they were sent: in its address, a posted form or a SOAP envelope.</summary>
internal sealed class SruParameters
{
    // The depths in Envelope / Body / searchRetrieveRequest / query / its text.
    private const int BodyDepth = 1;
    private const int OperationDepth = 2;
    private const int ParameterDepth = 3;
    private const int ValueDepth = 4;

    public Dictionary<string, string> Values { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A parameter that was given twice with different values, if one was.</summary>
    public string? Contradicted { get; private set; }

    /// <summary>The namespace of the SOAP envelope that the request came in, if it did.</summary>
    public string? SoapNamespace { get; private set; }

    /// <exception cref="BadHttpRequestException">The body is too large, malformed, or of another type.</exception>
    public static async ValueTask<SruParameters> ReadAsync(HttpRequest http)
    {
        var parameters = new SruParameters();
        parameters.AddForm(http.QueryString.Value?.TrimStart('?') ?? "");
        if (HttpMethods.IsPost(http.Method))
        {
            using var body = new MemoryStream();
            await http.Body.CopyToAsync(body, http.HttpContext.RequestAborted);
            body.Position = 0;
            parameters.AddBody(MediaTypeOf(http), body);
        }

        return parameters;
    }

    /// <summary>The request's Content-Type, without parameters such as its character set.</summary>
    public static string? MediaTypeOf(HttpRequest http) => http.ContentType?.Split(';')[0].Trim();

    // SRU asks for UTF-8, but old gateways pass on Latin-1 as it came.
    private static string Decode(byte[] bytes)
    {
        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : TextFile.Windows1252;
        return encoding.GetString(bytes);
    }

    private void AddBody(string? mediaType, MemoryStream body)
    {
        switch (mediaType?.ToLowerInvariant())
        {
            case null or "application/x-www-form-urlencoded":
                AddForm(Decode(body.ToArray()));
                break;
            case "text/xml" or "application/xml" or "application/soap+xml":
                AddEnvelope(body);
                break;
            default:
                throw new BadHttpRequestException(
                    "Post a URL-encoded form or a SOAP envelope.", StatusCodes.Status415UnsupportedMediaType);
        }
    }

    private void AddForm(string form)
    {
        foreach (var pair in form.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = pair.Split('=', 2);
            var name = Decode(HttpUtility.UrlDecodeToBytes(parts[0]));
            var value = parts.Length > 1 ? Decode(HttpUtility.UrlDecodeToBytes(parts[1])) : "";
            Add(name, value);
        }
    }

    /// <summary>Reads a SOAP envelope as a stream, so that deep nesting costs nothing.</summary>
    private void AddEnvelope(Stream body)
    {
        try
        {
            using var xml = XmlReader.Create(body, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
            xml.MoveToContent();
            if (xml.LocalName != "Envelope" || xml.NamespaceURI.Length == 0)
            {
                throw new XmlException("It is no SOAP envelope.");
            }

            SoapNamespace = xml.NamespaceURI;
            AddEnvelopeContent(xml);
        }
        catch (XmlException fault)
        {
            throw new BadHttpRequestException($"The posted XML cannot be read. {fault.Message}");
        }
    }

    private void AddEnvelopeContent(XmlReader xml)
    {
        var isInBody = false;
        var parameter = "";
        while (xml.Read())
        {
            switch (xml.NodeType, xml.Depth)
            {
                case (XmlNodeType.Element, BodyDepth):
                    isInBody = xml.LocalName == "Body";
                    break;
                case (XmlNodeType.Element, OperationDepth) when isInBody:
                    Add("operation", xml.LocalName.Replace("Request", ""));
                    break;
                case (XmlNodeType.Element, ParameterDepth):
                    parameter = xml.LocalName;
                    break;
                case (XmlNodeType.Text or XmlNodeType.CDATA, ValueDepth) when isInBody:
                    Add(parameter, xml.Value);
                    break;
            }
        }
    }

    private void Add(string name, string value)
    {
        // Names that open with x- are extensions, which a server is free to ignore.
        if (name.StartsWith("x-", StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        var trimmed = value.Trim();
        var isFirst = Values.TryAdd(name, trimmed);
        if (!isFirst && Values[name] != trimmed)
        {
            Contradicted = name;
        }
    }
}
