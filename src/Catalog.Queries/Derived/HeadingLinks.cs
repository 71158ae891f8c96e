using System.Text;
using Catalog.Marc;

namespace Catalog.Index.AccessPoints;

/// <summary>
/// Decides which headings of titles belong to which authority records. No link is stored. Each side is indexed under
/// keys that depend on it alone, so records can be loaded in any order, and a change to one never reindexes another.
/// </summary>
internal static class HeadingLinks
{
    private const int ThesaurusPlace = 11;

    /// <summary>The thesauri by their code in an authority record's 008/11, and their indicator in a 6XX.</summary>
    private static readonly (string Source, char Code, char? Indicator)[] Thesauri =
    [
        ("lcsh", 'a', '0'),
        ("lcshac", 'b', '1'),
        ("mesh", 'c', '2'),
        ("nal", 'd', '3'),
        ("cash", 'k', '5'),
        ("rvm", 'v', '6'),
        ("sears", 's', '8'),
        ("aat", 'r', null),
    ];

    [ThreadStatic]
    private static HeadingKeys? keysOfThread;

    private static HeadingKeys Keys => keysOfThread ??= new HeadingKeys();

    /// <summary>Adds all the keys under which a record is indexed.</summary>
    public static void AddOfRecord(RecordFacts record, List<LinkKey> keys)
    {
        if (record.Marc.Kind == RecordKind.Authority)
        {
            keys.AddRange(OfAuthority(record.Marc));
            keys.AddRange(ReferenceKeys.Of(record.Marc));
            return;
        }

        foreach (ref readonly var field in record.Fields)
        {
            AddOfTitle(record.Marc, field, keys);
        }
    }

    /// <summary>The keys of one field of a title. Empty unless it is a controlled heading.</summary>
    public static List<LinkKey> OfTitle(MarcRecord title, Field field)
    {
        List<LinkKey> keys = [];
        AddOfTitle(title, field, keys);
        return keys;
    }

    /// <summary>The keys of an authority record: of its heading, its earlier headings, and its numbers.</summary>
    public static List<LinkKey> OfAuthority(MarcRecord authority)
    {
        var headings = authority.Fields
            .Where(field => field.Tag[0] == '1' || (field.Tag[0] == '4' && IsEarlierHeading(field)))
            .Select(Keys.OfAuthority);
        var numbers = NumbersOf(authority).Select(number => Keys.OfNumber(Encoding.UTF8.GetBytes(number)));
        return [.. headings.Concat(numbers).OfType<LinkKey>().Distinct()];
    }

    /// <summary>The key of the heading that a field of an authority record names. Null if it names none.</summary>
    public static LinkKey? OfReference(Field field) => Keys.OfAuthority(field);

    /// <summary>Null when the record names none, and then its heading may be of any.</summary>
    public static string? ThesaurusOf(MarcRecord authority)
    {
        var code = authority.First("008")?.Text.ElementAtOrDefault(ThesaurusPlace);
        return code == 'z'
            ? SourceOf(authority.First("040")?['f'])
            : Array.Find(Thesauri, thesaurus => thesaurus.Code == code).Source;
    }

    /// <summary>Whether a title's key is one of the record's, and the two do not name different thesauri.</summary>
    public static bool Links(LinkKey ofTitle, MarcRecord authority)
    {
        var thesaurus = ThesaurusOf(authority);
        var fitsThesaurus = thesaurus is null || ofTitle.Thesaurus is null || ofTitle.Thesaurus == thesaurus;
        return fitsThesaurus && OfAuthority(authority).Contains(ofTitle with { Thesaurus = null });
    }

    private static void AddOfTitle(MarcRecord title, in Field field, List<LinkKey> keys)
    {
        if (KindInTitle(field) is not { } kind)
        {
            return;
        }

        var first = keys.Count;
        var uniformTitle = field.Tag[0] == '1' && kind != HeadingKind.Title ? title.First("240") : null;
        Keys.AddOfTitle(field, kind, uniformTitle, keys);

        // A name is the same in every thesaurus, but a word such as "Cold" is not.
        if (kind is HeadingKind.Topic or HeadingKind.Genre or HeadingKind.Period && ThesaurusOf(field) is { } thesaurus)
        {
            for (var place = first; place < keys.Count; place++)
            {
                keys[place] = keys[place] with { Thesaurus = thesaurus };
            }
        }

        foreach (var subfield in field.Subfields)
        {
            if (subfield.Code == '0' && Keys.OfNumber(subfield.Bytes.Span) is { } number)
            {
                keys.Add(number);
            }
        }
    }

    private static HeadingKind? KindInTitle(in Field field) => field.Tag switch
    {
        "440" => HeadingKind.Title,
        ['6', _, _] or ['1' or '7' or '8', '0' or '1' or '3', _] or "751" => HeadingKeys.KindOf(field),
        _ => null,
    };

    private static string? ThesaurusOf(in Field subject)
    {
        var indicator = subject.Indicator2;
        foreach (var thesaurus in Thesauri)
        {
            if (thesaurus.Indicator == indicator)
            {
                return thesaurus.Source;
            }
        }

        return indicator == '7' ? SourceOf(subject['2']) : null;
    }

    /// <summary>A source code without the language that may follow it, as in "mesh/fre".</summary>
    private static string? SourceOf(string? code) =>
        code is not null && Folding.FoldWithoutSpaces(code.Split('/')[0]) is { Length: > 0 } source ? source : null;

    /// <summary>$w/2 marks a see-reference that was once the heading, as older titles may still have it.</summary>
    private static bool IsEarlierHeading(Field reference) => reference['w'] is [_, _, 'a' or 'e' or 'o', ..];

    /// <summary>The ways in which a title's $0 may name the record.</summary>
    private static IEnumerable<string> NumbersOf(MarcRecord authority)
    {
        var agency = authority.First("003")?.Text;
        var id = authority.ControlNumber ?? "";
        string[] own = agency is null ? [id] : [id, $"({agency}){id}"];
        var atCongress = authority.All("010").Select(field => $"(DLC){field['a']}");
        var elsewhere = authority.All("035", "024").Select(field => field['a'] ?? "");
        return own.Concat(atCongress).Concat(elsewhere);
    }
}
