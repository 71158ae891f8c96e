using System.Buffers;
using System.Globalization;
using System.Text;
using static Catalog.Marc.Text.Marc8Table;

namespace Catalog.Marc.Text;

/// <summary>
/// Turns MARC-8 into UTF-8, moving each accent from before its letter to after it. Damage costs only the bytes that it
/// touches.
/// </summary>
/// <param name="amidUtf8">
/// The bytes beyond ASCII are UTF-8 already, and only escape sequences were left unconverted.
/// </param>
internal sealed class Marc8Decoder(IBufferWriter<byte> output, bool amidUtf8 = false)
{
    private const int LongestUtf8Character = 4;

    // The accents that wait for their letter.
    private readonly List<Rune> accents = [];

    // The sets in use for the bytes below 0x80, and for those from 0x80 up.
    private byte lowerSet;
    private byte upperSet;

    private bool inDoubleMark;

    public bool MetDamage { get; private set; }

    public bool MetReference { get; private set; }

    /// <summary>Decodes a field or a term. Each subfield starts in the default sets.</summary>
    public void Decode(ReadOnlySpan<byte> bytes)
    {
        StartAfresh();
        while (!bytes.IsEmpty)
        {
            var used = DecodeNext(bytes);
            bytes = bytes[used..];
        }

        StartAfresh();
    }

    /// <summary>
    /// Reads {u0654}, as Innovative's systems write a character that MARC-8 lacks, whatever set is in use.
    /// </summary>
    private static bool TryReadSierraReference(ReadOnlySpan<byte> bytes, out Rune rune, out int length)
    {
        rune = default;
        length = "{u0654}".Length;
        return bytes is [(byte)'{', (byte)'u', _, _, _, _, (byte)'}', ..]
            && CharacterReferences.TryParse(bytes[2..(length - 1)], NumberStyles.AllowHexSpecifier, out rune);
    }

    /// <summary>Reads {213021}, as Innovative's systems write an East Asian code that they cannot show.</summary>
    private static bool TryReadBracedCode(ReadOnlySpan<byte> bytes, out int code, out int length)
    {
        code = 0;
        length = "{213021}".Length;
        return bytes is [(byte)'{', _, _, _, _, _, _, (byte)'}', ..]
            && int.TryParse(bytes[1..(length - 1)], NumberStyles.AllowHexSpecifier, null, out code);
    }

    /// <summary>Decodes the character, escape sequence or subfield opening with which the bytes start.</summary>
    /// <returns>How many bytes it took.</returns>
    private int DecodeNext(ReadOnlySpan<byte> bytes)
    {
        var first = bytes[0];
        switch (first)
        {
            case Field.Delimiter:
                return StartSubfield(bytes);
            case Escape:
                return ChangeSet(bytes);
            case <= (byte)' ':
            case Delete when lowerSet != EastAsian:
                Put(new Rune(first));
                return 1;
            case >= UpperHalf when amidUtf8:
                Rune.DecodeFromUtf8(bytes, out var rune, out var runeLength);
                Put(rune);
                return runeLength;
            case >= UpperHalf and <= LastControlCode:
                PutControl(first);
                return 1;
            case (byte)'&' or (byte)'{' when TryReadReference(bytes, out var named, out var referenceLength):
                MetReference = true;
                Put(named);
                return referenceLength;
            case < UpperHalf when lowerSet == BasicLatin:
                Put(new Rune(first));
                return 1;
        }

        var set = first < UpperHalf ? lowerSet : upperSet;
        if (set == EastAsian)
        {
            return DecodeEastAsian(bytes);
        }

        PutFromSet(set, first);
        return 1;
    }

    private int StartSubfield(ReadOnlySpan<byte> bytes)
    {
        StartAfresh();
        var hasCode = bytes.Length > 1 && Field.IsPrintable(bytes[1]);
        var length = hasCode ? Field.SubfieldOpeningLength : 1;
        output.Write(bytes[..length]);
        return length;
    }

    private bool TryReadReference(ReadOnlySpan<byte> bytes, out Rune rune, out int length) =>
        TryReadSierraReference(bytes, out rune, out length)
        || (lowerSet != EastAsian && CharacterReferences.TryRead(bytes, out rune, out length));

    private void PutControl(byte code)
    {
        foreach (var control in Controls)
        {
            if (control.Code == code)
            {
                Put(new Rune(control.Character));
                return;
            }
        }

        PutInstead(Rune.ReplacementChar);
    }

