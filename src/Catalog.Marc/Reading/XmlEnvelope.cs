namespace Catalog.Marc.Reading;

/// <summary>What the XML around the records says: a collection, or a reply of SRU or OAI-PMH.</summary>
internal sealed class XmlEnvelope
{
    private bool isCollection;
    private bool isList;
    private bool hasContent;

    /// <summary>A list with nothing in it, rather than with something that is not MARC.</summary>
    public bool IsEmptyList => isList && !hasContent;

    /// <summary>Records have been met, or are to be expected.</summary>
    public bool HoldsRecords { get; set; }

    /// <summary>How many OAI-PMH headers say that their record was deleted.</summary>
    public int Deletions { get; private set; }

    public bool HasDiagnostic { get; private set; }

    /// <summary>An SRU diagnostic stands in the place of one record.</summary>
    public bool LacksRecord { get; private set; }

    /// <summary>It is a page of a list, and not the last.</summary>
    public bool IsContinued { get; private set; }

    /// <summary>The element that was opened last is one that holds a record, perhaps as text.</summary>
    public bool IsAtRecord { get; private set; }

    /// <summary>Is told each start tag outside the MARC records.</summary>
    /// <param name="hasText">Text follows it, and not another tag.</param>
    public void Note(string name, ReadOnlySpan<byte> tag, int depth, bool inRecord, bool hasText)
    {
        IsAtRecord = name is "recordData" or "metadata";
        hasContent |= IsAtRecord || isCollection;
        switch (name)
        {
            case "collection" when depth == 0:
                isCollection = true;
                isList = true;
                HoldsRecords = true;
                break;
            case "searchRetrieveResponse" when depth == 0:
                isList = true;
                break;
            case "header" when tag.IndexOf("deleted"u8) >= 0:
                Deletions++;
                isList = true;
                break;
            case "diagnostic":
                HasDiagnostic = true;
                LacksRecord |= inRecord;
                break;
            case "resumptionToken" or "nextRecordPosition":
                IsContinued |= hasText;
                break;
        }

        // OAI-PMH reports an empty list as an error with this code.
        isList |= tag.IndexOf("noRecordsMatch"u8) >= 0;
    }
}
