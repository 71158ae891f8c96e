using System.Buffers;
using System.Text;
using Catalog.Marc.Delivery.Printing;

namespace Catalog.Marc.Delivery;

/// <summary>A labelled display in UTF-8, followed by the holdings as tagged lines, which programs read and so are never wrapped.</summary>
internal sealed class SutrsFormat : RecordFormat
{
    // The width that the definition of SUTRS recommends.
    private const int Width = 72;
    private const int Margin = 15;

    public override void Write(DeliveredRecord record, IBufferWriter<byte> output)
    {
        var text = new StringBuilder();
        string? previous = null;
        foreach (var line in LabelledView.Description(record.Description))
        {
            text.Append((line.Label == previous ? "" : line.Label + ": ").PadRight(Margin));
            AppendWrapped(text, line.Link is null || line.Link == line.Text ? line.Text : $"{line.Text} {line.Link}");
            previous = line.Label;
        }

        foreach (var (place, field) in record.HoldingsFields().Index())
        {
            text.Append(place == 0 ? "\nHoldings:\n" : "").Append(field.Tag).Append(' ');
            foreach (var subfield in field.Subfields)
            {
                text.Append('|').Append(subfield.Code).Append(subfield.Text);
            }

            text.Append('\n');
        }

        Encoding.UTF8.GetBytes(text.ToString(), output);
    }

    // A word longer than the line, such as an address, stays whole.
    private static void AppendWrapped(StringBuilder text, ReadOnlySpan<char> rest)
    {
        const int Room = Width - Margin;
        while (rest.Length > Room
            && (rest[..(Room + 1)].LastIndexOf(' ') is > 0 and var space ? space : rest.IndexOf(' ')) is > 0 and var cut)
        {
            text.Append(rest[..cut].TrimEnd()).Append('\n').Append(' ', Margin);
            rest = rest[cut..].TrimStart();
        }

        text.Append(rest).Append('\n');
    }
}
