using System.Buffers;
using System.Security;
using System.Text;
using System.Xml;
using Microsoft.AspNetCore.Http;

namespace Catalog.Web.Responses;

/// <summary>
/// An XML document around records that are already UTF-8, sent in pieces once it grows. No white space stands between
/// elements.
/// </summary>
internal class XmlResponse(HttpResponse http)
{
    public const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private const int FirstBufferSize = 16 * 1024;
    private const int PieceSize = 64 * 1024;
    private const char LastBeforeSurrogates = '\uD7FF';

    private readonly Stack<string> openElements = [];

    /// <summary>What has been written and not yet sent.</summary>
    public ArrayBufferWriter<byte> Buffer { get; } = new(FirstBufferSize);

    public static string Escape(string text) => SecurityElement.Escape(WithoutIllegalCharacters(text));

    /// <summary>The text without the characters that XML forbids.</summary>
    public static string WithoutIllegalCharacters(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', LastBeforeSurrogates))
        {
            return text;
        }

        var legal = text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value));
        return string.Concat(legal);
    }

    /// <summary>Writes a start tag.</summary>
    /// <param name="attributes">As markup, with a space before each.</param>
    public void Open(string name, string attributes = "")
    {
        Write($"<{name}{attributes}>");
        openElements.Push(name);
    }

    /// <summary>Writes the end tag of the innermost open element.</summary>
    public void Close()
    {
        var name = openElements.Pop();
        Write($"</{name}>");
    }

    /// <summary>Writes a whole element, with the value as its text.</summary>
    /// <param name="attributes">As markup, with a space before each.</param>
    public void Element(string name, object value, string attributes = "")
    {
        var text = Escape($"{value}");
        Write($"<{name}{attributes}>{text}</{name}>");
    }

    public void Write(string markup) => Encoding.UTF8.GetBytes(markup, Buffer);

    public Task SendIfLargeAsync() => Buffer.WrittenCount < PieceSize ? Task.CompletedTask : SendAsync();

    /// <summary>Closes the elements that are still open, and sends the rest.</summary>
    public Task EndAsync()
    {
        while (openElements.Count > 0)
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
