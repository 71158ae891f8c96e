namespace Catalog.Index.AccessPoints;

/// <summary>How one access point is declared. Lists of names stand apart by spaces.</summary>
/// <param name="Label">Its name for people, which is Bib-1's where that has one.</param>
/// <param name="Uses">Its Bib-1 use attributes, none of which another row may have.</param>
internal sealed record AccessPointRow(string Name, string Label, int[] Uses)
{
    /// <summary>The zones that it searches. Unless given, the zone of its own name.</summary>
    public string Zones { get; init; } = Name;

    /// <summary>Its CQL indexes. Unless given, its name in the local set: "cover-title" is local.coverTitle.</summary>
    public string Cql { get; init; } = LocalIndex(Name);

    /// <summary>The FIND code that searches its words, or its keys.</summary>
    public string? Find { get; init; }

    /// <summary>The FIND code that searches its whole headings.</summary>
    public string? FindHeading { get; init; }

    /// <inheritdoc cref="AccessPoint.MatchesOnlyListed"/>
    public bool MatchesOnlyListed { get; init; }

    private static string LocalIndex(string name)
    {
        var words = name.Split('-');
        var capitalised = words[1..].Select(word => char.ToUpperInvariant(word[0]) + word[1..]);
        return $"local.{words[0]}{string.Concat(capitalised)}";
    }
}

/// <summary>
/// Every access point, in the order in which Explain and the Connect page list them. To add one, add a row here and, if
/// no zone has just the fields it needs, a zone in <see cref="Zones"/>. docs/indexing.md has a worked example.
/// </summary>
internal static class AccessPointRows
{
    private const string Identifiers =
        "isbn issn lccn ismn other-standard-number other-number government-number music-number report-number "
        + "system-number linked-number";

    private const string Notes =
        "note thesis-note bibliography-note access-note citation-note performer-note system-note use-note linked-note "
        + "contents abstract";

    private const string Names =
        "personal-author personal-subject corporate-author corporate-subject conference-author conference-subject";

