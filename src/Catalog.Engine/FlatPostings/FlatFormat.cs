namespace Catalog.Engine.FlatPostings;

/// <summary>The layout of a segment's two files. Each ends in Lucene's footer.</summary>
/// <remarks>
/// A number is of variable length, unless its bytes are given in brackets; those of eight are little-endian.
/// <code>
/// .terms       = field..., field list, offset of the field list [8]
/// field list   = count, then for each field: its number, its count of terms, the offset of its block table
/// field        = term block..., block table
/// block table  = for each term block: the prefix of its first term [8], its offset [8]
/// term block   = where its terms' postings start in .postings, term...
/// term         = bytes shared with the term before [1], bytes added [1], the added bytes, then one of
///                  0, document, position (if the field has positions)    for a term that occurs once
///                  count of blocks, count of documents, length           for any other
///
/// .postings    = for each term that occurs more than once: block..., skip table (if there are several blocks)
/// block        = count of occurrences, first document, bits of a document [1], bits of a position [1],
///                  each occurrence's document less the first (packed), each one's position (packed)
/// skip table   = for each block: its last document [4], its offset from the term's first block [4]
/// </code>
/// </remarks>
internal static class FlatFormat
{
    public const string TermsExtension = ".terms";
    public const string PostingsExtension = ".postings";

    public const int TermsPerBlock = 24;

    /// <summary>A block of postings ends at the first boundary between documents after so many occurrences.</summary>
    public const int OccurrencesPerBlock = 128;

    public const int LongestTerm = byte.MaxValue;

    /// <summary>The two bytes before a term's own: how many it shares, and how many it adds.</summary>
    public const int TermHeaderLength = 2;
}
