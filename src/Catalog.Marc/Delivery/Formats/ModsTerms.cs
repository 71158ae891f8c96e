namespace Catalog.Marc.Delivery.Formats;

/// <summary>The words of MODS for MARC's tags and codes. Null where it has none.</summary>
internal static class ModsTerms
{
    public static string? ResourceType(char typeOfRecord) => typeOfRecord switch
    {
        'a' or 't' => "text",
        'c' or 'd' => "notated music",
        'e' or 'f' => "cartographic",
        'g' => "moving image",
        'i' => "sound recording-nonmusical",
        'j' => "sound recording-musical",
        'k' => "still image",
        'm' => "software, multimedia",
        'o' or 'p' => "mixed material",
        'r' => "three dimensional object",
        _ => null,
    };

    public static string Issuance(char bibliographicLevel) => bibliographicLevel switch
    {
        'b' or 's' => "serial",
        'i' => "integrating resource",
        _ => "monographic",
    };

    public static string? NameType(string tag) => tag[1..] switch
    {
        "00" => "personal",
        "10" => "corporate",
        "11" => "conference",
        _ => null,
    };

    public static string? NoteType(string tag) => tag switch
    {
        "502" => "thesis",
        "504" => "bibliography",
        "508" => "creation/production credits",
        "511" => "performers",
        "515" => "numbering",
        "518" => "venue",
        "524" => "preferred citation",
        "530" => "additional physical form",
        "533" => "reproduction",
        "534" => "original version",
        "536" => "funding",
        "538" => "system details",
        "541" => "acquisition",
        "545" => "biographical/historical",
        "546" => "language",
        "561" => "ownership",
        "583" => "action",
        "585" => "exhibitions",
        _ => null,
    };

    public static string? Relation(string tag) => tag switch
    {
        "440" or "490" or "760" or "800" or "810" or "811" or "830" => "series",
        "762" or "770" or "774" => "constituent",
        "765" or "767" or "775" => "otherVersion",
        "772" or "773" => "host",
        "776" => "otherFormat",
        "780" => "preceding",
        "785" => "succeeding",
        "786" => "original",
        _ => null,
    };

    public static string? NumberType(string tag) => tag switch
    {
        "010" => "lccn",
        "020" => "isbn",
        "022" => "issn",
        "028" => "music publisher",
        "037" => "stock number",
        _ => null,
    };

    /// <summary>The kind of number in a 024, by its first indicator.</summary>
    public static string? StandardNumberType(char indicator) => indicator switch
    {
        '0' => "isrc",
        '1' => "upc",
        '2' => "ismn",
        '3' => "ean",
        '4' => "sici",
        _ => null,
    };

    public static string? Classification(string tag) => tag switch
    {
        "050" => "lcc",
        "060" => "nlm",
        "080" => "udc",
        "082" => "ddc",
        "086" => "sudocs",
        _ => null,
    };

    /// <summary>The list that a subject heading comes from, by its second indicator.</summary>
    public static string? Thesaurus(char indicator) => indicator switch
    {
        '0' => "lcsh",
        '1' => "lcshac",
        '2' => "mesh",
        '3' => "nal",
        '5' => "csh",
        '6' => "rvm",
        _ => null,
    };

    /// <summary>The element for a subject's subdivision, by its subfield code.</summary>
    public static string Subdivision(char code) => code switch
    {
        'v' => "genre",
        'y' => "temporal",
        'z' => "geographic",
        _ => "topic",
    };
}