    /// <summary>What the Bath Profile, Dublin Core and FIND ask for, and what clients commonly send.</summary>
    private static readonly AccessPointRow[] Core =
    [
        // Keywords, titles and names
        new("any", "Any", [1016, 1017, 1035])
        {
            Cql = "cql.serverChoice cql.anywhere cql.allIndexes cql.anyIndexes cql.keywords bath.any",
            Find = "WRD",
            Zones = $"title author subject {Notes} publisher edition {Identifiers}",
        },
        new("title", "Title", [4, 1097]) { Cql = "dc.title bath.title", Find = "WTI", FindHeading = "TIT" },
        new("author", "Author", [1003, 1098, 1106])
        {
            Cql = "dc.creator dc.author dc.contributor bath.author",
            Find = "WAU",
            FindHeading = "AUT",
        },
        new("subject", "Subject heading", [21, 1099])
        {
            Cql = "dc.subject bath.subject",
            Find = "WSU",
            FindHeading = "SUB",
        },
        new("name", "Name", [1002]) { Cql = "bath.name", Zones = $"{Names} place-name" },
        new("personal-name", "Personal name", [1])
        {
            Cql = "bath.personalName",
            Zones = "personal-author personal-subject",
        },
        new("corporate-name", "Corporate name", [2])
        {
            Cql = "bath.corporateName",
            Zones = "corporate-author corporate-subject",
        },
        new("conference-name", "Conference name", [3])
        {
            Cql = "bath.conferenceName",
            Zones = "conference-author conference-subject",
        },
        new("personal-author", "Author name, personal", [1004]),
        new("corporate-author", "Author name, corporate", [1005]),
        new("conference-author", "Author name, conference", [1006]),
        new("series", "Title, series", [5]) { Cql = "bath.seriesTitle" },
        new("uniform-title", "Title, uniform", [6]) { Cql = "bath.uniformTitle" },
        new("key-title", "Title, key", [33]) { Cql = "bath.keyTitle" },
        new("host-title", "Title, host item", [1033]) { Cql = "dc.source dc.relation" },

        // Subjects and notes
        new("mesh", "MeSH subject", [25]),
        new("lcsh", "LC subject heading", [27]),
        new("rvm", "RVM subject heading", [28]),
        new("lc-childrens", "Subject, LC children's", [1008]),
        new("nal", "Subject, NAL", [1088]),
        new("topic", "Topical subject", [1079, 1112, 1114, 1115]) { Cql = "bath.topicalSubject" },
        new("genre", "Genre/form subject", [1075]) { Cql = "bath.genreForm" },
        new("place", "Name, geographic", [58, 1110, 1122, 1124])
        {
            Cql = "bath.geographicName dc.coverage",
            Zones = "place added-place",
        },
        new("subdivision", "Subject subdivision", [47]),
        new("note", "Note", [63, 1100]) { Cql = "bath.notes dc.description", Zones = Notes },
        new("contents", "Body of text", [1010]) { Zones = "contents abstract" },

        // Publication, dates and codes
        new("publisher", "Publisher", [1018, 1101]) { Cql = "dc.publisher bath.publisher", Find = "WPU" },
        new("year", "Date of publication", [31, 30, 1102]) { Cql = "dc.date", Find = "WYR" },
        new("modified", "Date/time last modified", [1012, 1055]) { Cql = "rec.lastModificationDate" },
        new("language", "Code, language", [54]) { Cql = "dc.language", Find = "WLN" },
        new("dc-language", "DC language", [1105]) { Cql = "local.language", Zones = "language language-note" },
        new("format", "Material type", [1031, 1103, 1107])
        {
            Cql = "dc.format dc.type",
            Find = "WFM",
            Zones = "material material-code aleph-format",
        },
        new("record-type", "Record type", [1001, 1013]),

        // Numbers
        new("id", "Local number", [12, 1182]) { Cql = "rec.id rec.identifier", Zones = "id system-number" },
        new("system-number", "System number", []) { Find = "SYS", Zones = "id id-number" },
        new("isbn", "ISBN", [7]) { Cql = "bath.isbn", Find = "ISBN" },
        new("issn", "ISSN", [8]) { Cql = "bath.issn", Find = "ISSN" },
        new("lccn", "LC card number", [9]) { Cql = "bath.lccn" },
        new("ismn", "ISMN", [1092]),
        new("oclc", "OCLC number", [1211]),
        new("identifier", "Identifier, standard", [1007]) { Cql = "bath.standardIdentifier", Zones = Identifiers },
        new("government-number", "Number, govt. pub.", [50]),
        new("music-number", "Number, music publisher", [51]),
        new("report-number", "Report number", [1027]),
        new("doc-id", "Doc id", [1032, 1060]) { Zones = "id link" },
        new("resource-id", "Resource identifier", [1104])
        {
            Cql = "dc.identifier",
            Zones = "link isbn issn lccn other-standard-number linked-number",
        },

        // Classes and copies
        new("dewey", "Dewey classification", [13]) { Cql = "bath.deweyClassification" },
        new("lc-call-number", "LC call number", [16]) { Cql = "bath.lcCallNumber", Zones = "lc-call-number dewey" },
        new("call-number", "Local classification", [20, 53, 1042, 1063])
        {
            Cql = "bath.localClassification",
            Find = "CAL",
            Zones = "local-call-number",
        },
        new("library", "Possessing institution", [1044])
        {
            Cql = "bath.possessingInstitution",
            Find = "WSL",
            FindHeading = "FLI",
        },
        new("collection", "Collection", []) { Find = "WCL" },
        new("status", "Status", []) { Find = "WST" },
        new("barcode", "Item barcode", [8023]) { Find = "BAR" },
        new("availability", "Availability", []) { Find = "WAV" },

        // What the facets count and their links search
        new("subject-facet", "Subject facet", []) { Zones = "subject", FindHeading = "FSU", MatchesOnlyListed = true },
        new("author-facet", "Author facet", []) { Zones = "author", FindHeading = "FAU", MatchesOnlyListed = true },
        new("format-facet", "Format facet", []) { Zones = "material", FindHeading = "FFO", MatchesOnlyListed = true },
    ];

