namespace Catalog.Index.AccessPoints;

/// <summary>
/// The Bib-1 use attributes outside the Bath Profile that MARC 21 has content for. Symphony's footnote 3 makes each of
/// them searchable.
/// </summary>
internal static class NarrowPoints
{
    // Name | Bib-1's label | use attributes | zones
    private const string WithSharedZones = """
        personal-subject     | Subject name, personal   | 1009                | personal-subject
        corporate-subject    | Subject name, corporate  | 1074                | corporate-subject
        conference-subject   | Subject name, conference | 1073                | conference-subject
        place-subject        | Subject name, geographic | 1076                | place
        author-title         | Author and title         | 1000                | author title
        name-title           | Name and title           | 57                  | author title personal-subject corporate-subject conference-subject
        author-title-subject | Author, title, subject   | 1036                | author title subject
        abstract             | Abstract                 | 62                  | abstract
        thesis               | Dissertation information | 1056                | thesis-note
        references           | Reference                | 1068                | bibliography-note
        indexed-by           | Indexed by               | 1023 1069           | citation-note
        access               | Access constraints       | 1157 1158 1058      | access-note
        use-terms            | Use constraints          | 1161                | use-note
        rights               | DC rights management     | 1111                | access-note use-note
        system-details       | Technical prerequisites  | 1148                | system-note
        performer            | Performer                | 1185                | personal-performer group-performer performer-note
        edition              | Edition                  | 1223                | edition
        related              | Related periodical       | 1026 1109 1177 1178 | related-title former-title later-title host-title
        classification       | Classification           | 1040                | lc-call-number dewey udc nlm-call-number nal-call-number other-class
        institution          | Code, institution        | 56                  | library record-source
        stock-number         | Stock number             | 1028                | barcode stock-number
        link                 | Linkage                  | 1154 1152           | link
        """;

    // Name, which is also that of its zone | Bib-1's label | use attributes
    private const string WithOwnZone = """
        collective-title   | Title, collective             | 34
        parallel-title     | Title, parallel               | 35
        cover-title        | Title, cover                  | 36
        added-title-page   | Title, added title page       | 37
        caption-title      | Title, caption                | 38
        running-title      | Title, running                | 39
        spine-title        | Title, spine                  | 40
        variant-title      | Title, other variant          | 41
        former-title       | Title, former                 | 42
        abbreviated-title  | Title, abbreviated            | 43
        expanded-title     | Title, expanded               | 44
        translated-title   | Title, translated             | 1082
        later-title        | Title, later                  | 1096
        original           | DC source                     | 1108 1155
        volume             | Number, volume                | 1066
        editor             | Editor                        | 1020
        personal-performer | Performer, individual         | 1186
        group-performer    | Performer, group              | 1187
        distributor        | Distributor                   | 1131 1132 1133
        contact            | Point of contact              | 1162
        publication-place  | Place of publication          | 59
        conference-place   | Place, conference             | 1067
        conference-date    | Date, conference              | 1054
        rameau             | Subject, Rameau               | 22
        bdi                | Subject, BDI                  | 23
        inspec             | Subject, INSPEC               | 24
        psychological      | Subject, PA                   | 26
        precis             | Subject, PRECIS               | 45
        rswk               | Subject, RSWK                 | 46
        goo                | Subject, GOO                  | 1072
        agrovoc            | Subject, AGROVOC              | 1085
        compass            | Subject, COMPASS              | 1086
        ept                | Subject, EPT                  | 1087
        sears              | Subject, Sears                | 1210
        local-subject      | Subject, local                | 29
        period             | Subject, chronological        | 1077 1125 1126
        title-subject      | Subject, title                | 1078
        uncontrolled       | Subject, uncontrolled         | 1080
        occupation         | Subject, occupation           | 1221
        function           | Subject, function             | 1222
        udc                | UDC classification            | 14
        nlm-call-number    | NLM call number               | 17
        nal-call-number    | NAL call number               | 18
        bliss              | Bliss classification          | 15
        basic-class        | Classification, basic         | 1041
        bcm                | Classification, BCM           | 1089
        db-class           | Classification, DB            | 1090
        geographic-class   | Geographic class              | 1022
        national-number    | Number, national bibliography | 48 10 11 52
        legal-deposit      | Number, legal deposit         | 49
        coden              | CODEN                         | 60
        gpo-item           | GPO item number               | 1224
        isrn               | ISRN                          | 1093
        isrc               | ISRC                          | 1091
        ean                | EAN                           | 1214
        sici               | SICI                          | 1037
        iswc               | ISWC                          | 1200
        urn                | URN                           | 1209
        doi                | DOI                           | 1094
        zdb-number         | Control number, ZDB           | 1052
        gnd-number         | Control number, GND           | 1048 1050 1051
        linked-record      | Control number, linking       | 1049 1045
        accession-number   | Number, local acquisition     | 1062
        area-code          | Code, geographic area         | 55
        record-source      | Record source                 | 1019
        record-language    | Language of record            | 1183
        abstract-language  | Language of abstract          | 1038
        original-language  | Language of original          | 1095
        country            | Country of publication        | 1053
        level              | Bibliographic level           | 1021
        record-status      | Record status                 | 1046
        generation         | Microform generation          | 61
        content-type       | Content type                  | 1034
        acquired           | Date of acquisition           | 32
        added              | Date added                    | 1011
        first-year         | Year of beginning             | 1083 1128
        last-year          | Year of ending                | 1084 1129
        scale              | Map scale                     | 1024
        coordinates        | Bounding coordinates          | 1117
        equinox            | Equinox                       | 1218
        audience           | Intellectual level            | 1213
        methodology        | Methodology                   | 1156
        dissemination      | Dissemination control         | 1159
        security           | Security classification       | 1160
        music-key          | Music key                     | 1025 1195
        original-key       | Music key, original           | 1194
        thematic-number    | Thematic number               | 1030
        instrumentation    | Instrumentation               | 1188 1190
        performer-count    | Instruments, total number     | 1207
        arrangement        | Arrangement                   | 1191 1193
        composition-form   | Form of composition           | 1212
        composition-date   | Date of composition           | 1196
        recording-date     | Date of recording             | 1197
        recording-place    | Place of recording            | 1198
        matrix-number      | Number, matrix                | 1201
        plate-number       | Number, plate                 | 1202
        duration           | Duration                      | 1204
        theme              | Musical theme                 | 1206
        """;

    /// <summary>In the notation of <see cref="AccessPointTable"/>.</summary>
    public static IEnumerable<string> Rows => $"{WithSharedZones}\n{WithOwnZone}".Split('\n').Select(Complete);

    private static string Complete(string row)
    {
        var cells = row.Split('|', StringSplitOptions.TrimEntries);
        var name = cells[0];
        var zones = cells.ElementAtOrDefault(3) ?? name;
        return $"{name} | {cells[1]} | {cells[2]} | {CqlIndex(name)} | | {zones}";
    }

    // Clients ask for dc.editor, though Dublin Core has no such element. "cover-title" is local.coverTitle.
    private static string CqlIndex(string name)
    {
        var words = name.Split('-');
        var contextSet = name is "editor" or "rights" ? "dc" : "local";
        var capitalised = words[1..].Select(word => char.ToUpperInvariant(word[0]) + word[1..]);
        return $"{contextSet}.{words[0]}{string.Concat(capitalised)}";
    }
}