    private void PutFromSet(byte set, byte code)
    {
        var place = code & ~UpperHalf;
        var isAssigned = TryFind(set, place, out var character);
        if (!isAssigned && set == GreekSymbols)
        {
            // Sierra calls for the three Greek symbols where it means the whole alphabet.
            isAssigned = TryFind(BasicGreek, place, out character);
        }

        if (!isAssigned)
        {
            // Most often the escape back to ASCII is missing.
            PutInstead(code < UpperHalf ? new Rune(code) : Rune.ReplacementChar);
        }
        else if (character.IsCombining)
        {
            HoldAccent(character.Rune);
        }
        else
        {
            Put(character.Rune);
        }
    }

    /// <summary>
    /// Keeps an accent until its letter comes. The second half of a double mark is dropped: Unicode needs only the
    /// first.
    /// </summary>
    private void HoldAccent(Rune accent)
    {
        foreach (var mark in DoubleMarks)
        {
            if (accent.Value == mark.Right && inDoubleMark)
            {
                inDoubleMark = false;
                return;
            }

            inDoubleMark |= accent.Value == mark.Whole;
        }

        accents.Add(accent);
    }

    private int DecodeEastAsian(ReadOnlySpan<byte> bytes)
    {
        const int inLowerHalf = 0x7F7F7F;
        if (bytes is [var high, var middle, var low, ..]
            && TryFind(EastAsian, ((high << 16) | (middle << 8) | low) & inLowerHalf, out var character))
        {
            Put(character.Rune);
            return EastAsianLength;
        }

        if (TryReadBracedCode(bytes, out var code, out var bracedLength))
        {
            if (TryFind(EastAsian, code, out character))
            {
                Put(character.Rune);
            }
            else
            {
                PutInstead(Rune.ReplacementChar);
            }

            return bracedLength;
        }

        // The damage ends early at a space or a control character, which is not part of it.
        var damaged = bytes[..Math.Min(EastAsianLength, bytes.Length)];
        var stop = damaged.IndexOfAnyInRange((byte)0, (byte)' ');
        var length = stop > 0 ? stop : damaged.Length;
        var isLoneAscii = length == 1 && bytes[0] < Delete;
        PutInstead(isLoneAscii ? new Rune(bytes[0]) : Rune.ReplacementChar);
        return length;
    }

    /// <summary>
    /// Obeys an escape sequence. The short kind is ESC and a letter. The long kind is ESC, then $ for a multibyte set,
    /// ( or , for the lower half, ) or - for the upper, and the set's letter (ANSEL's is !E).
    /// </summary>
    private int ChangeSet(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [_, var letter, ..] && (letter == BackToAscii || HasShortEscape(letter)))
        {
            lowerSet = letter == BackToAscii ? BasicLatin : letter;
            return 2;
        }

        var rest = bytes[1..];
        var isMultibyte = rest.StartsWith((byte)'$');
        if (isMultibyte)
        {
            rest = rest[1..];
        }

        var namesUpperHalf = rest is [(byte)')' or (byte)'-', ..];
        var namesHalf = namesUpperHalf || rest is [(byte)'(' or (byte)',', ..];
        if (namesHalf)
        {
            rest = rest[1..];
        }

        if (rest.StartsWith("!E"u8))
        {
            rest = rest[1..];
        }

        var isLongEscape = isMultibyte || namesHalf;
        if (!isLongEscape || rest.IsEmpty || !IsSet(rest[0]))
        {
            MetDamage = true;
            return 1;
        }

        if (namesUpperHalf)
        {
            upperSet = rest[0];
        }
        else
        {
            lowerSet = rest[0];
        }

        return bytes.Length - rest.Length + 1;
    }

    /// <summary>Writes a stand-in for bytes that are no character.</summary>
    private void PutInstead(Rune rune)
    {
        MetDamage = true;
        Put(rune);
    }

    /// <summary>Writes a character, then the accents that were waiting for it.</summary>
    private void Put(Rune rune)
    {
        Write(rune);
        PutAccents();
    }

    private void PutAccents()
    {
        foreach (var accent in accents)
        {
            Write(accent);
        }

        accents.Clear();
    }

    private void Write(Rune rune) => output.Advance(rune.EncodeToUtf8(output.GetSpan(LongestUtf8Character)));

    /// <summary>Goes back to the default sets. An accent that is still waiting has lost its letter.</summary>
    private void StartAfresh()
    {
        MetDamage |= accents.Count > 0;
        PutAccents();
        lowerSet = BasicLatin;
        upperSet = ExtendedLatin;
        inDoubleMark = false;
    }
}
