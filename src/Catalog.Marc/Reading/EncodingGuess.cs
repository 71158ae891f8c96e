using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>
/// Chooses between MARC-8 and Windows-1252 for the records of one file that are not UTF-8, and warns when in doubt.
/// </summary>
internal sealed class EncodingGuess(bool isTextFile)
{
    // A text file with so many clues for one of the two is settled.
    private const int Ample = 10;

    // In a text file that is settled as Windows-1252, a record may have so many clues for MARC-8 without a warning.
    private const int Negligible = 2;

    private static readonly string[] CaronLanguages =
        ["cze", "slo", "slv", "hrv", "scr", "scc", "srp", "bos", "lit", "lav", "est", "wen"];

    // The votes of the file so far: above zero for MARC-8. In a text file each clue has a vote. ISO 2709 files are
    // often joined from many sources, so there each record has only one.
    private int history;

    /// <summary>
    /// Lets the start of a text file speak for its first records, which may have few clues of their own.
    /// </summary>
    public void Preview(ReadOnlySpan<byte> head)
    {
        var count = EncodingSigns.CountUtf8(head);
        if (count.Bad > count.Good)
        {
            history = EncodingClues.Of(head).FirmBalance;
        }
    }

    /// <summary>Counts a record with escape sequences, which only MARC-8 has.</summary>
    public void NoteEscapes() => history += isTextFile ? Ample : 1;

    /// <param name="saysUnicode">The record's leader claims UTF-8.</param>
    public bool IsMarc8(RecordDraft draft, EncodingClues clues, bool saysUnicode)
    {
        var verdict = isTextFile ? InText(clues) : InIso2709(draft, clues, saysUnicode);
        if (verdict.IsDoubtful)
        {
            var chosen = verdict.IsMarc8 ? "first" : "second";
            draft.Note(RepairKind.Garbled, $"MARC-8 or Windows-1252, read as the {chosen}; --encoding settles it");
        }

        return verdict.IsMarc8;
    }

    private static bool IsInCaronLanguage(RecordDraft draft)
    {
        var fixedData = draft.Fields.Find(field => field.Tag == "008").Data.Span;
        return fixedData.Length >= Position008.Language.End.Value
            && CaronLanguages.Contains(Encoding.Latin1.GetString(fixedData[Position008.Language]));
    }

    /// <summary>
    /// Judges by the whole file, since an editor saves all of it in one encoding, and that is seldom MARC-8.
    /// </summary>
    private Verdict InText(EncodingClues clues)
    {
        var own = clues.FirmBalance;
        history += own;
        if (history > 1)
        {
            return new Verdict(IsMarc8: true, IsDoubtful: history < Ample || own < 0);
        }

        var tolerated = history <= -Ample ? Negligible : 0;
        return new Verdict(IsMarc8: false, IsDoubtful: own > tolerated);
    }

    /// <summary>
    /// Judges by the record's own clues, then by the records before it, then by its language or its leader.
    /// </summary>
    private Verdict InIso2709(RecordDraft draft, EncodingClues clues, bool saysUnicode)
    {
        var balance = clues.Balance;
        if (history > 0 && !saysUnicode)
        {
            // In a file of MARC-8, an accent typed for an apostrophe does not count against it.
            balance += clues.StrayGraves;
        }

        // One clue for MARC-8, as in "Malagueña", is too little against a file that has been in a code page.
        if (balance == 1 && history <= -Ample)
        {
            return new Verdict(IsMarc8: false, IsDoubtful: true);
        }

        history += Math.Sign(balance);
        if (balance != 0)
        {
            return new Verdict(IsMarc8: balance > 0, IsDoubtful: false);
        }

        if (history != 0)
        {
            return new Verdict(IsMarc8: history > 0, IsDoubtful: false);
        }

        return clues.HasDoubtfulCaron
            ? new Verdict(IsMarc8: IsInCaronLanguage(draft), IsDoubtful: true)
            : new Verdict(IsMarc8: !saysUnicode, IsDoubtful: false);
    }

    private readonly record struct Verdict(bool IsMarc8, bool IsDoubtful);
}
