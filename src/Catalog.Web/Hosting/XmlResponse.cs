using System.Buffers;
using System.Security;
using System.Text;
using System.Xml;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Hosting;

/// <summary>
/// An XML document around records that are already UTF-8, sent in pieces once it grows. No white space stands between elements.
/// </summary>
internal class XmlResponse(HttpResponse http)
{
    public const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    private const int PieceSize = 64 * 1024;

    private readonly Stack<string> open = [];

    public ArrayBufferWriter<byte> Buffer { get; } = new(16 * 1024);

    public static string Escape(string text) => SecurityElement.Escape(Legal(text));

    /// <summary>The text without the characters that XML forbids.</summary>
    public static string Legal(string text) => text.AsSpan().ContainsAnyExceptInRange(' ', '\uD7FF')
        ? string.Concat(text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value)))
        : text;

    public void Open(string name, string attributes = "")
    {
        Write($"<{name}{attributes}>");
        open.Push(name);
    }

    public void Close() => Write($"</{open.Pop()}>");

    public void Element(string name, object value, string attributes = "") => Write($"<{name}{attributes}>{Escape($"{value}")}</{name}>");

    public void Write(string markup) => Encoding.UTF8.GetBytes(markup, Buffer);

    public Task SendIfLargeAsync() => Buffer.WrittenCount < PieceSize ? Task.CompletedTask : SendAsync();

    public Task EndAsync()
    {
        while (open.Count > 0)
        {
            Close();
        }

        if (!http.HasStarted)
        {
            http.ContentLength = Buffer.WrittenCount;
        }

        return SendAsync();
    }

    private async Task SendAsync()
    {
        await http.Body.WriteAsync(Buffer.WrittenMemory, http.HttpContext.RequestAborted);
        Buffer.ResetWrittenCount();
    }
}
