using System.Buffers;
using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>
/// The names in braces that MARCMaker (Library of Congress) gives to MARC-8's codes, and those that MarcEdit adds.
/// </summary>
internal static partial class Mnemonics
{
    private const byte FirstAccent = 0xE0;

    // Each row names a code and the codes that follow it.
    private static readonly Dictionary<string, byte> Codes = Table(
        (0x1B, "esc"),
        (0x24, "dollar"),
        (0x5C, "bsol"),
        (0x7B, "lcub"),
        (0x7D, "rcub"),
        (0x8D, "joiner nonjoin"),
        (0xA1, "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring"),
        (0xB0, "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth"),
        (0xBC, "ohorn uhorn"),
        (0xC0, "deg scriptl phono copy sharp iquest iexcl"),
        (0xE0, "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra"),
        (0xF0, "cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil"),
        (0xFE, "commaa"),

        // Second names.
        (0x24, "curren"),
        (0xAE, "alif"),
        (0xB0, "ayn"),
        (0xE8, "diaer"));

    // A name in braces, or a run of characters beyond ASCII.
    [GeneratedRegex(@"\{(?<name>[A-Za-z0-9+]{2,10})\}|[^\0-\x7F]+")]
    private static partial Regex Piece { get; }

    /// <summary>
    /// Spells the field in MARC-8, which is what mnemonics stand for, and decodes that. Unknown names stay as text.
    /// </summary>
    public static Field Expand(Field field, RecordDraft draft)
    {
        var spelt = Piece.Replace(Encoding.UTF8.GetString(field.Data.Span), InMarc8);
        var output = new ArrayBufferWriter<byte>();
        var decoder = new Marc8Decoder(output);
        decoder.Decode(Encoding.Latin1.GetBytes(spelt));
        var expanded = new Field(field.Tag, output.WrittenMemory);
        if (decoder.MetDamage)
        {
            draft.Note(RepairKind.Marc8, expanded);
        }

        return expanded;
    }

    private static string InMarc8(Match piece)
    {
        var name = piece.Groups["name"];
        if (!name.Success)
        {
            return AsReferences(piece.Value);
        }

        return Spell(name.Value) ?? piece.Value;
    }

    /// <summary>The MARC-8 for a name, at one character for each byte. Null when the name is unknown.</summary>
    private static string? Spell(string name)
    {
        if (Codes.TryGetValue(name, out var code) || TryReadHexadecimal(name, out code))
        {
            return ((char)code).ToString();
        }

        // A letter with its accent, as in {eacute} and {Ccaron}.
        if (char.IsAsciiLetter(name[0]) && Codes.TryGetValue(name[1..], out code) && code >= FirstAccent)
        {
            return $"{(char)code}{name[0]}";
        }

        if (name.StartsWith("U+", StringComparison.Ordinal))
        {
            return $"&#x{name[2..]};";
        }

        var entity = WebUtility.HtmlDecode($"&{name};");
        return entity.Length == 1 && !char.IsAscii(entity[0]) ? AsReferences(entity) : null;
    }

    /// <summary>
    /// Reads a code such as {E2}, if plain text cannot give it: {12} is more likely a number in braces.
    /// </summary>
    private static bool TryReadHexadecimal(string name, out byte code)
    {
        code = 0;
        if (name.Length != 2 || name.Any(char.IsLower))
        {
            return false;
        }

        return byte.TryParse(name, NumberStyles.AllowHexSpecifier, null, out code) && IsBeyondPlainText(code);
    }

    private static bool IsBeyondPlainText(byte code) =>
        code is Marc8Table.Escape or > Marc8Table.LastControlCode
        || Marc8Table.Controls.Any(control => control.Code == code);

    private static string AsReferences(string text)
    {
        var wanted = text.EnumerateRunes().Where(rune => !CharacterReferences.IsUnwanted(rune));
        return string.Concat(wanted.Select(rune => $"&#x{rune.Value:X};"));
    }

    private static Dictionary<string, byte> Table(params (int FirstCode, string Names)[] rows)
    {
        Dictionary<string, byte> codes = [];
        foreach (var (firstCode, names) in rows)
        {
            foreach (var (place, name) in names.Split(' ').Index())
            {
                codes.Add(name, (byte)(firstCode + place));
            }
        }

        return codes;
    }
}
