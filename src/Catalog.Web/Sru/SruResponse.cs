using System.Buffers;
using System.Text;
using Catalog.Web.Responses;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Sru;

/// <summary>
/// Writes a response in the request's version. The envelope's elements all have a prefix, so that a record without a
/// namespace stays without one. No white space stands between them: YAZ 5 miscounts the terms of a scan that has any,
/// and crashes.
/// </summary>
internal sealed class SruResponse(HttpResponse http, SruRequest request) : XmlResponse(http)
{
    private const string Version1Namespace = "http://www.loc.gov/zing/srw/";
    private const string Version2Namespaces = "http://docs.oasis-open.org/ns/search-ws/";

    /// <summary>The response is in SRU 2.0.</summary>
    public bool IsLatest { get; } = request.Version == SruRequest.LatestVersion;

    private bool IsScan => request.Operation == SruOperation.Scan;

    private string RootName => request.Operation switch
    {
        SruOperation.Scan => "zs:scanResponse",
        SruOperation.Explain => "zs:explainResponse",
        _ => "zs:searchRetrieveResponse",
    };

    private string RootNamespace => request.Operation switch
    {
        _ when !IsLatest => Version1Namespace,
        SruOperation.Scan => Version2Namespaces + "scan",
        _ => Version2Namespaces + "sruResponse",
    };

    private string DiagnosticNamespace =>
        IsLatest ? Version2Namespaces + "diagnostic" : Version1Namespace + "diagnostic/";

    public void Begin()
    {
        Write(Declaration);
        if (request.SoapNamespace is { } soap)
        {
            Open("soap:Envelope", $" xmlns:soap=\"{Escape(soap)}\"");
            Open("soap:Body");
        }
        else if (request["stylesheet"] is { } stylesheet)
        {
            Write($"<?xml-stylesheet type=\"text/xsl\" href=\"{Escape(stylesheet)}\"?>");
        }

        Open(RootName, $" xmlns:zs=\"{RootNamespace}\"");
        if (!(IsLatest && IsScan))
        {
            Element("zs:version", request.Version);
        }
    }

    /// <param name="xml">One element in UTF-8.</param>
    public void Record(string schema, ReadOnlySpan<byte> xml, int? position = null)
    {
        var escapes = request.EscapesRecords;
        Open("zs:record");
        Element("zs:recordSchema", schema);
        Element(IsLatest ? "zs:recordXMLEscaping" : "zs:recordPacking", escapes ? "string" : "xml");

        var element = xml.TrimEnd((byte)'\n');
        Buffer.Write("<zs:recordData>"u8);
        if (escapes)
        {
            WriteEscaped(element);
        }
        else
        {
            Buffer.Write(element);
        }

        Buffer.Write("</zs:recordData>"u8);
        if (position is not null)
        {
            Element("zs:recordPosition", position);
        }

        Close();
    }

    /// <summary>Writes a diagnostic in the place of a record.</summary>
    public void Surrogate(SruDiagnostic diagnostic, int position) =>
        Record("info:srw/schema/1/diagnostics-v1.1", Encoding.UTF8.GetBytes(Markup(diagnostic)), position);

    public void Diagnostics(IReadOnlyList<SruDiagnostic> diagnostics)
    {
        if (diagnostics.Count > 0)
        {
            Write($"<zs:diagnostics>{string.Concat(diagnostics.Select(Markup))}</zs:diagnostics>");
        }
    }

    private static ReadOnlySpan<byte> EntityOf(byte character) => (char)character switch
    {
        '&' => "&amp;"u8,
        '<' => "&lt;"u8,
        _ => "&gt;"u8,
    };

    private void WriteEscaped(ReadOnlySpan<byte> xml)
    {
        var rest = xml;
        var special = rest.IndexOfAny("&<>"u8);
        while (special >= 0)
        {
            Buffer.Write(rest[..special]);
            Buffer.Write(EntityOf(rest[special]));
            rest = rest[(special + 1)..];
            special = rest.IndexOfAny("&<>"u8);
        }

        Buffer.Write(rest);
    }

    private string Markup(SruDiagnostic diagnostic)
    {
        var details = diagnostic.Details is "" ? "" : $"<diag:details>{Escape(diagnostic.Details)}</diag:details>";
        return $"<diag:diagnostic xmlns:diag=\"{DiagnosticNamespace}\">"
            + $"<diag:uri>info:srw/diagnostic/1/{diagnostic.Number}</diag:uri>"
            + details
            + $"<diag:message>{Escape(diagnostic.Message)}</diag:message>"
            + "</diag:diagnostic>";
    }
}
