using System.Buffers;
using System.Text;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// Adds to a text's words the other ways in which people type them: both sides of an apostrophe, and an initialism as
/// one word. A variant shares the position of its word, so phrases and distances are as they would be without it.
/// It reuses its buffers, so it serves one thread.
/// </summary>
/// <remarks>
/// With | for <see cref="SamePosition"/>, "L'art des U.S.A." gives "lart|l|art des u|usa s a|usa". An initialism stands
/// at both its ends, so that a phrase can begin or end with it.
/// </remarks>
internal sealed class WordVariants
{
    /// <summary>Stands in the place of a space before a word that has the position of the one before it.</summary>
    public const byte SamePosition = (byte)'|';

    /// <summary>The full stop, and the last byte of each character that counts as an apostrophe.</summary>
    private static readonly SearchValues<byte> Clues =
        SearchValues.Create([Folding.FullStop, Folding.Apostrophe, (byte)'`', 0x98, 0x99, 0xB3, 0xB4]);

    private readonly ArrayBufferWriter<byte> output = new();
    private readonly ArrayBufferWriter<byte> heading = new();
    private readonly List<Range> words = [];
    private byte[] marked = [];

    /// <summary>A quick test, which spares most texts the work.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> text)
    {
        for (var end = NextClue(text, 0); end > 0; end = NextClue(text, end))
        {
            Rune.DecodeLastFromUtf8(text[..end], out var clue, out _);
            var isInInitialism = clue.Value == Folding.FullStop && OpensWithInitial(text[end..]);
            if (isInInitialism || CharacterFolding.IsApostrophe(clue))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The folded words and their variants. The bytes are good until the next call.</summary>
    /// <param name="fewestInitials">An initialism of fewer letters gets no variant.</param>
    public ReadOnlySpan<byte> Of(ReadOnlySpan<byte> text, int fewestInitials)
    {
        output.ResetWrittenCount();
        heading.ResetWrittenCount();
        var folded = Folding.Fold(text, ref marked, keepMarks: true);
        FindWords(folded);

        var place = 0;
        while (place < words.Count)
        {
            var initials = InitialsFrom(folded, place);
            if (initials >= fewestInitials)
            {
                WriteInitialism(folded, place, initials);
                place += initials;
            }
            else
            {
                WriteWord(folded[words[place]]);
                place++;
            }
        }

        return output.WrittenSpan;
    }

    /// <summary>
    /// The last text as a heading that is typed without punctuation: an initialism is one word, and an apostrophe parts
    /// two. Empty if the text had no variants.
    /// </summary>
    public ReadOnlySpan<byte> Heading() => output.WrittenSpan.Contains(SamePosition) ? heading.WrittenSpan : [];

    /// <summary>The offset after the next clue, or 0 if there is none.</summary>
    private static int NextClue(ReadOnlySpan<byte> text, int from)
    {
        var at = text[from..].IndexOfAny(Clues);
        return at < 0 ? 0 : from + at + 1;
    }

    private static bool OpensWithInitial(ReadOnlySpan<byte> text)
    {
        Rune.DecodeFromUtf8(text, out var first, out var size);
        Rune.DecodeFromUtf8(text[size..], out var next, out _);
        return Rune.IsLetter(first) && (!Rune.IsLetterOrDigit(next) || CharacterFolding.IsWordByItself(next));
    }

    private static bool IsOneLetter(ReadOnlySpan<byte> word)
    {
        Rune.DecodeFromUtf8(word, out var first, out var size);
        return size == word.Length && Rune.IsLetter(first);
    }

    private static ReadOnlySpan<byte> Bare(ReadOnlySpan<byte> word) => word.Trim(Folding.Apostrophe);

    /// <summary>What follows the last apostrophe within a word, such as the O of "L'O.N.U.".</summary>
    private static ReadOnlySpan<byte> LastSide(ReadOnlySpan<byte> word)
    {
        var bare = Bare(word);
        return bare[(bare.LastIndexOf(Folding.Apostrophe) + 1)..];
    }

    private void FindWords(ReadOnlySpan<byte> folded)
    {
        words.Clear();
        foreach (var word in folded.SplitAny(Folding.Space, Folding.FullStop))
        {
            if (folded[word].ContainsAnyExcept(Folding.Apostrophe))
            {
                words.Add(word);
            }
        }
    }

    /// <summary>How many lone letters follow one another from that word on, with only a full stop between.</summary>
    private int InitialsFrom(ReadOnlySpan<byte> folded, int first)
    {
        var end = first;
        while (end < words.Count && IsOneLetter(end == first ? LastSide(folded[words[end]]) : Bare(folded[words[end]])))
        {
            var isJoined = end == first || folded[words[end - 1].End..words[end].Start] is [Folding.FullStop];
            if (!isJoined)
            {
                break;
            }

            end++;
        }

        return end - first;
    }

    private void WriteInitialism(ReadOnlySpan<byte> folded, int first, int count)
    {
        var last = first + count - 1;
        var opening = Bare(folded[words[first]]);
        var elided = opening[..^LastSide(opening).Length];
        var whole = Bare(folded[words[first].Start..words[last].End])[elided.Length..];
        if (!elided.IsEmpty)
        {
            Write(heading, Folding.Space, elided);
        }

        Write(heading, Folding.Space, whole);
        for (var place = first; place <= last; place++)
        {
            Write(output, Folding.Space, folded[words[place]]);
            if (place == first && !elided.IsEmpty)
            {
                Write(output, SamePosition, elided);
            }

            if (place == first || place == last)
            {
                Write(output, SamePosition, whole);
            }
        }
    }

    private void WriteWord(ReadOnlySpan<byte> word)
    {
        Write(output, Folding.Space, word);
        var inner = Bare(word);
        if (!inner.Contains(Folding.Apostrophe))
        {
            Write(heading, Folding.Space, word);
            return;
        }

        foreach (var side in inner.Split(Folding.Apostrophe))
        {
            if (!inner[side].IsEmpty)
            {
                Write(output, SamePosition, inner[side]);
                Write(heading, Folding.Space, inner[side]);
            }
        }

        // A side may hold an apostrophe of its own, as the name does in "O'Brien's" and "d'O'Brien".
        if (inner.Count(Folding.Apostrophe) > 1)
        {
            Write(output, SamePosition, inner[..inner.LastIndexOf(Folding.Apostrophe)]);
            Write(output, SamePosition, inner[inner.IndexOf(Folding.Apostrophe)..]);
        }
    }

    /// <summary>Writes a word without its apostrophes and full stops.</summary>
    private static void Write(ArrayBufferWriter<byte> output, byte separator, ReadOnlySpan<byte> word)
    {
        var room = output.GetSpan(word.Length + 1);
        var length = 0;
        if (output.WrittenCount > 0)
        {
            room[length] = separator;
            length++;
        }

        foreach (var letter in word)
        {
            if (letter is not (Folding.Apostrophe or Folding.FullStop))
            {
                room[length] = letter;
                length++;
            }
        }

        output.Advance(length);
    }
}
