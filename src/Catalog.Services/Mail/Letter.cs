using System.Net;
using System.Text;
using Catalog.Marc.Delivery.Printing;
using Catalog.Services.Languages;
using MimeKit;

namespace Catalog.Services.Mail;

/// <summary>A letter, built as plain text and as HTML at once. Whatever is added stays text in both.</summary>
/// <param name="charset">ASCII, ISO 8859-1 or UTF-8. What it lacks is transliterated.</param>
public sealed class Letter(string subject, Language language, Encoding charset)
{
    private const string Ink = "font-family:Segoe UI,Helvetica,Arial,sans-serif;font-size:15px;line-height:1.5;color:#1d2528";
    private const string Quiet = "color:#566066";
    private const string Rule = "border-top:1px solid #d9dedf";

    private readonly StringBuilder text = new();
    private readonly StringBuilder html = new();

    /// <summary>Where one POST ends the subscription (RFC 8058).</summary>
    public string? UnsubscribeAddress { get; init; }

    public void Heading(string words) =>
        Add($"{Fit(words)}\n\n", $"<h1 dir=\"auto\" style=\"font-size:21px;margin:0 0 12px\">{Html(words)}</h1>\n");

    public void Paragraph(string words) => Add($"{Fit(words)}\n\n", $"<p dir=\"auto\">{Html(words)}</p>\n");

    public void Link(string words, string address) => Add($"{Fit(words)}: {Fit(address)}\n\n", $"<p>{Anchor(words, address)}</p>\n");

    public void Footer(string words) =>
        Add($"-- \n{Fit(words)}\n", $"<p dir=\"auto\" style=\"{Rule};padding-top:12px;{Quiet}\">{Html(words)}</p>\n");

    /// <param name="address">Of the record's page.</param>
    public void Record(IReadOnlyList<PrintLine> lines, string address)
    {
        var width = lines.Select(line => Fit(language[line.Label]).Length).DefaultIfEmpty().Max();
        html.Append($"<table role=\"presentation\" style=\"{Rule};width:100%;border-collapse:separate;padding:10px 0;{Ink}\">\n");
        string? above = null;
        foreach (var line in lines)
        {
            // A label in words is not repeated; a MARC tag is.
            var label = line.Label == above && !line.Label.Any(char.IsAsciiDigit) ? "" : Fit(language[line.Label]);
            var link = line.Link is null || line.Link == line.Text ? "" : $" <{Fit(line.Link)}>";
            var labelCell = width > 0 ? $"<td style=\"{Quiet};width:{(width > 6 ? 9 : 4)}em;vertical-align:top\">{Html(label)}</td>" : "";
            var content = line.Link is null ? Html(line.Text) : Anchor(line.Text, line.Link);
            Add($"{(width > 0 ? label.PadRight(width + 2) : "")}{Fit(line.Text)}{link}\n",
                $"<tr>{labelCell}<td dir=\"auto\" style=\"overflow-wrap:anywhere\">{content}</td></tr>\n");
            above = line.Label;
        }

        Add($"{address}\n\n",
            $"<tr>{(width > 0 ? "<td></td>" : "")}<td>{Anchor(language["See it in the catalogue"], address)}</td></tr></table>\n");
    }

    internal byte[] ToBytes(MailboxAddress from, MailboxAddress to, DateTimeOffset date)
    {
        var page = $"""
            <!DOCTYPE html>
            <html lang="{language.Tag}"><head><meta charset="{charset.WebName}"><meta name="viewport" content="width=device-width">
            <title>{Html(subject)}</title></head>
            <body style="{Ink};background:#fff;max-width:44em;margin:0 auto;padding:16px">
            {html}</body></html>

            """;
        var body = new MultipartAlternative { Part("plain", text.ToString()), Part("html", page) };
        using var message = new MimeMessage { Date = date, Body = body };
        message.From.Add(from);
        message.To.Add(to);
        message.MessageId = $"{Guid.NewGuid():N}@{from.Domain}";
        message.Headers.Replace(HeaderId.Subject, charset, Fit(subject));
        message.Headers.Add(HeaderId.AutoSubmitted, "auto-generated");
        if (UnsubscribeAddress is not null)
        {
            message.Headers.Add(HeaderId.ListUnsubscribe, $"<{UnsubscribeAddress}>");
            message.Headers.Add(HeaderId.ListUnsubscribePost, "List-Unsubscribe=One-Click");
        }

        message.Prepare(EncodingConstraint.SevenBit);
        using var bytes = new MemoryStream();
        var options = FormatOptions.Default.Clone();
        options.NewLineFormat = NewLineFormat.Dos;
        message.WriteTo(options, bytes);
        return bytes.ToArray();
    }

    private TextPart Part(string kind, string content)
    {
        var part = new TextPart(kind);
        part.SetText(charset, content);
        return part;
    }

    private void Add(string plain, string markup)
    {
        text.Append(plain);
        html.Append(markup);
    }

    private string Anchor(string words, string address) => $"<a href=\"{Html(address)}\" style=\"color:#0b5d6b\">{Html(words)}</a>";

    private string Html(string words) => WebUtility.HtmlEncode(Fit(words));

    private string Fit(string words) => (charset.CodePage == Encoding.ASCII.CodePage ? Transliteration.ToAscii(words)
        : charset.CodePage == Encoding.Latin1.CodePage ? Transliteration.ToLatin1(words)
        : words).ReplaceLineEndings(" ");
}
