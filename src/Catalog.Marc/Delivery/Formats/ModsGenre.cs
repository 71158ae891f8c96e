namespace Catalog.Marc.Delivery.Formats;

/// <summary>
/// The one genre that says what kind of thing a record describes. Citation managers take its type from that.
/// </summary>
internal sealed record ModsGenre(string Term, string Authority = "marcgt")
{
    /// <returns>Null where the type of resource, or the host item, says all that is known.</returns>
    public static ModsGenre? Of(MarcRecord record)
    {
        var fixedData = (record.First("008")?.Text ?? "").PadRight(Position008.Length);
        var typeOfFile = fixedData[Position008.TypeOfComputerFile];
        return record.TypeOfRecord switch
        {
            'a' when record.BibliographicLevel is 's' or 'i' => OfSerial(fixedData[Position008.TypeOfSerial]),
            'a' or 't' => OfText(record, fixedData[Position008.NatureOfContents]),
            'c' => Local("book"), // A score has no term in marcgt, and is cited as a book is.
            'd' or 'p' => Local("manuscript"),
            'e' or 'f' => new(fixedData[Position008.TypeOfMap] == 'd' ? "globe" : "map"),
            'g' => OfProjectedMedium(fixedData[Position008.TypeOfVisualMaterial]),
            'i' or 'j' => new("sound"),
            'k' => new("picture"),
            'm' when typeOfFile == 'd' && record.BibliographicLevel == 'm' => new("book"),
            'm' when typeOfFile == 'j' => new("online system or service"),
            'o' => new("kit"),
            'r' => new("realia"),
            _ => null,
        };
    }

    private static ModsGenre Local(string term) => new(term, "local");

    private static ModsGenre? OfText(MarcRecord record, string natureOfContents)
    {
        var host = record.First("773");
        return record.BibliographicLevel switch
        {
            'b' => new("article"),
            _ when record.First("502") is not null || natureOfContents.Contains('m') => new("thesis"),
            'a' when host is { } entry => IsSerial(entry) ? new("article") : null,
            _ when record.TypeOfRecord == 't' => Local("manuscript"),
            _ when natureOfContents.Contains('j') => new("patent"),
            _ when natureOfContents.Contains('t') => new("technical report"),
            _ => new("book"),
        };
    }

    // The fourth character of $7 is the host's bibliographic level.
    private static bool IsSerial(Field host) => host['7'] is [_, _, _, 's', ..] || host['x'] is not null;

    private static ModsGenre? OfSerial(char type) => type switch
    {
        'd' => new("database"),
        'l' => Local("book"), // Zotero would take marcgt's "loose-leaf" for a manuscript.
        'm' => new("series"),
        'n' => new("newspaper"),
        'g' or 'j' or 'p' or 's' => new("periodical"),
        'h' or 'w' => new("web site"),
        _ => null,
    };

    private static ModsGenre OfProjectedMedium(char type) => type switch
    {
        'f' => new("filmstrip"),
        'm' => new("motion picture"),
        's' => new("slide"),
        't' => new("transparency"),
        _ => new("videorecording"),
    };
}