    /// <summary>
    /// The other Bib-1 use attributes that MARC 21 has content for. Symphony's footnote 3 makes each searchable.
    /// Local access points go here too.
    /// </summary>
    private static readonly AccessPointRow[] Specialised =
    [
        // Parts and combinations of the core access points
        new("personal-subject", "Subject name, personal", [1009]),
        new("corporate-subject", "Subject name, corporate", [1074]),
        new("conference-subject", "Subject name, conference", [1073]),
        new("place-subject", "Subject name, geographic", [1076]) { Zones = "place" },
        new("author-title", "Author and title", [1000]) { Zones = "author title" },
        new("name-title", "Name and title", [57])
        {
            Zones = "author title personal-subject corporate-subject conference-subject",
        },
        new("author-title-subject", "Author, title, subject", [1036]) { Zones = "author title subject" },
        new("abstract", "Abstract", [62]),
        new("thesis", "Dissertation information", [1056]) { Zones = "thesis-note" },
        new("references", "Reference", [1068]) { Zones = "bibliography-note" },
        new("indexed-by", "Indexed by", [1023, 1069]) { Zones = "citation-note" },
        new("access", "Access constraints", [1157, 1158, 1058]) { Zones = "access-note" },
        new("use-terms", "Use constraints", [1161]) { Zones = "use-note" },
        new("rights", "DC rights management", [1111]) { Cql = "dc.rights", Zones = "access-note use-note" },
        new("system-details", "Technical prerequisites", [1148]) { Zones = "system-note" },
        new("performer", "Performer", [1185]) { Zones = "personal-performer group-performer performer-note" },
        new("edition", "Edition", [1223]),
        new("related", "Related periodical", [1026, 1109, 1177, 1178])
        {
            Zones = "related-title former-title later-title host-title",
        },
        new("classification", "Classification", [1040])
        {
            Find = "CLA",
            Zones = "lc-call-number dewey udc nlm-call-number nal-call-number other-class",
        },
        new("institution", "Code, institution", [56]) { Zones = "library record-source" },
        new("stock-number", "Stock number", [1028]) { Zones = "barcode stock-number" },
        new("link", "Linkage", [1154, 1152]),

        // Titles
        new("collective-title", "Title, collective", [34]),
        new("parallel-title", "Title, parallel", [35]),
        new("cover-title", "Title, cover", [36]),
        new("added-title-page", "Title, added title page", [37]),
        new("caption-title", "Title, caption", [38]),
        new("running-title", "Title, running", [39]),
        new("spine-title", "Title, spine", [40]),
        new("variant-title", "Title, other variant", [41]),
        new("former-title", "Title, former", [42]),
        new("abbreviated-title", "Title, abbreviated", [43]),
        new("expanded-title", "Title, expanded", [44]),
        new("translated-title", "Title, translated", [1082]),
        new("later-title", "Title, later", [1096]),
        new("original", "DC source", [1108, 1155]),
        new("volume", "Number, volume", [1066]),

        // Names and places
        // Clients ask for dc.editor, though Dublin Core has no such element.
        new("editor", "Editor", [1020]) { Cql = "dc.editor" },
        new("personal-performer", "Performer, individual", [1186]),
        new("group-performer", "Performer, group", [1187]),
        new("distributor", "Distributor", [1131, 1132, 1133]),
        new("contact", "Point of contact", [1162]),
        new("publication-place", "Place of publication", [59]),
        new("conference-place", "Place, conference", [1067]),
        new("conference-date", "Date, conference", [1054]),

        // Subjects
        new("rameau", "Subject, Rameau", [22]),
        new("bdi", "Subject, BDI", [23]),
        new("inspec", "Subject, INSPEC", [24]),
        new("psychological", "Subject, PA", [26]),
        new("precis", "Subject, PRECIS", [45]),
        new("rswk", "Subject, RSWK", [46]),
        new("goo", "Subject, GOO", [1072]),
        new("agrovoc", "Subject, AGROVOC", [1085]),
        new("compass", "Subject, COMPASS", [1086]),
        new("ept", "Subject, EPT", [1087]),
        new("sears", "Subject, Sears", [1210]),
        new("local-subject", "Subject, local", [29]),
        new("period", "Subject, chronological", [1077, 1125, 1126]),
        new("title-subject", "Subject, title", [1078]),
        new("uncontrolled", "Subject, uncontrolled", [1080]),
        new("occupation", "Subject, occupation", [1221]),
        new("function", "Subject, function", [1222]),

        // Classes
        new("udc", "UDC classification", [14]),
        new("nlm-call-number", "NLM call number", [17]),
        new("nal-call-number", "NAL call number", [18]),
        new("bliss", "Bliss classification", [15]),
        new("basic-class", "Classification, basic", [1041]),
        new("bcm", "Classification, BCM", [1089]),
        new("db-class", "Classification, DB", [1090]),
        new("geographic-class", "Geographic class", [1022]),

        // Numbers
        new("national-number", "Number, national bibliography", [48, 10, 11, 52]),
        new("legal-deposit", "Number, legal deposit", [49]),
        new("coden", "CODEN", [60]),
        new("gpo-item", "GPO item number", [1224]),
        new("isrn", "ISRN", [1093]),
        new("isrc", "ISRC", [1091]),
        new("ean", "EAN", [1214]),
        new("sici", "SICI", [1037]),
        new("iswc", "ISWC", [1200]),
        new("urn", "URN", [1209]),
        new("doi", "DOI", [1094]),
        new("zdb-number", "Control number, ZDB", [1052]),
        new("gnd-number", "Control number, GND", [1048, 1050, 1051]),
        new("linked-record", "Control number, linking", [1049, 1045]),
        new("accession-number", "Number, local acquisition", [1062]),

        // Codes and dates
        new("area-code", "Code, geographic area", [55]),
        new("record-source", "Record source", [1019]),
        new("record-language", "Language of record", [1183]),
        new("abstract-language", "Language of abstract", [1038]),
        new("original-language", "Language of original", [1095]),
        new("country", "Country of publication", [1053]),
        new("level", "Bibliographic level", [1021]),
        new("record-status", "Record status", [1046]),
        new("generation", "Microform generation", [61]),
        new("content-type", "Content type", [1034]),
        new("acquired", "Date of acquisition", [32]),
        new("added", "Date added", [1011]),
        new("first-year", "Year of beginning", [1083, 1128]),
        new("last-year", "Year of ending", [1084, 1129]),

        // Maps and data
        new("scale", "Map scale", [1024]),
        new("coordinates", "Bounding coordinates", [1117]),
        new("equinox", "Equinox", [1218]),
        new("audience", "Intellectual level", [1213]),
        new("methodology", "Methodology", [1156]),
        new("dissemination", "Dissemination control", [1159]),
        new("security", "Security classification", [1160]),

        // Music and recordings
        new("music-key", "Music key", [1025, 1195]),
        new("original-key", "Music key, original", [1194]),
        new("thematic-number", "Thematic number", [1030]),
        new("instrumentation", "Instrumentation", [1188, 1190]),
        new("performer-count", "Instruments, total number", [1207]),
        new("arrangement", "Arrangement", [1191, 1193]),
        new("composition-form", "Form of composition", [1212]),
        new("composition-date", "Date of composition", [1196]),
        new("recording-date", "Date of recording", [1197]),
        new("recording-place", "Place of recording", [1198]),
        new("matrix-number", "Number, matrix", [1201]),
        new("plate-number", "Number, plate", [1202]),
        new("duration", "Duration", [1204]),
        new("theme", "Musical theme", [1206]),
    ];

    public static IEnumerable<AccessPointRow> All => [.. Core, .. Specialised];
}
