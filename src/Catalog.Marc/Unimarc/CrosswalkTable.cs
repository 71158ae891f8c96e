namespace Catalog.Marc.Unimarc;

/// <summary>
/// The crosswalk from UNIMARC to MARC 21. <see cref="CrosswalkRow"/> explains the notation, and
/// <see cref="CodedData"/> has the leader and the 008.
/// </summary>
internal static class CrosswalkTable
{
    private const string Person = "aa b+, db cc, gq( fd, pu";
    private const string Body = "aa g+( h+ c+( bb. dn ec fd";
    private const string Meeting = "aa g+( h+ c+( be. dn ec fd";
    private const string Work = "aa hn. ip. kf. lk. ml. ng qs. rm, sn, ur, wo; 30";
    private const string Relation = " 44 30";

    // The two formats have $y and $z the other way round.
    private const string Subdivisions = " jv xx yz zy 22 30";

    private const string Variant = "aa eb: hn. ip. jf ng";
    private const string Link = "aa tt. l+= o+: h+. i+. f+/ g+; eb. cd. n+: d+, ph. sk vg xx yz zy 0w";
    private const string Note = "aa A+; b+ c+ d+ u+";
    private const string Contents = "aa A+; b+; c+; d+; e+; f+; g+; h+; i+; p+, z+ uu";

    public static IReadOnlyList<CrosswalkRow> Rows { get; } =
    [
        // Numbers
        new("010", "020", "##", "aa Az bq dc zz"),
        new("011", "022", "##", "aa fl yz zy"),
        new("012", "026", "##", "ae 22"),
        new("013", "024", "2#", "aa bq dc zz"),
        new("014 017", "024", "8#", "aa zz"),
        new("015", "027", "##", "aa zz"),
        new("016", "024", "0#", "aa zz"),
        new("020", "015", "##", "ba zz"),
        new("021", "017", "##", "ba ab zz"),
        new("022", "086", "##", "ba zz"),
        new("035", "035", "##", "aa zz"),
        new("040", "030", "##", "aa zz"),
        new("071", "028", "52", "aa bb cq"),
        new("072", "024", "1#", "aa zz"),
        new("073", "024", "3#", "aa bq dc zz"),
        new("101", "041", "##", "aa bk ch db ef hm ig jj"),
        new("102", "044", "##", "ac"),

        // Description
        new("200", "245", "1N", "aa Ab; bh[ c+. db= eb: fc/ F+/ gc; hn. ip.") { Once = "bch" },
        new("200", "246", "31", "da") { IsOneForEach = true },
        new("200", "740", "N2", "Aa ca") { IsOneForEach = true },
        new("205", "250", "##", "aa b+, db= fb/ gb;") { Once = "ab" },
        new("206", "255", "##", "aa"),
        new("207", "362", "0#", "aa A+; zz"),
        new("208", "254", "##", "aa d+="),
        new("210", "260", "##", "aa; b+( cb: dc, ee f+( gf: hg,"),
        new("214", "264", "#F", "aa; b+( cb: dc,"),
        new("215", "300", "##", "aa cb: dc; ee+") { Once = "be" },
        new("225", "490", "0#", "aa da= e+: f+/ h+. i+. vv; xx,"),
        new("230", "256", "##", "aa"),
        new("181", "336", "##", "cb 22") { When = field => field['c'] is not null },
        new("182", "337", "##", "cb 22") { When = field => field['c'] is not null },
        new("183", "338", "##", "ab 22"),

        // Notes
        new("300 301 302 303 304 305 306 307 308 310 311 312 313 314 315 316", "500", "##", Note),
        new("317", "561", "1#", Note),
        new("320", "504", "##", Note),
        new("321", "510", "0#", "aa bb cc xx uu"),
        new("322", "508", "##", Note),
        new("323", "511", "0#", Note),
        new("324", "534", "##", "an"),
        new("325", "533", "##", "an"),
        new("326", "310", "##", "aa bb,"),
        new("327 359", "505", "0#", Contents),
        new("328", "502", "##", "aa bb c+: ec dd t+. z+"),
        new("330", "520", "##", Note),
        new("332", "524", "##", Note),
        new("333", "521", "##", Note),
        new("334", "586", "##", "aa b+ c+, d+,"),
        new("336", "516", "##", Note),
        new("337", "538", "##", Note),

        // Links
        new("410", "830", "#N", "ta hn. ip. vv; xx 0w"),
        new("411", "762", "0#", Link),
        new("421", "770", "0#", Link),
        new("422", "772", "0#", Link),
        new("423 481 482", "777", "0#", Link),
        new("430", "780", "00", Link),
        new("431", "780", "01", Link),
        new("432", "780", "02", Link),
        new("433", "780", "03", Link),
        new("434", "780", "05", Link),
        new("435", "780", "06", Link),
        new("436", "780", "04", Link),
        new("437", "780", "07", Link),
        new("440", "785", "00", Link),
        new("441", "785", "01", Link),
        new("442", "785", "02", Link),
        new("443", "785", "03", Link),
        new("444", "785", "04", Link),
        new("445", "785", "05", Link),
        new("446", "785", "06", Link),
        new("447", "785", "07", Link),
        new("448", "785", "08", Link),
        new("451", "775", "0#", Link),
        new("452 455 456", "776", "0#", Link),
        new("453", "767", "0#", Link),
        new("454", "765", "0#", Link),
        new("461 462 463", "773", "0#", Link),
        new("464", "774", "0#", Link),
        new("412 413 424 425 470 488", "787", "0#", Link),

        // The set that the item belongs to, and the works within it, are to be found by title.
        new("461 462 463", "740", "N#", "ta") { IsOneForEach = true },
        new("423 464", "740", "N2", "ta") { IsOneForEach = true },

        // Other titles
        new("500", "130", "N#", Work) { When = field => field.Indicator2 == '1' },
        new("500", "240", "1N", Work) { When = field => field.Indicator2 != '1' },
        new("501", "243", "1N", "aa ek. kf. ml."),
        new("503", "730", "N#", "aa b+. e+. f+, h+ m+. n+. j+."),
        new("510", "246", "31", Variant),
        new("512", "246", "34", Variant),
        new("513", "246", "35", Variant),
        new("514", "246", "36", Variant),
        new("515", "246", "37", Variant),
        new("516", "246", "38", Variant),
        new("511 517 518 532 540 545 560", "246", "3#", Variant),
        new("520", "247", "10", Variant + " xx"),
        new("530", "222", "#N", "aa bb("),
        new("531", "210", "1#", "aa bb("),
        new("541", "242", "1N", "aa eb: hn. ip. zy"),

        // Subjects and classes
        new("600", "600", "PS", Person + Subdivisions),
        new("601", "610", "2S", Body + Subdivisions) { When = IsBody },
        new("601", "611", "2S", Meeting + Subdivisions) { When = IsMeeting },
        new("602", "600", "3S", "aa c+( fd," + Subdivisions),
        new("604", "600", "1S", "aa tt." + Subdivisions),
        new("605", "630", "NS", Work + Subdivisions),
        new("606 615", "650", "#S", "aa" + Subdivisions),
        new("607", "651", "#S", "aa" + Subdivisions),
        new("608", "655", "#S", "aa" + Subdivisions),
        new("610", "653", "##", "aa xa ya za"),
        new("616", "610", "2S", "aa c+( f+(" + Subdivisions),
        new("617", "662", "##", "aa bb cc dd 22"),
        new("620", "752", "##", "aa bb cc dd"),
        new("660", "043", "##", "aa"),
        new("661", "045", "##", "aa"),
        new("675", "080", "##", "aa v2"),
        new("676", "082", "04", "aa v2"),
        new("680", "050", "#4", "aa bb"),
        new("686", "084", "##", "aa bb 22"),

        // Names
        new("700", "100", "P#", Person + Relation),
        new("701 702 703", "700", "P#", Person + Relation),
        new("710", "110", "2#", Body + Relation) { When = IsBody },
        new("710", "111", "2#", Meeting + Relation) { When = IsMeeting },
        new("711 712 713", "710", "2#", Body + Relation) { When = IsBody },
        new("711 712 713", "711", "2#", Meeting + Relation) { When = IsMeeting },
        new("716", "710", "2#", "aa c+( f+(" + Relation),
        new("720", "100", "3#", "aa c+( fd," + Relation),
        new("721 722 723", "700", "3#", "aa c+( fd," + Relation),
        new("730", "720", "##", "aa 44"),

        new("850", "850", "##", "aa"),
        new("856", "856", "4#", "uu aa dd ff qq ss zz 2y y2"),
    ];

