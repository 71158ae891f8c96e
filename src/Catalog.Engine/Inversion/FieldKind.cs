namespace Catalog.Engine.Inversion;

/// <summary>How the texts of a Lucene field become terms.</summary>
internal enum FieldKind
{
    /// <summary>Each text is one term.</summary>
    Keys,

    /// <summary>Texts are split into words. A word has one position in a document, which is its weight there.</summary>
    WeightedWords,

    /// <summary>Texts are split into words, and each word's position is kept.</summary>
    WordsWithPositions,
}
