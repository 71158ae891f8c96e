using System.Buffers;
using Catalog.Marc;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// Makes the keys by which a heading and its authority record find each other. A key is a hash of the kind of heading
/// and its folded text, so punctuation, case, relators and volume numbers make no difference. It reuses its buffers.
/// </summary>
internal sealed class HeadingKeys
{
    private const string Subdivisions = "vxyz";
    private const string NameAndTitle = "abcdfgklmnopqrst";

    /// <summary>What comes before one of these is a heading too: a name, a work, or a wider subject.</summary>
    private const string StartsOfNarrowerParts = "tflos" + Subdivisions;

    /// <summary>In the place of a kind of heading.</summary>
    private const byte StartOfNumber = (byte)'#';

    private readonly ArrayBufferWriter<byte> text = new();
    private byte[] folded = [];

    /// <summary>The last two digits of a heading's tag tell its kind. Null for a tag that is no heading.</summary>
    public static HeadingKind? KindOf(Field field) => field.Tag.AsSpan(1) switch
    {
        "00" => HeadingKind.Person,
        "10" when IsJurisdiction(field) => HeadingKind.Place,
        "10" => HeadingKind.Body,
        "11" => HeadingKind.Meeting,
        "30" => HeadingKind.Title,
        "47" => HeadingKind.Event,
        "48" => HeadingKind.Period,
        "50" => HeadingKind.Topic,
        "51" => HeadingKind.Place,
        "55" => HeadingKind.Genre,
        _ => null,
    };

    /// <summary>The key of a whole heading of an authority record. Null if the field is no heading.</summary>
    public LinkKey? OfAuthority(Field field)
    {
        if (KindOf(field) is not { } kind)
        {
            return null;
        }

        Begin((byte)kind);
        Append(field, kind, RecordKind.Authority, widerKeys: null);
        return Key();
    }

    /// <summary>
    /// Adds the keys of a title's heading, and of each wider heading that it begins with. So "Tides -- Canada" has
    /// that of "Tides" too, and a name with a title has that of the name.
    /// </summary>
    /// <param name="uniformTitle">The 240, which is the title part of a main entry.</param>
    public void AddOfTitle(Field field, HeadingKind kind, Field? uniformTitle, List<LinkKey> keys)
    {
        Begin((byte)kind);
        Append(field, kind, RecordKind.Bibliographic, keys);
        AddKey(keys);
        if (uniformTitle is { } title)
        {
            Append(title, HeadingKind.Title, RecordKind.Bibliographic, keys);
            AddKey(keys);
        }
    }

    /// <summary>The key of a control number or an address, by its letters and digits. Null if it has none.</summary>
    public LinkKey? OfNumber(ReadOnlySpan<byte> number)
    {
        Begin(StartOfNumber);
        number = After("://"u8, number);

        // An address at the Library of Congress stands for the number at its end.
        if (number.StartsWith("id.loc.gov/authorities/"u8))
        {
            text.Write("dlc"u8);
            number = number[(number.LastIndexOf((byte)'/') + 1)..];
        }

        var kept = text.GetSpan(number.Length);
        var length = 0;
        foreach (var character in number)
        {
            if (char.IsAsciiLetterOrDigit((char)character))
            {
                kept[length] = (byte)char.ToLowerInvariant((char)character);
                length++;
            }
        }

        text.Advance(length);
        return Key();
    }

    private static ReadOnlySpan<byte> After(ReadOnlySpan<byte> mark, ReadOnlySpan<byte> text) =>
        text.IndexOf(mark) is >= 0 and var place ? text[(place + mark.Length)..] : text;

    /// <summary>A government, as 110 1# $a Canada, is established as the place: 151 $a Canada.</summary>
    private static bool IsJurisdiction(Field field) =>
        field.Indicator1 == '1' && field['b'] is null && field['t'] is null;

    private static bool IsPart(char code, HeadingKind kind, bool mayBeSubdivided)
    {
        // Outside a meeting, $e is a relator. Outside a subject, $v is a volume and $x an ISSN.
        var isUnitOfMeeting = code == 'e' && kind == HeadingKind.Meeting;
        return NameAndTitle.Contains(code) || isUnitOfMeeting || (mayBeSubdivided && Subdivisions.Contains(code));
    }

    private void Begin(byte kind)
    {
        text.ResetWrittenCount();
        text.Write([kind]);
    }

    private LinkKey? Key() => text.WrittenCount > 1 ? LinkKey.Of(text.WrittenSpan) : null;

    private void AddKey(List<LinkKey>? keys)
    {
        if (keys is not null && Key() is { } key)
        {
            keys.Add(key);
        }
    }

    private void Append(Field field, HeadingKind kind, RecordKind record, List<LinkKey>? widerKeys)
    {
        var mayBeSubdivided = record == RecordKind.Authority || field.Tag[0] == '6';
        var nonFiling = NonFiling.Count(field, record);
        foreach (var subfield in field.Subfields)
        {
            if (!IsPart(subfield.Code, kind, mayBeSubdivided))
            {
                continue;
            }

            if (StartsOfNarrowerParts.Contains(subfield.Code))
            {
                AddKey(widerKeys);
            }

            var bytes = subfield.Bytes.Span;
            var words = Folding.Fold(bytes[NonFiling.Start(bytes, nonFiling)..], ref folded);
            nonFiling = 0;
            if (!words.IsEmpty)
            {
                text.Write([Folding.Space]);
                text.Write(words);
            }
        }
    }
}

internal enum HeadingKind : byte
{
    Person,
    Body,
    Meeting,
    Title,
    Event,
    Period,
    Topic,
    Place,
    Genre,
}