    /// <summary>The tag that a field takes when MARC 21 allows only one of its kind, and the record has one.</summary>
    public static IReadOnlyDictionary<string, string> AddedEntries { get; } = new Dictionary<string, string>
    {
        ["100"] = "700",
        ["110"] = "710",
        ["111"] = "711",
        ["130"] = "730",
        ["240"] = "730",
        ["245"] = "740",
        ["310"] = "321",
    };

    /// <summary>MARC 21's code for each of the usual numbers in a name's $4.</summary>
    public static IReadOnlyDictionary<string, string> Relators { get; } = Pairs(
        "005 act 010 adp 018 anm 020 ann 030 arr 040 art 060 asn 070 aut 072 aqt 075 aft 080 aui 090 aud 100 ant "
        + "110 bnd 160 bsl 170 cll 180 ctg 200 chr 205 ctb 210 cmm 212 cwt 220 com 230 cmp 245 ccp 250 cnd 273 cur "
        + "275 dnc 280 dte 295 dgg 300 drt 305 dis 310 dst 320 dnr 330 dub 340 edt 350 egr 360 etr 370 flm 390 fmo "
        + "420 hnr 430 ilu 440 ill 460 ive 470 ivr 475 isb 480 lbt 510 ltg 520 lyr 545 mus 550 nrt 555 opn 557 orm "
        + "560 org 570 oth 590 prf 595 res 600 pht 605 pre 610 prt 630 pro 650 pbl 651 pbd 660 rcp 673 rth 675 rev "
        + "690 aus 695 sad 700 scr 705 scl 710 sec 721 sng 723 spn 727 ths 730 trl 755 voc 760 wde 770 wam");

    /// <summary>A table that is written as keys and values in turn, apart by spaces.</summary>
    public static Dictionary<string, string> Pairs(string text) =>
        text.Split(' ').Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);

    private static bool IsMeeting(Field field) => field.Indicator1 == '1';

    private static bool IsBody(Field field) => !IsMeeting(field);
}
