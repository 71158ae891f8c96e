using System.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>Makes terms of a zone's values, and hands them to a sink. It reuses its buffers.</summary>
internal sealed class TermWriter
{
    private readonly WordVariants variants = new();
    private byte[] folded = [];
    private byte[] encodedValue = [];
    private byte[] encodedKey = [];

    /// <summary>
    /// Writes a derived value: as an identifier if the zone holds those, else as words and a heading.
    /// </summary>
    public void WriteValue(Zone zone, string value, ITermSink sink)
    {
        var text = Encode(value, ref encodedValue);
        if (zone.Scheme is { } scheme)
        {
            WriteIdentifier(zone, scheme.Keys(value), text, sink);
        }
        else
        {
            WriteValue(zone, text, HeadingUse.Listed, sink);
        }
    }

    /// <summary>Writes a value that no indicator gives an article: as an identifier, or as text.</summary>
    public void WriteValue(Zone zone, ReadOnlySpan<byte> text, HeadingUse heading, ITermSink sink)
    {
        if (zone.Scheme is { } scheme)
        {
            WriteIdentifier(zone, scheme.Keys(Encoding.UTF8.GetString(text)), text, sink);
        }
        else
        {
            WriteText(zone, text, Folding.Fold(text, ref folded), heading, nonFiling: 0, sink);
        }
    }

    /// <summary>Writes the words of a text and, if it is a heading, the whole.</summary>
    /// <param name="words">The text, folded.</param>
    public void WriteText(
        Zone zone, ReadOnlySpan<byte> text, ReadOnlySpan<byte> words, HeadingUse heading, int nonFiling, ITermSink sink)
    {
        if (zone.Name == Zones.TitleProper)
        {
            // Ranking takes the title without its article, but either may be the word with which it is typed.
            WriteKey(zone, TermList.OtherForms, FirstWord(words), text, sink);
            var start = NonFiling.Start(text, nonFiling);
            if (start > 0)
            {
                text = text[start..];
                words = Folding.Fold(text, ref folded);
                WriteKey(zone, TermList.OtherForms, FirstWord(words), text, sink);
            }
        }

        var mayHaveVariants = WordVariants.MayBeIn(text);
        sink.Words(zone, mayHaveVariants ? variants.Of(text, zone.FewestInitials) : words);
        if (heading == HeadingUse.None)
        {
            return;
        }

        var list = heading == HeadingUse.Listed ? TermList.Headings : TermList.OtherForms;
        WriteHeading(zone, list, text, words, nonFiling, sink);
        if (mayHaveVariants)
        {
            WriteKey(zone, TermList.OtherForms, variants.Heading(), text, sink);
        }
    }

    /// <summary>Writes a heading so that it files without its article, and is matched with or without it.</summary>
    public void WriteHeading(
        Zone zone, TermList list, ReadOnlySpan<byte> text, ReadOnlySpan<byte> words, int nonFiling, ITermSink sink)
    {
        var start = NonFiling.Start(text, nonFiling);
        if (start == 0)
        {
            WriteKey(zone, list, words, text, sink);
            return;
        }

        WriteKey(zone, TermList.OtherForms, words, text, sink);
        WriteKey(zone, list, Folding.Fold(text[start..], ref folded), text, sink);
    }

    private static ReadOnlySpan<byte> FirstWord(ReadOnlySpan<byte> words) =>
        words.IndexOf(Folding.Space) is var space and >= 0 ? words[..space] : words;

    private static void WriteKey(
        Zone zone, TermList list, ReadOnlySpan<byte> key, ReadOnlySpan<byte> original, ITermSink sink)
    {
        if (!key.IsEmpty)
        {
            sink.Key(zone, list, IndexKey.Fit(key), original);
        }
    }

    private static ReadOnlySpan<byte> Encode(string text, ref byte[] buffer)
    {
        var room = Encoding.UTF8.GetMaxByteCount(text.Length);
        if (buffer.Length < room)
        {
            buffer = new byte[2 * room];
        }

        var length = Encoding.UTF8.GetBytes(text, buffer);
        return buffer.AsSpan(0, length);
    }

    private void WriteIdentifier(
        Zone zone, (string Standard, string AsWritten) keys, ReadOnlySpan<byte> original, ITermSink sink)
    {
        WriteKey(zone, TermList.Headings, Encode(keys.Standard, ref encodedKey), original, sink);
        if (keys.AsWritten != keys.Standard)
        {
            WriteKey(zone, TermList.OtherForms, Encode(keys.AsWritten, ref encodedKey), original, sink);
        }
    }
}
