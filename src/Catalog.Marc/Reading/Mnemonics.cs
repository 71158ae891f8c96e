using System.Buffers;
using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>The names in braces that MARCMaker (Library of Congress) gives to MARC-8's codes, and those that MarcEdit adds.</summary>
internal static partial class Mnemonics
{
    private static readonly Dictionary<string, byte> Codes = Table(
        (0x1B, "esc"), (0x24, "dollar"), (0x24, "curren"), (0x5C, "bsol"), (0x7B, "lcub"), (0x7D, "rcub"), (0x8D, "joiner nonjoin"),
        (0xA1, "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring"),
        (0xB0, "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth"),
        (0xBC, "ohorn uhorn"), (0xC0, "deg scriptl phono copy sharp iquest iexcl"),
        (0xE0, "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra"),
        (0xF0, "cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil"),
        (0xE8, "diaer"), (0xFE, "commaa"), (0xAE, "alif"), (0xB0, "ayn"));

    [GeneratedRegex(@"\{(?<name>[A-Za-z0-9+]{2,10})\}|[^\0-\x7F]+")]
    private static partial Regex Piece { get; }

    /// <summary>Spells the field in MARC-8, which is what mnemonics stand for, and decodes that. Unknown names stay as text.</summary>
    public static Field Expand(Field field, RecordDraft draft)
    {
        var spelt = Piece.Replace(
            Encoding.UTF8.GetString(field.Data.Span),
            match => match.Groups["name"] is { Success: true } name ? Spell(name.Value) ?? match.Value : Escaped(match.Value));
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

    private static string? Spell(string name)
    {
        if (Codes.TryGetValue(name, out var code) || (name.Length == 2 && !name.Any(char.IsLower) && TryHexadecimal(name, out code)))
        {
            return ((char)code).ToString();
        }

        // A letter with its accent, as in {eacute} and {Ccaron}.
        if (char.IsAsciiLetter(name[0]) && Codes.TryGetValue(name[1..], out code) && code >= 0xE0)
        {
            return $"{(char)code}{name[0]}";
        }

        if (name.StartsWith("U+", StringComparison.Ordinal))
        {
            return $"&#x{name[2..]};";
        }

        return WebUtility.HtmlDecode($"&{name};") is [> '\x7F'] character ? Escaped(character) : null;
    }

    // Only the codes that plain text cannot give: {12} is more likely a number in braces.
    private static bool TryHexadecimal(string digits, out byte code) =>
        byte.TryParse(digits, NumberStyles.AllowHexSpecifier, null, out code) && code is 0x1B or 0x88 or 0x89 or 0x8D or 0x8E or >= 0xA1;

    private static string Escaped(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => !CharacterReferences.IsUnwanted(rune)).Select(rune => $"&#x{rune.Value:X};"));

    private static Dictionary<string, byte> Table(params (int FirstCode, string Names)[] runs) =>
        runs.SelectMany(run => run.Names.Split(' ').Select((name, i) => (name, (byte)(run.FirstCode + i)))).ToDictionary();
}
