using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>Chooses between MARC-8 and Windows-1252 for the records of one file that are not UTF-8, and warns when in doubt.</summary>
internal sealed class EncodingGuess(bool isTextFile)
{
    // A text file with so many clues for one of the two is settled.
    private const int Ample = 10;

    private static readonly string[] CaronLanguages = ["cze", "slo", "slv", "hrv", "scr", "scc", "srp", "bos", "lit", "lav", "est", "wen"];

    // Above zero for MARC-8. ISO 2709 files are often joined from many sources, so there each record has one vote; in text, each clue.
    private int history;

    /// <summary>Lets the start of a text file speak for its first records, which may have few clues of their own.</summary>
    public void Preview(ReadOnlySpan<byte> head)
    {
        if (TextFile.CountUtf8(head) is var (good, bad) && bad > good)
        {
            var clues = new EncodingClues();
            clues.Weigh(head);
            history = clues.Balance - clues.Weak;
        }
    }

    public void NoteEscapes() => history += isTextFile ? Ample : 1;

    public bool IsMarc8(RecordDraft draft, EncodingClues clues, bool saysUnicode)
    {
        var (isMarc8, isDoubtful) = isTextFile ? InText(clues) : InIso2709(draft, clues, saysUnicode);
        if (isDoubtful)
        {
            draft.Note(RepairKind.Garbled, $"MARC-8 or Windows-1252, read as the {(isMarc8 ? "first" : "second")}; --encoding settles it");
        }

        return isMarc8;
    }

    // An editor saves the whole file in one encoding, and that is seldom MARC-8.
    private (bool IsMarc8, bool IsDoubtful) InText(EncodingClues clues)
    {
        var own = clues.Balance - clues.Weak;
        history += own;
        return history > 1 ? (true, history < Ample || own < 0) : (false, own > (history > -Ample ? 0 : 2));
    }

    private (bool IsMarc8, bool IsDoubtful) InIso2709(RecordDraft draft, EncodingClues clues, bool saysUnicode)
    {
        var balance = clues.Balance + (history > 0 && !saysUnicode ? clues.StrayGraves : 0);
        history += Math.Sign(balance);
        if (balance == 0 && history == 0 && clues.HasDoubtfulCaron)
        {
            var fixedData = draft.Fields.Find(field => field.Tag == "008").Data.Span;
            return (fixedData.Length >= 38 && CaronLanguages.Contains(System.Text.Encoding.Latin1.GetString(fixedData[35..38])), true);
        }

        return (balance != 0 ? balance > 0 : history != 0 ? history > 0 : !saysUnicode, false);
    }
}
