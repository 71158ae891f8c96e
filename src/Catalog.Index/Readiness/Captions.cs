using Catalog.Index.AccessPoints;

namespace Catalog.Index.Readiness;

internal enum CaptionKind
{
    /// <summary>A volume or a part of one.</summary>
    Volume,

    /// <summary>An issue, whose numbers may start again each year.</summary>
    Issue,

    /// <summary>A series, in which the volumes start again.</summary>
    Series,

    Supplement,
}

/// <summary>
/// The words and abbreviations that stand before the number of a volume or an issue. None of them means a copy.
/// </summary>
internal static class Captions
{
    private static readonly (CaptionKind Kind, string Words)[] Rows =
    [
        (CaptionKind.Volume, "v vol vols volume volumes pt pts part parts bk book sect section reel"),
        (CaptionKind.Volume, "bd bde band teil tl teilbd tbd halbbd hbd abt jg jahrg jahrgang lfg lief lieferung"),
        (CaptionKind.Volume, "t tome tom tomo tomus ptie partie parte pars livre livr libro liber fasc fascicule"),
        (CaptionKind.Volume, "fascicolo fascículo volumen an année anno año ano"),
        (CaptionKind.Volume, "deel dl jrg jaarg del bind årg osa nide köt kötet évf cilt cz część rocz roč díl sv zv"),
        (CaptionKind.Volume, "том т часть ч книга кн вып выпуск ch chast kn kniga knj vyp τόμος τομ τ"),
        (CaptionKind.Volume, "juz mujallad muj jild kerekh ḥeleḳ جزء الجزء ج مجلد المجلد כרך חלק"),
        (CaptionKind.Volume, "kan maki satsu juan ce kwŏn 巻 卷 冊 册 集 권"),
        (CaptionKind.Issue, "no nos nr n num number núm número numéro nro issue iss heft hft h häfte hefte afl"),
        (CaptionKind.Issue, "zesz čís br sz sayı adad عدد العدد gō 号 號 期 호"),
        (CaptionKind.Series, "ser series série serie reihe folge сер"),
        (CaptionKind.Supplement, "sup supp suppl supplement beiheft beih"),
    ];

    private static readonly Dictionary<string, CaptionKind> Kinds = Rows
        .SelectMany(row => row.Words.Split(' '), (row, word) => (Word: Folding.Fold(word), row.Kind))
        .DistinctBy(entry => entry.Word)
        .ToDictionary();

    public static bool IsNumberSign(string word) => word is "№" or "n°" or "N°" or "nº" or "Nº";

    /// <summary>Null for a word that is no caption. Case, accents and apostrophes do not count.</summary>
    public static CaptionKind? KindOf(string word)
    {
        if (IsNumberSign(word))
        {
            return CaptionKind.Issue;
        }

        return Kinds.TryGetValue(Folding.Fold(word), out var kind) ? kind : null;
    }
}
