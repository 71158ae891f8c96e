using System.Buffers;
using System.Globalization;
using System.Text;
using static Catalog.Marc.Text.Marc8Table;

namespace Catalog.Marc.Text;

/// <summary>
/// Turns MARC-8 into UTF-8, moving each accent from before its letter to after it. Damage costs only the bytes that it touches.
/// </summary>
/// <param name="amidUtf8">The bytes beyond ASCII are UTF-8 already, and only escape sequences were left unconverted.</param>
internal sealed class Marc8Decoder(IBufferWriter<byte> output, bool amidUtf8 = false)
{
    private readonly List<Rune> accents = [];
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
            bytes = bytes[Step(bytes)..];
        }

        StartAfresh();
    }

    // Innovative's systems write a character that MARC-8 lacks as {u0654}, whatever set is in use.
    private static bool IsSierraReference(ReadOnlySpan<byte> bytes, out Rune rune)
    {
        rune = default;
        return bytes is [_, (byte)'u', _, _, _, _, (byte)'}', ..]
            && CharacterReferences.TryRead([.. "&#x"u8, .. bytes[2..6], (byte)';'], out rune, out _);
    }

    private int Step(ReadOnlySpan<byte> bytes)
    {
        var first = bytes[0];
        switch (first)
        {
            case Field.Delimiter:
                StartAfresh();
                var length = bytes is [_, >= 0x20 and < 0x7F, ..] ? 2 : 1;
                output.Write(bytes[..length]);
                return length;
            case Escape:
                return ChangeSet(bytes);
            case <= 0x20 or 0x7F when first != 0x7F || lowerSet != EastAsian:
                return Put(new Rune(first), 1);
            case >= 0x80 when amidUtf8:
                Rune.DecodeFromUtf8(bytes, out var rune, out var used);
                return Put(rune, used);
            case >= 0x80 and <= 0xA0:
                var control = Array.Find(Controls, control => control.Code == first).Character;
                return control == 0 ? PutInstead(Rune.ReplacementChar, 1) : Put(new Rune(control), 1);
            case (byte)'&' when lowerSet != EastAsian && CharacterReferences.TryRead(bytes, out var named, out var referenceLength):
                MetReference = true;
                return Put(named, referenceLength);
            case (byte)'{' when IsSierraReference(bytes, out var meant):
                MetReference = true;
                return Put(meant, 7);
            case < 0x80 when lowerSet == BasicLatin:
                return Put(new Rune(first), 1);
        }

        var set = first < 0x80 ? lowerSet : upperSet;
        if (set == EastAsian)
        {
            return PutEastAsian(bytes);
        }

        // Sierra calls for the three Greek symbols where it means the whole alphabet.
        if (!TryFind(set, first & 0x7F, out var character) && !(set == 'g' && TryFind((byte)'S', first & 0x7F, out character)))
        {
            // Most often the escape back to ASCII is missing.
            return PutInstead(first < 0x80 ? new Rune(first) : Rune.ReplacementChar, 1);
        }

        if (!character.IsCombining)
        {
            return Put(character.Rune, 1);
        }

        Hold(character.Rune);
        return 1;
    }

    private void Hold(Rune accent)
    {
        foreach (var (whole, _, right) in DoubleMarks)
        {
            if (accent.Value == right && inDoubleMark)
            {
                inDoubleMark = false;
                return;
            }

            inDoubleMark |= accent.Value == whole;
        }

        accents.Add(accent);
    }

    private int PutEastAsian(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length >= 3 && TryFind(EastAsian, (bytes[0] << 16 | bytes[1] << 8 | bytes[2]) & 0x7F7F7F, out var character))
        {
            return Put(character.Rune, 3);
        }

        // Innovative's systems write a code that they cannot show as {213021}.
        if (bytes is [(byte)'{', _, _, _, _, _, _, (byte)'}', ..]
            && int.TryParse(bytes[1..7], NumberStyles.AllowHexSpecifier, null, out var code))
        {
            return TryFind(EastAsian, code, out character) ? Put(character.Rune, 8) : PutInstead(Rune.ReplacementChar, 8);
        }

        var whole = bytes[..Math.Min(3, bytes.Length)];
        var length = whole.IndexOfAnyInRange((byte)0, (byte)' ') is > 0 and var stop ? stop : whole.Length;
        return PutInstead(length == 1 && bytes[0] < 0x7F ? new Rune(bytes[0]) : Rune.ReplacementChar, length);
    }

    // ESC, then $ for a multibyte set, ( or , for the lower half, ) or - for the upper, and the set's letter (ANSEL's is !E).
    private int ChangeSet(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [_, var letter, ..] && (letter == 's' || HasShortEscape(letter)))
        {
            lowerSet = letter == 's' ? BasicLatin : letter;
            return 2;
        }

        var at = bytes is [_, (byte)'$', ..] ? 2 : 1;
        var half = at < bytes.Length ? "(,)-"u8.IndexOf(bytes[at]) : -1;
        at += half >= 0 ? 1 : 0;
        at += at > 1 && bytes[at..].StartsWith("!E"u8) ? 1 : 0;
        if (at > 1 && at < bytes.Length && IsSet(bytes[at]))
        {
            (half >= 2 ? ref upperSet : ref lowerSet) = bytes[at];
            return at + 1;
        }

        MetDamage = true;
        return 1;
    }

    private int PutInstead(Rune rune, int used)
    {
        MetDamage = true;
        return Put(rune, used);
    }

    private int Put(Rune rune, int used)
    {
        output.Advance(rune.EncodeToUtf8(output.GetSpan(4)));
        PutAccents();
        return used;
    }

    private void PutAccents()
    {
        foreach (var accent in accents)
        {
            output.Advance(accent.EncodeToUtf8(output.GetSpan(4)));
        }

        accents.Clear();
    }

    private void StartAfresh()
    {
        MetDamage |= accents.Count > 0;
        PutAccents();
        (lowerSet, upperSet, inDoubleMark) = (BasicLatin, ExtendedLatin, false);
    }
}
