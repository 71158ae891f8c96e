using System.IO.Hashing;
using System.Text;
using Catalog.Marc;

namespace Catalog.Index.AccessPoints;

/// <summary>Every access point, by Bib-1 use attribute, CQL index and FIND code.</summary>
public sealed class AccessPointTable
{
    private const string Identifiers =
        "isbn issn lccn ismn other-standard-number other-number government-number music-number report-number "
        + "system-number linked-number";

    private const string Notes =
        "note thesis-note bibliography-note access-note citation-note performer-note system-note use-note linked-note "
        + "contents abstract";

    private const string Names = "personal-author personal-subject corporate-author corporate-subject conference-author conference-subject";

    // Name | Bib-1's label | use attributes | CQL indexes | FIND codes for words and for headings | zones
    private const string Rows = $"""
        any               | Any                       | 1016 1017 1035 | cql.serverChoice cql.anywhere cql.allIndexes cql.anyIndexes cql.keywords bath.any | WRD | title author subject {Notes} publisher edition {Identifiers}
        title             | Title                     | 4 1097    | dc.title bath.title                | WTI TIT | title
        author            | Author                    | 1003 1098 1106 | dc.creator dc.author dc.contributor bath.author | WAU AUT | author
        subject           | Subject heading           | 21 1099   | dc.subject bath.subject            | WSU SUB | subject
        name              | Name                      | 1002      | bath.name                          |      | {Names} place-name
        personal-name     | Personal name             | 1         | bath.personalName                  |      | personal-author personal-subject
        corporate-name    | Corporate name            | 2         | bath.corporateName                 |      | corporate-author corporate-subject
        conference-name   | Conference name           | 3         | bath.conferenceName                |      | conference-author conference-subject
        personal-author   | Author name, personal     | 1004      | local.personalAuthor               |      | personal-author
        corporate-author  | Author name, corporate    | 1005      | local.corporateAuthor              |      | corporate-author
        conference-author | Author name, conference   | 1006      | local.conferenceAuthor             |      | conference-author
        series            | Title, series             | 5         | bath.seriesTitle                   |      | series
        uniform-title     | Title, uniform            | 6         | bath.uniformTitle                  |      | uniform-title
        key-title         | Title, key                | 33        | bath.keyTitle                      |      | key-title
        host-title        | Title, host item          | 1033      | dc.source dc.relation              |      | host-title
        mesh              | MeSH subject              | 25        | local.mesh                         |      | mesh
        lcsh              | LC subject heading        | 27        | local.lcsh                         |      | lcsh
        rvm               | RVM subject heading       | 28        | local.rvm                          |      | rvm
        lc-childrens      | Subject, LC children's    | 1008      | local.lcChildrens                  |      | lc-childrens
        nal               | Subject, NAL              | 1088      | local.nal                          |      | nal
        topic             | Topical subject           | 1079 1112 1114 1115 | bath.topicalSubject                |      | topic
        genre             | Genre/form subject        | 1075      | bath.genreForm                     |      | genre
        place             | Name, geographic          | 58 1110 1122 1124 | bath.geographicName dc.coverage    |      | place added-place
        subdivision       | Subject subdivision       | 47        | local.subdivision                  |      | subdivision
        note              | Note                      | 63 1100   | bath.notes dc.description          |      | {Notes}
        contents          | Body of text              | 1010      | local.contents                     |      | contents abstract
        publisher         | Publisher                 | 1018 1101 | dc.publisher bath.publisher        | WPU  | publisher
        year              | Date of publication       | 31 30 1102 | dc.date                            | WYR  | year
        modified          | Date/time last modified   | 1012 1055 | rec.lastModificationDate           |      | modified
        language          | Code, language            | 54        | dc.language                        | WLN  | language
        dc-language       | DC language               | 1105      | local.language                     |      | language language-note
        format            | Material type             | 1031 1103 1107 | dc.format dc.type                  | WFM  | material material-code aleph-format
        record-type       | Record type               | 1001 1013 | local.recordType                   |      | record-type
        id                | Local number              | 12 1182   | rec.id rec.identifier              |      | id system-number
        system-number     | System number             |           | local.systemNumber                 | SYS  | id id-number
        isbn              | ISBN                      | 7         | bath.isbn                          | ISBN | isbn
        issn              | ISSN                      | 8         | bath.issn                          | ISSN | issn
        lccn              | LC card number            | 9         | bath.lccn                          |      | lccn
        ismn              | ISMN                      | 1092      | local.ismn                         |      | ismn
        oclc              | OCLC number               | 1211      | local.oclc                         |      | oclc
        identifier        | Identifier, standard      | 1007      | bath.standardIdentifier            |      | {Identifiers}
        government-number | Number, govt. pub.        | 50        | local.governmentNumber             |      | government-number
        music-number      | Number, music publisher   | 51        | local.musicNumber                  |      | music-number
        report-number     | Report number             | 1027      | local.reportNumber                 |      | report-number
        doc-id            | Doc id                    | 1032 1060 | local.docId                        |      | id link
        resource-id       | Resource identifier       | 1104      | dc.identifier                      |      | link isbn issn lccn other-standard-number linked-number
        dewey             | Dewey classification      | 13        | bath.deweyClassification           |      | dewey
        lc-call-number    | LC call number            | 16        | bath.lcCallNumber                  |      | lc-call-number dewey
        call-number       | Local classification      | 20 53 1042 1063 | bath.localClassification           |      | local-call-number
        library           | Possessing institution    | 1044      | bath.possessingInstitution         | WSL  | library
        collection        | Collection                |           | local.collection                   | WCL  | collection
        status            | Status                    |           | local.status                       | WST  | status
        barcode           | Item barcode              | 8023      | local.barcode                      | BAR  | barcode
        """;

