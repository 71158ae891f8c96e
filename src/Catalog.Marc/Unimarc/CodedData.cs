namespace Catalog.Marc.Unimarc;

/// <summary>Makes MARC 21's leader, 007, 008 and 040 from UNIMARC's leader, coded fields (1XX) and 801s.</summary>
internal static class CodedData
{
    // Each table has pairs of a UNIMARC code and MARC 21's.
    private const string Statuses = "cc dd nn on pp";
    private const string Types = "aa bt cc dd ee ff gg ii jj kk lm mo rr";
    private const string Levels = "aa cc ii mm ss";
    private const string EncodingLevels = "11 28 37";
    private const string KindsOfDate = "ac bd cu ds er fq gm ht ip je km un";
    private const string Audiences = "aj ba cb dc ed kf me";
    private const string FormsOfItem = "dd ff gb ss tb";
    private const string Frequencies = "ad bc cw de es fm gb hq it jf ka lg mh ni oj uu zz";
    private const string KindsOfSerial = "ap bm cn";
    private const string LiteraryForms = "a1 bd ce dh ei fj gp hs y0";
    private const string VisualMaterials = "am bs cv";

    // ISO 3166's codes and MARC's. A country that is not here is still in the 044.
    private static readonly Dictionary<string, string> Countries = CrosswalkTable.Pairs(
        "AR ag AT au AU at BE be BG bu BR bl BY bw CA xxc CH sz CL cl CN cc CZ xr DE gw DK dk DZ ae EE er EG ua "
        + "ES sp FI fi FR fr GB xxk GR gr HR ci HU hu IE ie IL is IN ii IT it JP ja LB le LT li LU lu LV lv MA mr "
        + "MX mx NL ne NO no NZ nz PL pl PT po RO rm RS rb RU ru SE sw SI xv SK xo SN sg TN ti TR tu UA un US xxu "
        + "ZA sa");

    /// <summary>The UNIMARC fields that are read here.</summary>
    public static IReadOnlyList<string> Tags { get; } = ["100", "105", "106", "110", "115", "135", "801"];

    public static string Leader(MarcRecord record)
    {
        var status = Translate(Statuses, record.Leader[LeaderPosition.Status], otherwise: 'n');
        var level = Translate(Levels, record.BibliographicLevel, otherwise: 'm');
        var encodingLevel = Translate(EncodingLevels, record.Leader[LeaderPosition.EncodingLevel], otherwise: ' ');
        return $"00000{status}{TypeOf(record)}{level} a2200000{encodingLevel}i 4500";
    }

    public static IEnumerable<Field> Fields(MarcRecord record)
    {
        if (record.TypeOfRecord == 'g' && Code(record, "115", 0) == 'c')
        {
            yield return Field.Control("007", "v| ||||||");
        }

        yield return Field.Control("008", FixedFields(record));
        var source = CataloguingSource(record);
        if (source.Subfields.Any())
        {
            yield return source;
        }
    }

    /// <summary>UNIMARC calls every electronic resource l. In MARC 21, electronic text is still text.</summary>
    private static char TypeOf(MarcRecord record)
    {
        var isText = Code(record, "135", 0) == 'd' || record.BibliographicLevel == 's';
        return record.TypeOfRecord == 'l' && isText ? 'a' : Translate(Types, record.TypeOfRecord, otherwise: 'a');
    }

    private static string FixedFields(MarcRecord record)
    {
        var general = Coded(record, "100").PadRight(Position008.Length);
        var country = Countries.GetValueOrDefault(Coded(record, "102").Trim().ToUpperInvariant(), "xx");
        var language = Coded(record, "101").Trim().ToLowerInvariant();
        var data = new string('|', Position008.Length).ToCharArray();
        general[2..8].CopyTo(data);
        data[6] = Translate(KindsOfDate, general[8]);
        Year(general[9..13]).CopyTo(data.AsSpan(Position008.Date1));
        Year(general[13..17]).CopyTo(data.AsSpan(Position008.Date1.End));
        country.PadRight(3).CopyTo(data.AsSpan(Position008.Country));
        AddCodesOfMaterial(record, data, audience: Translate(Audiences, general[17], otherwise: ' '));
        if (language.Length == 3)
        {
            language.CopyTo(data.AsSpan(Position008.Language));
        }

        data[^2] = ' ';
        data[^1] = 'd';
        return new string(data);
    }

    /// <summary>Fills in 008/18-34, whose meaning depends on the material.</summary>
    private static void AddCodesOfMaterial(MarcRecord record, char[] data, char audience)
    {
        var type = TypeOf(record);
        var form = record.TypeOfRecord == 'l' ? 's' : Translate(FormsOfItem, Code(record, "106", 0), otherwise: ' ');
        var isMapOrVisual = type is 'e' or 'f' or 'g' or 'k' or 'o' or 'r';
        data[isMapOrVisual ? Position008.FormOfMapOrVisualItem : Position008.FormOfItem] = form;
        if (type == 'a' && record.BibliographicLevel is 's' or 'i')
        {
            data[Position008.Frequency] = Translate(Frequencies, Code(record, "110", 1));
            data[Position008.TypeOfSerial] = Translate(KindsOfSerial, Code(record, "110", 0));
        }
        else if (type is 'a' or 't')
        {
            data[Position008.Audience] = audience;
            data[Position008.LiteraryForm] = Translate(LiteraryForms, Code(record, "105", 11));
        }
        else if (type == 'g')
        {
            data[Position008.TypeOfVisualMaterial] = Translate(VisualMaterials, Code(record, "115", 0));
        }
    }

    /// <summary>The second indicator of an 801 says what its agency did: catalogue, transcribe or modify.</summary>
    private static Field CataloguingSource(MarcRecord record)
    {
        var general = Coded(record, "100").PadRight(Position008.Length);
        var language = general[22..25];
        return Field.Of(
            "040", ' ', ' ',
            [
                ('a', Agencies('0').FirstOrDefault()),
                ('b', language.All(char.IsAsciiLetterLower) ? language : null),
                ('c', Agencies('1').FirstOrDefault()),
                .. Agencies('2').Select(agency => ('d', agency)),
            ]);

        IEnumerable<string?> Agencies(char function) =>
            record.All("801").Where(field => field.Indicator2 == function).Select(field => field['b']).Distinct();
    }

    /// <summary>UNIMARC leaves a digit that is not known blank, and MARC 21 writes u for it.</summary>
    private static string Year(string given) => given.Any(char.IsAsciiDigit)
        ? string.Concat(given.Select(digit => char.IsAsciiDigit(digit) ? digit : 'u'))
        : "    ";

    /// <summary>The first such field's $a, with a blank for whatever is no code.</summary>
    private static string Coded(MarcRecord record, string tag) =>
        string.Concat((record.First(tag)?['a'] ?? "").Select(code => char.IsAsciiLetterOrDigit(code) ? code : ' '));

    private static char Code(MarcRecord record, string tag, int position) =>
        Coded(record, tag).ElementAtOrDefault(position);

    private static char Translate(string pairs, char code, char otherwise = '|')
    {
        for (var at = 0; at < pairs.Length; at += "ab ".Length)
        {
            if (pairs[at] == code)
            {
                return pairs[at + 1];
            }
        }

        return otherwise;
    }
}
