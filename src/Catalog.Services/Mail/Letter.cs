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
    private const string BodyStyle =
        "font-family:Segoe UI,Helvetica,Arial,sans-serif;font-size:15px;line-height:1.5;color:#1d2528";

    private const string Muted = "color:#566066";
    private const string RuleAbove = "border-top:1px solid #d9dedf";
    private const string TableStyle = $"{RuleAbove};width:100%;border-collapse:separate;padding:10px 0;{BodyStyle}";

    /// <summary>A MARC tag with its indicators. Longer labels are words, and get a wider column.</summary>
    private const int LongestTagLabel = 6;

    private const int SpacesAfterLabel = 2;

    private readonly StringBuilder text = new();
    private readonly StringBuilder html = new();

    /// <summary>Where one POST ends the subscription (RFC 8058).</summary>
    public string? UnsubscribeAddress { get; init; }

    public void Heading(string words) => Add(
        plain: $"{Fit(words)}\n\n",
        markup: $"<h1 dir=\"auto\" style=\"font-size:21px;margin:0 0 12px\">{Html(words)}</h1>\n");

    public void Paragraph(string words) => Add(
        plain: $"{Fit(words)}\n\n",
        markup: $"<p dir=\"auto\">{Html(words)}</p>\n");

    public void Link(string words, string address) => Add(
        plain: $"{Fit(words)}: {Fit(address)}\n\n",
        markup: $"<p>{Anchor(words, address)}</p>\n");

    public void Footer(string words) => Add(
        plain: $"-- \n{Fit(words)}\n",
        markup: $"<p dir=\"auto\" style=\"{RuleAbove};padding-top:12px;{Muted}\">{Html(words)}</p>\n");

    /// <param name="address">Of the record's page.</param>
    public void Record(IReadOnlyList<PrintLine> lines, string address)
    {
        var labelWidth = lines.Select(line => Fit(language[line.Label]).Length).DefaultIfEmpty().Max();
        html.Append($"<table role=\"presentation\" style=\"{TableStyle}\">\n");
        string? labelAbove = null;
        foreach (var line in lines)
        {
            // A label in words is not repeated; a MARC tag is.
            var isRepeatedWord = line.Label == labelAbove && !line.Label.Any(char.IsAsciiDigit);
            html.Append("<tr>");
            if (labelWidth > 0)
            {
                AddLabel(isRepeatedWord ? "" : Fit(language[line.Label]), labelWidth);
            }

            AddContent(line);
            html.Append("</tr>\n");
            labelAbove = line.Label;
        }

        var emptyLabel = labelWidth > 0 ? "<td></td>" : "";
        Add(
            plain: $"{address}\n\n",
            markup: $"<tr>{emptyLabel}<td>{Anchor(language["See it in the catalogue"], address)}</td></tr></table>\n");
    }

    /// <summary>The whole message, with a new Message-Id, as it goes to a mail server.</summary>
    internal byte[] ToBytes(MailboxAddress from, MailboxAddress to, DateTimeOffset date)
    {
        var body = new MultipartAlternative { Part("plain", text.ToString()), Part("html", HtmlPage()) };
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

    private void AddLabel(string label, int width)
    {
        var columnWidth = width > LongestTagLabel ? "9em" : "4em";
        Add(
            plain: label.PadRight(width + SpacesAfterLabel),
            markup: $"<td style=\"{Muted};width:{columnWidth};vertical-align:top\">{Html(label)}</td>");
    }

    private void AddContent(PrintLine line)
    {
        var plainLink = line.Link is null || line.Link == line.Text ? "" : $" <{Fit(line.Link)}>";
        var content = line.Link is null ? Html(line.Text) : Anchor(line.Text, line.Link);
        Add(
            plain: $"{Fit(line.Text)}{plainLink}\n",
            markup: $"<td dir=\"auto\" style=\"overflow-wrap:anywhere\">{content}</td>");
    }

    private string HtmlPage()
    {
        const string Viewport = "<meta name=\"viewport\" content=\"width=device-width\">";
        return $"""
            <!DOCTYPE html>
            <html lang="{language.Tag}"><head><meta charset="{charset.WebName}">{Viewport}
            <title>{Html(subject)}</title></head>
            <body style="{BodyStyle};background:#fff;max-width:44em;margin:0 auto;padding:16px">
            {html}</body></html>

            """;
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

    private string Anchor(string words, string address) =>
        $"<a href=\"{Html(address)}\" style=\"color:#0b5d6b\">{Html(words)}</a>";

    private string Html(string words) => WebUtility.HtmlEncode(Fit(words));

    /// <summary>The words on one line, and within the letter's character set.</summary>
    private string Fit(string words) => Transliterate(words).ReplaceLineEndings(" ");

    private string Transliterate(string words)
    {
        if (charset.CodePage == Encoding.ASCII.CodePage)
        {
            return Transliteration.ToAscii(words);
        }

        return charset.CodePage == Encoding.Latin1.CodePage ? Transliteration.ToLatin1(words) : words;
    }
}
