using System.Buffers;
using System.Text;
using Catalog.Web.Hosting;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Sru;

/// <summary>
/// Writes a response in the request's version. The envelope's elements all have a prefix,
/// so that a record without a namespace stays without one. No white space stands between them: YAZ 5 miscounts the terms of
/// a scan that has any, and crashes.
/// </summary>
internal sealed class SruResponse(HttpResponse http, SruRequest request) : XmlResponse(http)
{
    private const string Oasis = "http://docs.oasis-open.org/ns/search-ws/";

    private readonly bool isLatest = request.Version == SruRequest.LatestVersion;

    public bool IsLatest => isLatest;

    public void Begin()
    {
        Write(Declaration);
        if (request.Envelope is { } soap)
        {
            Open("soap:Envelope", $" xmlns:soap=\"{Escape(soap)}\"");
            Open("soap:Body");
        }
        else if (request["stylesheet"] is { } stylesheet)
        {
            Write($"<?xml-stylesheet type=\"text/xsl\" href=\"{Escape(stylesheet)}\"?>");
        }

        var isScan = request.Operation == SruOperation.Scan;
        var root = isScan ? "scan" : request.Operation == SruOperation.Explain ? "explain" : "searchRetrieve";
        var space = !isLatest ? "http://www.loc.gov/zing/srw/" : Oasis + (isScan ? "scan" : "sruResponse");
        Open($"zs:{root}Response", $" xmlns:zs=\"{space}\"");
        if (!(isLatest && isScan))
        {
            Element("zs:version", request.Version);
        }
    }

    /// <param name="xml">One element in UTF-8.</param>
    public void Record(string schema, ReadOnlySpan<byte> xml, int? position = null)
    {
        Open("zs:record");
        Element("zs:recordSchema", schema);
        Element(isLatest ? "zs:recordXMLEscaping" : "zs:recordPacking", request.EscapesRecords ? "string" : "xml");
        Buffer.Write("<zs:recordData>"u8);
        xml = xml.TrimEnd((byte)'\n');
        while (request.EscapesRecords && xml.IndexOfAny("&<>"u8) is >= 0 and var at)
        {
            Buffer.Write(xml[..at]);
            Buffer.Write(xml[at] == '&' ? "&amp;"u8 : xml[at] == '<' ? "&lt;"u8 : "&gt;"u8);
            xml = xml[(at + 1)..];
        }

        Buffer.Write(xml);
        Buffer.Write("</zs:recordData>"u8);
        if (position is not null)
        {
            Element("zs:recordPosition", position);
        }

        Close();
    }

    /// <summary>A diagnostic in the place of a record.</summary>
    public void Surrogate(SruDiagnostic diagnostic, int position) =>
        Record("info:srw/schema/1/diagnostics-v1.1", Encoding.UTF8.GetBytes(Markup(diagnostic)), position);

    public void Diagnostics(IReadOnlyList<SruDiagnostic> diagnostics)
    {
        if (diagnostics.Count > 0)
        {
            Write($"<zs:diagnostics>{string.Concat(diagnostics.Select(Markup))}</zs:diagnostics>");
        }
    }

    private string Markup(SruDiagnostic diagnostic) =>
        $"<diag:diagnostic xmlns:diag=\"{(isLatest ? Oasis + "diagnostic" : "http://www.loc.gov/zing/srw/diagnostic/")}\">"
        + $"<diag:uri>info:srw/diagnostic/1/{diagnostic.Number}</diag:uri>"
        + (diagnostic.Details.Length > 0 ? $"<diag:details>{Escape(diagnostic.Details)}</diag:details>" : "")
        + $"<diag:message>{Escape(diagnostic.Message)}</diag:message></diag:diagnostic>";
}
