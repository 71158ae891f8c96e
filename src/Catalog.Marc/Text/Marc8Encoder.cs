using System.Buffers;
using System.Globalization;
using System.Text;
using static Catalog.Marc.Text.Marc8Table;

namespace Catalog.Marc.Text;

/// <summary>Turns Unicode into MARC-8. ANSEL stays in the upper half throughout; every other set is called into the lower.</summary>
internal sealed class Marc8Encoder(IBufferWriter<byte> output)
{
    private const char Horn = '\u031B';

    private readonly List<Rune> letter = [];
    private byte lowerSet = BasicLatin;
    private Marc8Character? secondHalf;

    /// <summary>Encodes a field or a term, going back to ASCII before each subfield and at the end.</summary>
    public void Encode(string text)
    {
        for (var at = 0; at < text.Length;)
        {
            Rune.DecodeFromUtf16(text.AsSpan(at), out var rune, out var length);
            if (rune.Value == Field.Delimiter)
            {
                Finish();
                length = text.AsSpan(at) is [_, >= ' ' and <= '~', ..] ? 2 : 1;
                Encoding.ASCII.GetBytes(text.AsSpan(at, length), output);
            }
            else if (rune.Value == '&' && text.AsSpan(at).StartsWith("&#"))
            {
                PutLetter();
                PutReference(rune);
            }
            else
            {
                Take(rune);
            }

            at += length;
        }

        Finish();
    }

    private static bool IsMark(Rune rune) =>
        TryFind(rune, BasicLatin, out var character)
            ? character.IsCombining
            : Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark;

    private static bool IsKnown(Rune rune) => TryFind(rune, BasicLatin, out _);

    // MARC-8 has O and U with a horn as letters, and no horn alone.
    private static Rune? WithHorn(Rune rune) =>
        "OoUu".IndexOf((char)rune.Value) is >= 0 and var i && rune.IsAscii ? new Rune("ƠơƯư"[i]) : null;

    private void Take(Rune rune)
    {
        if (!IsKnown(rune) && Decomposition.Canonical(rune) is { Length: > 1 } parts
            && parts.EnumerateRunes().All(part => IsKnown(part) || part.Value == Horn))
        {
            foreach (var part in parts.EnumerateRunes())
            {
                Take(part);
            }
        }
        else if (rune.Value == Horn && letter is [var first, ..] && WithHorn(first) is { } horned)
        {
            letter[0] = horned;
        }
        else
        {
            if (!IsMark(rune))
            {
                PutLetter();
            }

            letter.Add(rune);
        }
    }

    // The accents go first, up to one that MARC-8 lacks: that and the rest follow as references, so that their order is kept.
    private void PutLetter()
    {
        if (letter.Count == 0)
        {
            return;
        }

        var written = 0;
        var closing = secondHalf;
        secondHalf = null;
        if (TryFindSpacing(letter[0], out var spacing))
        {
            if (closing is { } half)
            {
                Put(half);
            }

            for (written = 1; written < letter.Count && TryFind(letter[written], spacing.Set, out var accent); written++)
            {
                Put(accent);
                if (Array.Find(DoubleMarks, mark => mark.Whole == letter[written].Value).Right is not '\0' and var right)
                {
                    TryFind(new Rune(right), ExtendedLatin, out var second);
                    secondHalf = second;
                }
            }

            Put(spacing);
        }

        letter.Skip(written).ToList().ForEach(PutReference);
        letter.Clear();
    }

    private bool TryFindSpacing(Rune rune, out Marc8Character character)
    {
        if (rune.Value == ' ')
        {
            character = new Marc8Character(lowerSet == EastAsian || HasShortEscape(lowerSet) ? BasicLatin : lowerSet, ' ', rune, false);
            return true;
        }

        if (Array.Find(Controls, control => control.Character == rune.Value).Code is not 0 and var code)
        {
            character = new Marc8Character(ExtendedLatin, code, rune, false);
            return true;
        }

        return TryFind(rune, lowerSet, out character) && !character.IsCombining;
    }

    private void Put(Marc8Character character)
    {
        if (character.Set == ExtendedLatin)
        {
            // Some readers take every byte in threes for as long as the East Asian set is in use.
            Select(lowerSet == EastAsian ? BasicLatin : lowerSet);
            output.Write([(byte)(character.Code | 0x80)]);
            return;
        }

        Select(character.Set);
        ReadOnlySpan<byte> code = [(byte)(character.Code >> 16), (byte)(character.Code >> 8), (byte)character.Code];
        output.Write(character.Set == EastAsian ? code : code[2..]);
    }

    private void PutReference(Rune rune)
    {
        Select(BasicLatin);
        Encoding.ASCII.GetBytes($"&#x{rune.Value:X4};", output);
    }

    private void Select(byte set)
    {
        if (set != lowerSet && HasShortEscape(lowerSet))
        {
            output.Write("\es"u8);
            lowerSet = BasicLatin;
        }

        if (set != lowerSet)
        {
            output.Write(set == EastAsian ? "\e$"u8 : HasShortEscape(set) ? "\e"u8 : "\e("u8);
            output.Write([lowerSet = set]);
        }
    }

    private void Finish()
    {
        PutLetter();
        secondHalf = null;
        Select(BasicLatin);
    }
}
