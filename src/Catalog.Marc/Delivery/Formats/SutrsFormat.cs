using System.Buffers;
using System.Text;
using Catalog.Marc.Delivery.Printing;

namespace Catalog.Marc.Delivery.Formats;

/// <summary>
/// A labelled display in UTF-8, followed by the holdings as tagged lines, which programs read and so are never wrapped.
/// </summary>
internal sealed class SutrsFormat : RecordFormat
{
    // The width that the definition of SUTRS recommends.
    private const int Width = 72;
    private const int Margin = 15;
    private const int Room = Width - Margin;

    public override void Write(DeliveredRecord record, IBufferWriter<byte> output)
    {
        var text = new StringBuilder();
        AppendDescription(text, record.Description);
        AppendHoldings(text, [.. record.HoldingsFields()]);
        Encoding.UTF8.GetBytes(text.ToString(), output);
    }

    private static void AppendDescription(StringBuilder text, MarcRecord description)
    {
        string? previousLabel = null;
        foreach (var line in LabelledView.Description(description))
        {
            var label = line.Label == previousLabel ? "" : line.Label + ": ";
            var hasOwnLink = line.Link is not null && line.Link != line.Text;
            text.Append(label.PadRight(Margin));
            AppendWrapped(text, hasOwnLink ? $"{line.Text} {line.Link}" : line.Text);
            previousLabel = line.Label;
        }
    }

    private static void AppendHoldings(StringBuilder text, Field[] holdings)
    {
        if (holdings.Length > 0)
        {
            text.Append("\nHoldings:\n");
        }

        foreach (var field in holdings)
        {
            text.Append(field.Tag).Append(' ');
            foreach (var subfield in field.Subfields)
            {
                text.Append('|').Append(subfield.Code).Append(subfield.Text);
            }

            text.Append('\n');
        }
    }

    private static void AppendWrapped(StringBuilder text, ReadOnlySpan<char> rest)
    {
        while (FindBreak(rest) is { } cut)
        {
            text.Append(rest[..cut].TrimEnd()).Append('\n').Append(' ', Margin);
            rest = rest[cut..].TrimStart();
        }

        text.Append(rest).Append('\n');
    }

    /// <summary>
    /// Where to break the text, if anywhere. A word longer than the line, such as an address, stays whole.
    /// </summary>
    private static int? FindBreak(ReadOnlySpan<char> text)
    {
        if (text.Length <= Room)
        {
            return null;
        }

        var lastInLine = text[..(Room + 1)].LastIndexOf(' ');
        var space = lastInLine > 0 ? lastInLine : text.IndexOf(' ');
        return space > 0 ? space : null;
    }
}
