using System.Buffers;
using System.Globalization;
using System.Text;
using static Catalog.Marc.Text.Marc8Table;

namespace Catalog.Marc.Text;

/// <summary>
/// Turns Unicode into MARC-8. ANSEL stays in the upper half throughout; every other set is called into the lower.
/// </summary>
internal sealed class Marc8Encoder(IBufferWriter<byte> output)
{
    private const char Horn = '\u031B';

    // The letter being collected, then its accents. MARC-8 writes them in the other order.
    private readonly List<Rune> letter = [];
    private byte lowerSet = BasicLatin;

    // The right half of a double mark, which goes before the next letter.
    private Marc8Character? secondHalf;

    /// <summary>Encodes a field or a term, going back to ASCII before each subfield and at the end.</summary>
    public void Encode(string text)
    {
        var rest = text.AsSpan();
        while (!rest.IsEmpty)
        {
            Rune.DecodeFromUtf16(rest, out var rune, out var length);
            if (rune.Value == Field.Delimiter)
            {
                Finish();
                var hasCode = rest.Length > 1 && Field.IsPrintable(rest[1]);
                length = hasCode ? Field.SubfieldOpeningLength : 1;
                Encoding.ASCII.GetBytes(rest[..length], output);
            }
            else if (rest.StartsWith("&#"))
            {
                // The ampersand is escaped, so that the text is not read back as a reference.
                PutLetter();
                PutReference(rune);
            }
            else
            {
                Take(rune);
            }

            rest = rest[length..];
        }

        Finish();
    }

    private static bool IsMark(Rune rune) =>
        TryFind(rune, BasicLatin, out var character)
            ? character.IsCombining
            : Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark;

    private static bool IsKnown(Rune rune) => TryFind(rune, BasicLatin, out _);

    /// <summary>The letter with a horn. MARC-8 has O and U with a horn as letters, and no horn alone.</summary>
    private static Rune? WithHorn(Rune rune) => rune.Value switch
    {
        'O' => new Rune('Ơ'),
        'o' => new Rune('ơ'),
        'U' => new Rune('Ư'),
        'u' => new Rune('ư'),
        _ => null,
    };

    /// <summary>The letter and accents of a composed character that MARC-8 has only in parts; otherwise null.</summary>
    private static string? KnownParts(Rune rune)
    {
        if (IsKnown(rune) || Decomposition.Canonical(rune) is not { Length: > 1 } parts)
        {
            return null;
        }

        return parts.EnumerateRunes().All(part => IsKnown(part) || part.Value == Horn) ? parts : null;
    }

    /// <summary>The right half that a double mark needs on the next letter. Null for any other accent.</summary>
    private static Marc8Character? SecondHalfOf(Rune accent)
    {
        foreach (var mark in DoubleMarks)
        {
            if (mark.Whole == accent.Value && TryFind(new Rune(mark.Right), ExtendedLatin, out var half))
            {
                return half;
            }
        }

        return null;
    }

    /// <summary>Adds an accent to the current letter, or writes that letter and starts another.</summary>
    private void Take(Rune rune)
    {
        if (KnownParts(rune) is { } parts)
        {
            foreach (var part in parts.EnumerateRunes())
            {
                Take(part);
            }

            return;
        }

        if (rune.Value == Horn && letter.Count > 0 && WithHorn(letter[0]) is { } horned)
        {
            letter[0] = horned;
            return;
        }

        if (!IsMark(rune))
        {
            PutLetter();
        }

        letter.Add(rune);
    }

    /// <summary>
    /// Writes the current letter. Its accents go first, up to one that MARC-8 lacks: that and the rest follow as
    /// references, so that their order is kept.
    /// </summary>
    private void PutLetter()
    {
        if (letter.Count == 0)
        {
            return;
        }

        var closingHalf = secondHalf;
        secondHalf = null;
        var written = 0;
        if (TryFindSpacing(letter[0], out var spacing))
        {
            if (closingHalf is { } half)
            {
                Put(half);
            }

            written = 1;
            while (written < letter.Count && TryFind(letter[written], spacing.Set, out var accent))
            {
                Put(accent);
                secondHalf = SecondHalfOf(letter[written]) ?? secondHalf;
                written++;
            }

            Put(spacing);
        }

        for (var i = written; i < letter.Count; i++)
        {
            PutReference(letter[i]);
        }

        letter.Clear();
    }

    /// <summary>Finds a character that is no accent, in the current set if it is there.</summary>
    private bool TryFindSpacing(Rune rune, out Marc8Character character)
    {
        if (rune.Value == ' ')
        {
            var needsAscii = lowerSet == EastAsian || HasShortEscape(lowerSet);
            character = new Marc8Character(needsAscii ? BasicLatin : lowerSet, ' ', rune, IsCombining: false);
            return true;
        }

        foreach (var control in Controls)
        {
            if (control.Character == rune.Value)
            {
                character = new Marc8Character(ExtendedLatin, control.Code, rune, IsCombining: false);
                return true;
            }
        }

        return TryFind(rune, lowerSet, out character) && !character.IsCombining;
    }

    private void Put(Marc8Character character)
    {
        if (character.Set == ExtendedLatin)
        {
            // Some readers take every byte in threes for as long as the East Asian set is in use.
            if (lowerSet == EastAsian)
            {
                Select(BasicLatin);
            }

            output.Write([(byte)(character.Code | UpperHalf)]);
            return;
        }

        Select(character.Set);
        if (character.Set == EastAsian)
        {
            output.Write([(byte)(character.Code >> 16), (byte)(character.Code >> 8), (byte)character.Code]);
        }
        else
        {
            output.Write([(byte)character.Code]);
        }
    }

    private void PutReference(Rune rune)
    {
        Select(BasicLatin);
        Encoding.ASCII.GetBytes($"&#x{rune.Value:X4};", output);
    }

    /// <summary>Writes the escape sequences that call the set into the lower half, unless it is there.</summary>
    private void Select(byte set)
    {
        if (set != lowerSet && HasShortEscape(lowerSet))
        {
            output.Write([Escape, BackToAscii]);
            lowerSet = BasicLatin;
        }

        if (set != lowerSet)
        {
            output.Write(set switch
            {
                EastAsian => "\e$"u8,
                _ when HasShortEscape(set) => "\e"u8,
                _ => "\e("u8,
            });
            output.Write([set]);
            lowerSet = set;
        }
    }

    private void Finish()
    {
        PutLetter();
        secondHalf = null;
        Select(BasicLatin);
    }
}
