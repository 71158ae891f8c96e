using System.Buffers;
using System.Security;
using System.Text;
using System.Xml;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Sru;

/// <summary>
/// Writes a response in the request's version, and sends it in pieces once it grows. The envelope's elements all have a prefix,
/// so that a record without a namespace stays without one. No white space stands between them: YAZ 5 miscounts the terms of
/// a scan that has any, and crashes.
/// </summary>
internal sealed class SruResponse(HttpResponse http, SruRequest request)
{
    private const int PieceSize = 64 * 1024;
    private const string Oasis = "http://docs.oasis-open.org/ns/search-ws/";

    private readonly ArrayBufferWriter<byte> buffer = new(16 * 1024);
    private readonly Stack<string> open = [];
    private readonly bool isLatest = request.Version == SruRequest.LatestVersion;

    public bool IsLatest => isLatest;

    /// <summary>The text without the characters that XML forbids.</summary>
    private static string Legal(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
            ? string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)))
            : text;

    public void Begin()
    {
        Write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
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

    public void Open(string name, string attributes = "")
    {
        Write($"<{name}{attributes}>");
        open.Push(name);
    }

    public void Close() => Write($"</{open.Pop()}>");

    public void Element(string name, object value) => Write($"<{name}>{Escape($"{value}")}</{name}>");

    /// <param name="xml">One element in UTF-8.</param>
    public void Record(string schema, ReadOnlySpan<byte> xml, int? position = null)
    {
        Open("zs:record");
        Element("zs:recordSchema", schema);
        Element(isLatest ? "zs:recordXMLEscaping" : "zs:recordPacking", request.EscapesRecords ? "string" : "xml");
        buffer.Write("<zs:recordData>"u8);
        xml = xml.TrimEnd((byte)'\n');
        while (request.EscapesRecords && xml.IndexOfAny("&<>"u8) is >= 0 and var at)
        {
            buffer.Write(xml[..at]);
            buffer.Write(xml[at] == '&' ? "&amp;"u8 : xml[at] == '<' ? "&lt;"u8 : "&gt;"u8);
            xml = xml[(at + 1)..];
        }

        buffer.Write(xml);
        buffer.Write("</zs:recordData>"u8);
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

    public Task SendIfLargeAsync() => buffer.WrittenCount < PieceSize ? Task.CompletedTask : SendAsync();

    public Task EndAsync()
    {
        while (open.Count > 0)
        {
            Close();
        }

        if (!http.HasStarted)
        {
            http.ContentLength = buffer.WrittenCount;
        }

        return SendAsync();
    }

    private static string Escape(string text) => SecurityElement.Escape(Legal(text));

    private string Markup(SruDiagnostic diagnostic) =>
        $"<diag:diagnostic xmlns:diag=\"{(isLatest ? Oasis + "diagnostic" : "http://www.loc.gov/zing/srw/diagnostic/")}\">"
        + $"<diag:uri>info:srw/diagnostic/1/{diagnostic.Number}</diag:uri>"
        + (diagnostic.Details.Length > 0 ? $"<diag:details>{Escape(diagnostic.Details)}</diag:details>" : "")
        + $"<diag:message>{Escape(diagnostic.Message)}</diag:message></diag:diagnostic>";

    private void Write(string markup) => Encoding.UTF8.GetBytes(markup, buffer);

    private async Task SendAsync()
    {
        await http.Body.WriteAsync(buffer.WrittenMemory, http.HttpContext.RequestAborted);
        buffer.ResetWrittenCount();
    }
}