    private readonly HashSet<string> replacedZones = [];
    private readonly Dictionary<int, AccessPoint> byUse = [];
    private readonly Dictionary<string, AccessPoint> byName = [];
    private readonly Dictionary<string, AccessPoint> byCqlName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (AccessPoint, bool)> byFindCode = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="zoneRules">A site's own rules for bibliographic records, by zone.</param>
    /// <param name="findAliases">More FIND codes, each naming a code or an access point.</param>
    public AccessPointTable(IReadOnlyDictionary<string, string>? zoneRules = null, IReadOnlyDictionary<string, string>? findAliases = null)
    {
        Zones = [.. AccessPoints.Zones.Standard.Select((zone, number) => zone with { Number = number })];
        foreach (var (name, rules) in zoneRules ?? new Dictionary<string, string>())
        {
            ReplaceRules(name, rules);
        }

        foreach (var part in Array.FindAll(Zones, IsDetached))
        {
            Zones[part.Number] = part with { PooledIn = null, IsNote = false };
        }

        All = [.. Rows.Split('\n').Concat(NarrowPoints.Rows).Select(Parse)];
        foreach (var point in All)
        {
            Register(point);
        }

        foreach (var (alias, code) in findAliases ?? new Dictionary<string, string>())
        {
            byFindCode[alias] = ByFindCode(code)
                ?? (ByName(code) ?? throw new CatalogException($"Find:Aliases:{alias}: \"{code}\" is no FIND code or access point."),
                    false);
        }

        Any = this["any"];
        var shapes = Zones.Select(zone => $"{zone.Name}|{zone.Rules}|{zone.AuthorityRules}|{zone.PooledIn}");
        Fingerprint = XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(string.Join('\n', shapes)));
    }

    public IReadOnlyList<AccessPoint> All { get; }

    public AccessPoint Any { get; }

    public IEnumerable<string> FindCodes => byFindCode.Keys;

    internal Zone[] Zones { get; }

    /// <summary>Differs when the same record would be indexed differently.</summary>
    internal ulong Fingerprint { get; }

    public AccessPoint this[string name] => byName[Letters(name)];

    public AccessPoint? ByUse(int use) => byUse.GetValueOrDefault(use);

    /// <summary>By its own name or Bib-1's ("Subject-heading"), whatever the case and punctuation; or by a CQL index.</summary>
    public AccessPoint? ByName(string name) => byName.GetValueOrDefault(Letters(name)) ?? ByCqlName(name);

    /// <summary>The context set may be left out.</summary>
    public AccessPoint? ByCqlName(string index) => byCqlName.GetValueOrDefault(index);

    public (AccessPoint Point, bool IsHeading)? ByFindCode(string code) => byFindCode.TryGetValue(code, out var found) ? found : null;

    internal Zone Zone(string name) => Zones.First(zone => zone.Name == name);

    private static string Letters(string name) => KeyScheme.Plain.AsWritten(name);

    private void ReplaceRules(string name, string rules)
    {
        var zone = Zones.FirstOrDefault(
            zone => zone.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && zone.Name != AccessPoints.Zones.AnyWord)
            ?? throw new CatalogException(
                $"Indexing:Zones:{name}: there is no such zone. "
                + $"The zones are {string.Join(", ", Zones.Skip(1).Select(zone => zone.Name))}.");
        try
        {
            FieldRule.ParseAll(rules.TrimStart('+'));
            Zones[zone.Number] = zone with { Rules = rules.StartsWith('+') ? $"{zone.Rules}; {rules[1..]}" : rules };
            if (!rules.StartsWith('+'))
            {
                replacedZones.Add(zone.Name);
            }
        }
        catch (FormatException fault)
        {
            throw new CatalogException($"Indexing:Zones:{name}: {fault.Message}.");
        }
    }

    /// <summary>Whether the site has replaced the rules of the zone that this one is a part of.</summary>
    private bool IsDetached(Zone zone) => zone.PartOf is { } wider && replacedZones.Contains(wider);

    private AccessPoint Parse(string row)
    {
        var cells = row.Split('|', StringSplitOptions.TrimEntries);
        var lists = Array.ConvertAll(cells, cell => cell.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var zones = lists[5].Select(Zone)
            .Where(zone => !(IsDetached(zone) && lists[5].Contains(zone.PartOf))).ToArray();
        var text = Array.FindAll(zones, zone => zone.Scheme is null);
        return new AccessPoint
        {
            Name = cells[0],
            Label = cells[1],
            Uses = Array.ConvertAll(lists[2], int.Parse),
            CqlNames = lists[3],
            FindCode = lists[4].ElementAtOrDefault(0),
            FindHeadingCode = lists[4].ElementAtOrDefault(1),
            Zones = zones,
            TextZones = text,
            WordZones = Zones.Where(zone => zone.PooledIn is not null).All(text.Contains) ? [Zone(AccessPoints.Zones.AnyWord)] : text,
            KeyZones = Array.FindAll(zones, zone => zone.Scheme is not null),
        };
    }

    private void Register(AccessPoint point)
    {
        byName[Letters(point.Name)] = point;
        byName.TryAdd(Letters(point.Label), point);
        foreach (var use in point.Uses)
        {
            byUse.Add(use, point);
        }

        foreach (var index in point.CqlNames)
        {
            byCqlName.Add(index, point);
            byCqlName.TryAdd(index[(index.IndexOf('.') + 1)..], point);
        }

        foreach (var code in new[] { point.FindCode, point.FindHeadingCode }.OfType<string>())
        {
            byFindCode.Add(code, (point, code == point.FindHeadingCode));
        }
    }
}
