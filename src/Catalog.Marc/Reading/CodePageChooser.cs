using System.Text;
using Catalog.Marc.Text;

namespace Catalog.Marc.Reading;

/// <summary>Chooses the code page for the records of one file, and warns of each choice that may be wrong.</summary>
internal sealed class CodePageChooser
{
    private const int LongestHead = 1 << 16;

    private readonly CodePageGuess guess = new();

    // Null once it has been looked at. Most files never need that.
    private byte[]? head;

    /// <param name="head">The start of the file.</param>
    public CodePageChooser(ReadOnlySpan<byte> head) => this.head = head[..Math.Min(head.Length, LongestHead)].ToArray();

    /// <summary>
    /// Whether the file is plainly in a code page that the record fits, however like MARC-8 it looks.
    /// </summary>
    public bool Claims(RecordDraft draft)
    {
        Preview(mayBeMarc8: true);
        return guess.IsInFilesOtherPage(draft.Bytes.Span);
    }

    public Encoding Choose(RecordDraft draft, CodePage expected, bool mayBeMarc8)
    {
        Preview(mayBeMarc8);
        var (page, doubt) = guess.Choose(draft.Bytes.Span, expected);
        if (doubt is not null)
        {
            // This says more than an earlier doubt between MARC-8 and Windows-1252.
            draft.Forget(RepairKind.Garbled);
            draft.Note(RepairKind.Garbled, $"{doubt}; --encoding settles it");
        }

        return page.Encoding;
    }

    private void Preview(bool mayBeMarc8)
    {
        if (head is null)
        {
            return;
        }

        // MARC-8 looks odd in every code page, and would only speak for the wrong one.
        var clues = EncodingClues.Of(head);
        if (!mayBeMarc8 || clues.Balance < 0 || clues.IsOtherScript)
        {
            guess.Preview(head);
        }

        head = null;
    }
}
