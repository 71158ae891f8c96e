using System.Buffers;
using System.IO.Hashing;
using System.Text;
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

    public static string Hash(ReadOnlySpan<byte> text) => XxHash3.HashToUInt64(text).ToString("x16");

    /// <summary>The key of folded text, in a list of keys that the prefix names.</summary>
    public static string Hash(string prefix, string folded) => Hash(Encoding.UTF8.GetBytes(prefix + folded));

    /// <summary>The key of a whole heading of an authority record. Null if the field is no heading.</summary>
    public string? OfAuthority(Field field)
    {
        if (KindOf(field) is not { } kind)
        {
            return null;
        }

        Begin(kind);
        Append(field, kind, RecordKind.Authority, widerKeys: null);
        return Key();
    }

    /// <summary>
    /// Adds the keys of a title's heading, and of each wider heading that it begins with. So "Tides -- Canada" has
    /// that of "Tides" too, and a name with a title has that of the name.
    /// </summary>
    /// <param name="uniformTitle">The 240, which is the title part of a main entry.</param>
    public void AddOfTitle(Field field, HeadingKind kind, Field? uniformTitle, List<string?> keys)
    {
        Begin(kind);
        Append(field, kind, RecordKind.Bibliographic, keys);
        keys.Add(Key());
        if (uniformTitle is { } title)
        {
            Append(title, HeadingKind.Title, RecordKind.Bibliographic, keys);
            keys.Add(Key());
        }
    }

    /// <summary>A government, as 110 1# $a Canada, is established as the place: 151 $a Canada.</summary>
    private static bool IsJurisdiction(Field field) =>
        field.Indicator1 == '1' && field['b'] is null && field['t'] is null;

    private static bool IsPart(char code, HeadingKind kind, bool mayBeSubdivided)
    {
        // Outside a meeting, $e is a relator. Outside a subject, $v is a volume and $x an ISSN.
        var isUnitOfMeeting = code == 'e' && kind == HeadingKind.Meeting;
        return NameAndTitle.Contains(code) || isUnitOfMeeting || (mayBeSubdivided && Subdivisions.Contains(code));
    }

    private void Begin(HeadingKind kind)
    {
        text.ResetWrittenCount();
        text.Write([(byte)kind]);
    }

    private string? Key() => text.WrittenCount > 1 ? Hash(text.WrittenSpan) : null;

    private void Append(Field field, HeadingKind kind, RecordKind record, List<string?>? widerKeys)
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
                widerKeys?.Add(Key());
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
